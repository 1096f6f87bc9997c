import type { PlainValue } from "../configuration.js";
import { joinKey } from "../keys.js";
import type { Node } from "./node.js";

/** Copies a tree as plain data. `show` may replace each value, given its full key. */
export function toPlain(
  node: Node,
  path: string | undefined,
  show: (key: string, value: string) => string,
): PlainValue {
  const children = node.children();
  const value = typeof node.value === "string" && !node.isOpened ? show(path as string, node.value) : null;
  if (path !== undefined && !children.length) return value ?? (node.isList ? [] : null);
  const entries = children.map((child) => [child.key, toPlain(child, joinKey(path, child.key), show)] as const);
  // As the first entry, the value gives way to a real child named "".
  if (value !== null) entries.unshift(["", value]);
  const isArray = path !== undefined && entries.every(([key], index) => key === `${index}`);
  // Object.fromEntries defines properties, so "__proto__" stays an ordinary key.
  return isArray ? entries.map((entry) => entry[1]) : Object.fromEntries(entries);
}

/** Appends every key below a node, parents first. */
export function collectEntries(node: Node, path: string | undefined, entries: [string, string | undefined][]): void {
  for (const child of node.children()) {
    const key = joinKey(path, child.key);
    entries.push([key, child.value ?? undefined]);
    collectEntries(child, key, entries);
  }
}
