// What Visual Studio's settings designer writes: a group for each settings class, and in it
// <setting name="Timeout" serializeAs="String"><value>30</value></setting>.
import { type ConfigurationValue, foldKey, joinKey } from "@confstack/core";
import type { ParseContext } from "@confstack/file";
import { type Member, membersOf } from "./settings.js";
import { refuseTransform } from "./transform.js";
import type { Element } from "./tree.js";

/** A setting's text or, for `serializeAs="Xml"`, the list or object that was serialised. */
function readValue(value: Element | undefined, key: string, context: ParseContext): ConfigurationValue {
  const [serialised, another] = value?.children ?? [];
  if (!serialised) return value?.text ?? "";
  if (another) context.fail(another.offset, "a setting's value holds text or one element.");
  return readSerialised(serialised, key, context);
}

function readSerialised(element: Element, key: string, context: ParseContext): ConfigurationValue {
  if (element.name.startsWith("ArrayOf")) {
    return element.children.map((item, index) => {
      context.mark?.(`${key}:${index}`, item.offset);
      return readSerialised(item, `${key}:${index}`, context);
    });
  }
  if (!element.children.length && !element.attributes.length) return element.text ?? "";
  return membersOf(element, key, context).values();
}

/** The settings of one group, as `Group:Name`. Of two with one name, the last wins. */
export function readSettingsGroup(group: Element, context: ParseContext): Member {
  const settings = new Map<string, Member>();
  for (const setting of group.children) {
    refuseTransform(setting, context);
    if (setting.name === "clear") {
      settings.clear();
      continue;
    }
    if (setting.name !== "setting" && setting.name !== "remove")
      context.fail(setting.offset, "expected setting, remove or clear.");
    const name = setting.attributes.find((attribute) => attribute.name === "name")?.value;
    if (name === undefined) context.fail(setting.offset, "this element needs a name attribute.");
    if (setting.name === "remove") {
      settings.delete(foldKey(name));
      continue;
    }
    const [value, another] = setting.children;
    if (another || (value && value.name !== "value") || setting.text?.trim()) {
      context.fail(setting.offset, "expected one <value> element inside this setting.");
    }
    if (value) refuseTransform(value, context);
    const key = joinKey(group.name, name);
    context.mark?.(key, setting.offset);
    settings.set(foldKey(name), [name, readValue(value, key, context)]);
  }
  return [group.name, settings.size ? settings.values() : undefined];
}
