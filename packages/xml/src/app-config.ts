import { type ConfigurationData, foldKey, quote } from "@confstack/core";
import type { ParseContext } from "@confstack/file";
import { readSettingsGroup } from "./application-settings.js";
import type { Member } from "./settings.js";
import { refuseTransform } from "./transform.js";
import type { Element } from "./tree.js";

/** The attributes of `<add>` in each section. The first names the item. */
const SECTIONS = new Map([
  ["appSettings", ["key", "value"]],
  ["connectionStrings", ["name", "connectionString", "providerName"]],
]);

const SETTINGS_GROUPS = ["applicationSettings", "userSettings"];

const attributeOf = (element: Element, name: string) => element.attributes.find((found) => found.name === name)?.value;

/** The top-level elements that apply to the application itself, and not to one of its subfolders. */
function sectionsOf(root: Element, context: ParseContext): Element[] {
  if (SECTIONS.has(root.name) || SETTINGS_GROUPS.includes(root.name)) return [root];
  // The file that a group's configSource names has the group as its root.
  if (
    root.name !== "configuration" &&
    root.children.some(({ name }) => name === "setting") &&
    root.name.includes(".")
  ) {
    return [{ ...root, name: "applicationSettings", attributes: [], children: [root] }];
  }
  refuseTransform(root, context);
  if (root.name !== "configuration") {
    context.fail(root.offset, "expected <configuration> as the root. For other XML, use addXmlFile.");
  }
  return root.children.flatMap((child) =>
    child.name === "location" && /^\.?$/.test(attributeOf(child, "path") ?? "") ? child.children : child,
  );
}

function checkSection(section: Element, context: ParseContext, ignoreIncludes: boolean): void {
  refuseTransform(section, context);
  for (const { name, value, offset } of section.attributes) {
    if (name === "configProtectionProvider") {
      context.fail(offset, "this section is encrypted. Decrypt it first, with aspnet_regiis -pdf.");
    }
    if ((name === "file" || name === "configSource") && value && !ignoreIncludes) {
      const remedy = "Add that file with addAppConfigFile after this one, and pass { ignoreIncludes: true } here.";
      context.fail(offset, `${name} points to another file, which is not read. ${remedy}`);
    }
  }
}

/** Runs a section's add, remove and clear elements over the `<add>` elements so far, held by folded name. */
function applySection(section: Element, allowed: string[], items: Map<string, Element>, context: ParseContext): void {
  const id = allowed[0] as string;
  for (const child of section.children) {
    refuseTransform(child, context);
    if (child.name === "clear") {
      items.clear();
      continue;
    }
    if (child.name !== "add" && child.name !== "remove") context.fail(child.offset, "expected add, remove or clear.");
    const unknown = child.attributes.find(({ name }) => !allowed.includes(name) && !name.startsWith("lock"));
    if (unknown) context.fail(unknown.offset, `expected one of the attributes ${allowed.join(", ")}.`);
    if (child.text?.trim()) context.fail(child.offset, `this element cannot hold text. Use ${allowed[1]}="…".`);
    const name = attributeOf(child, id) ?? context.fail(child.offset, `this element needs a ${id} attribute.`);
    const folded = foldKey(name);
    if (child.name === "add" && section.name === "connectionStrings") {
      if (attributeOf(child, "connectionString") === undefined) {
        context.fail(child.offset, "this element needs a connectionString attribute.");
      }
      const earlier = items.get(folded);
      if (earlier && allowed.slice(1).some((part) => attributeOf(earlier, part) !== attributeOf(child, part))) {
        const key = `ConnectionStrings:${name}`;
        const reason = `key ${quote(key)} is a duplicate. Remove one, or put a <remove> between them.`;
        context.fail(child.offset, reason, { code: "DUPLICATE_KEY", key });
      }
    }
    if (child.name === "add") items.set(folded, child);
    else items.delete(folded);
  }
}

/** Reads app settings as top-level keys, connection strings under `ConnectionStrings`, and designer settings under their group. */
export function readAppConfig(root: Element, context: ParseContext, ignoreIncludes: boolean): ConfigurationData {
  const settings = new Map<string, Element>();
  const connections = new Map<string, Element>();
  const members: Member[] = [];
  for (const section of sectionsOf(root, context)) {
    const allowed = SECTIONS.get(section.name);
    if (allowed) {
      checkSection(section, context, ignoreIncludes);
      applySection(section, allowed, section.name === "appSettings" ? settings : connections, context);
    } else if (SETTINGS_GROUPS.includes(section.name)) {
      for (const part of [section, ...section.children]) checkSection(part, context, ignoreIncludes);
      for (const group of section.children) members.push(readSettingsGroup(group, context));
    } else {
      const meant = [...SECTIONS.keys(), ...SETTINGS_GROUPS].find((name) => foldKey(name) === foldKey(section.name));
      if (meant) context.fail(section.offset, `section names match with case. Write ${meant}.`);
    }
  }

  const write = (key: string, value: string, { offset }: Element) => {
    context.mark?.(key, offset);
    members.push([key, value]);
  };
  for (const add of settings.values()) write(attributeOf(add, "key") as string, attributeOf(add, "value") ?? "", add);
  for (const add of connections.values()) {
    const key = `ConnectionStrings:${attributeOf(add, "name")}`;
    write(key, attributeOf(add, "connectionString") as string, add);
    const providerName = attributeOf(add, "providerName");
    if (providerName) write(`${key}_ProviderName`, providerName, add);
  }
  return members.values();
}
