import { type ConfigurationData, type ConfigurationValue, foldKey, joinKey } from "@confstack/core";
import type { ParseContext } from "@confstack/file";
import type { Element } from "./tree.js";

type Members = Map<string, ConfigurationValue>;

/** A boxed name is a Map key of its own, so a repeat reaches the core, which merges sections and refuses duplicates. */
export function put(members: Members, name: string, value: ConfigurationValue): void {
  members.set(members.has(name) ? Object(name) : name, value);
}

function nameOf({ attributes }: Element): string | undefined {
  return attributes.find(({ name }) => /^name$/i.test(name))?.value || undefined;
}

/** Siblings with the same tag and `Name`, in any letter case, under the key of the first. */
function groupSiblings(children: readonly Element[]): Iterable<{ key: string; siblings: Element[] }> {
  const groups = new Map<string, { key: string; siblings: Element[] }>();
  for (const child of children) {
    const name = nameOf(child);
    const key = name === undefined ? child.name : `${child.name}:${name}`;
    const folded = foldKey(key);
    const group = groups.get(folded);
    if (group) group.siblings.push(child);
    else groups.set(folded, { key, siblings: [child] });
  }
  return groups.values();
}

/** Turns a document into keys by .NET's rules. */
export function readSettings(root: Element, context: ParseContext): ConfigurationData {
  /** The keys below an element. `path` is kept up only while marking. */
  function membersOf(element: Element, path: string | undefined): Members {
    if (element.name === "EncryptedData" && element.children.some(({ name }) => name === "CipherData")) {
      context.fail(element.offset, "XML encryption is not supported. Decrypt this element first.");
    }
    const members: Members = new Map();
    for (const { name, value, offset } of element.attributes) {
      if (name.includes(":")) context.fail(offset, "an attribute cannot have a namespace prefix. Remove the prefix.");
      context.mark?.(joinKey(path, name), offset);
      members.set(name, value);
    }
    for (const { key, siblings } of groupSiblings(element.children)) {
      const groupPath = context.mark && joinKey(path, key);
      if (siblings.length === 1) {
        add(members, key, siblings[0] as Element, groupPath);
        continue;
      }
      // An array, so that `arrays: "replace"` knows it for a list. An element with nothing in it leaves a gap.
      const items: ConfigurationValue[] = [];
      const contents: Members = new Map();
      for (const [index, sibling] of siblings.entries()) {
        add(contents, `${index}`, sibling, context.mark && joinKey(groupPath, `${index}`));
        items.push(contents.get(`${index}`));
        contents.delete(`${index}`);
      }
      if (items.some((item) => item !== undefined)) put(members, key, items);
      // What is left are the children of items that have text as well.
      if (contents.size) put(members, key, contents);
    }
    return members;
  }

  function add(parent: Members, key: string, element: Element, path: string | undefined): void {
    if (path !== undefined) context.mark?.(path, element.offset);
    if (element.text !== undefined) put(parent, key, element.text);
    if (!element.attributes.length && !element.children.length) return;
    const members = membersOf(element, path);
    if (members.size) put(parent, key, members);
  }

  const name = nameOf(root);
  const data: Members = name === undefined ? membersOf(root, undefined) : new Map();
  if (name !== undefined) add(data, name, root, context.mark && name);
  else if (root.text !== undefined) add(data, "", { ...root, attributes: [], children: [] }, context.mark && "");
  return data;
}
