import { type ConfigurationData, type ConfigurationValue, foldKey, joinKey } from "@confstack/core";
import type { ParseContext } from "@confstack/file";
import { refuseTransform } from "./transform.js";
import type { Element } from "./tree.js";

/** A key may repeat: the core merges sections and refuses duplicate values. */
export type Member = readonly [key: string, value: ConfigurationValue];

/** An element's tag, and its `Name` if it has one. */
function keyOf(element: Element): string {
  const name = nameOf(element);
  return name === undefined ? element.name : `${element.name}:${name}`;
}

function nameOf({ attributes }: Element): string | undefined {
  return attributes.find(({ name }) => /^name$/i.test(name))?.value || undefined;
}

/** Siblings with the same key, in any letter case. Most are alone, and get no array. */
function groupSiblings(children: readonly Element[]): Iterable<Element | Element[]> {
  if (children.length < 2) return children;
  const groups = new Map<string, Element | Element[]>();
  for (const child of children) {
    const folded = foldKey(keyOf(child));
    const group = groups.get(folded);
    if (Array.isArray(group)) group.push(child);
    else groups.set(folded, group ? [group, child] : child);
  }
  return groups.values();
}

/** The keys below an element, by .NET's rules. `path` is kept up only while marking. */
export function membersOf(element: Element, path: string | undefined, context: ParseContext): Member[] {
  if (element.name === "EncryptedData" && element.children.some(({ name }) => name === "CipherData")) {
    context.fail(element.offset, "XML encryption is not supported. Decrypt this element first.");
  }
  refuseTransform(element, context);
  const members: Member[] = [];
  for (const { name, value, offset } of element.attributes) {
    if (name.includes(":")) context.fail(offset, "an attribute cannot have a namespace prefix. Remove the prefix.");
    context.mark?.(joinKey(path, name), offset);
    members.push([name, value]);
  }
  for (const group of groupSiblings(element.children)) {
    if (Array.isArray(group)) addList(members, group, path, context);
    else addElement(members, keyOf(group), group, path, context);
  }
  // A copy has no room to spare, which is most of a short array.
  return members.slice();
}

function addElement(
  members: Member[],
  key: string,
  element: Element,
  parentPath: string | undefined,
  context: ParseContext,
): void {
  const path = context.mark && joinKey(parentPath, key);
  if (path !== undefined) context.mark?.(path, element.offset);
  if (element.text !== undefined) members.push([key, element.text]);
  if (!element.attributes.length && !element.children.length) return;
  const inner = membersOf(element, path, context);
  if (inner.length) members.push([key, inner.values()]);
}

/** Makes an array, so that `arrays: "replace"` knows it for a list. An element with nothing in it leaves a gap. */
function addList(
  members: Member[],
  siblings: readonly Element[],
  parentPath: string | undefined,
  context: ParseContext,
): void {
  const key = keyOf(siblings[0] as Element);
  const path = context.mark && joinKey(parentPath, key);
  /** The children of items that have text as well. */
  const rest: Member[] = [];
  const items = siblings.map((sibling, index) => {
    const own: Member[] = [];
    addElement(own, `${index}`, sibling, path, context);
    if (own[1]) rest.push(own[1]);
    return own[0]?.[1];
  });
  if (items.some((item) => item !== undefined)) members.push([key, items]);
  if (rest.length) members.push([key, rest.values()]);
}

/** Turns a document into keys by .NET's rules. */
export function readSettings(root: Element, context: ParseContext): ConfigurationData {
  const name = nameOf(root);
  const members = name === undefined ? membersOf(root, undefined, context) : [];
  if (name !== undefined) addElement(members, name, root, undefined, context);
  else if (root.text !== undefined)
    addElement(members, "", { ...root, attributes: [], children: [] }, undefined, context);
  return members.values();
}
