import { joinKey } from "../keys.js";
import { type Children, inKeyOrder, Node } from "./node.js";

/**
 * Merges the same key from several layers, lowest first. A subtree that only one layer has is reused as it is,
 * and the widest layer's children are never visited, so a small layer over a large one costs only its own size.
 */
export function merge(all: readonly Node[], replaceArrays: boolean): Node {
  const first = all[0] as Node;
  const last = all[all.length - 1] as Node;
  if (first === last || (first.key === last.key && all.every(isLeaf))) return last;
  const merged = new Node(first.key);
  const nodes = replaceArrays ? all.slice(Math.max(0, all.findLastIndex(isList))) : all;
  const maps: Children[] = [];
  for (const { value, isList, own } of nodes) {
    if (value !== undefined) merged.value = value;
    if (own) maps.push(own);
    // A later scalar hides an earlier empty list, though not an earlier list's items.
    merged.isList = isList || (merged.isList && (value === undefined || maps.length > 0));
  }
  if (!maps.length) return merged;

  const widest = maps.reduce((a, b) => (b.size > a.size ? b : a));
  const own: Children = new Map();
  const mergeChild = (_: Node, key: string) => {
    if (own.has(key)) return;
    const group: Node[] = [];
    maps.forEach((map) => {
      const child = map.get(key);
      if (child) group.push(child);
    });
    own.set(key, merge(group, replaceArrays));
  };
  for (const map of maps) if (map !== widest) map.forEach(mergeChild);
  merged.shared = widest;
  merged.own = own;
  return merged;
}

const isLeaf = (node: Node) => !node.own && node.value !== undefined;
const isList = (node: Node) => node.isList;
const isEmptyList = (node: Node | undefined) => node?.isList && !node.own;

/** The keys that differ between two trees, in key order. Subtrees that they share are skipped. */
export function changedKeys(before: Node | undefined, after: Node | undefined, path?: string): string[] {
  if (before === after) return [];
  // Children that both take from the same shared map cannot differ.
  const maps = [before?.own, after?.own];
  if (before?.shared !== after?.shared) maps.push(before?.shared, after?.shared);
  const below = new Map<string, string[]>();
  for (const map of maps) {
    for (const key of map?.keys() ?? []) {
      const old = before?.child(key);
      const next = after?.child(key);
      if (old === next || below.has(key)) continue;
      below.set(key, changedKeys(old, next, joinKey(path, ((next ?? old) as Node).key)));
    }
  }
  const differs =
    before?.value !== after?.value ||
    !isEmptyList(before) !== !isEmptyList(after) ||
    (before && after && before.key !== after.key);
  const keys = below.size ? inKeyOrder(below).flat() : [];
  return differs && path !== undefined ? [path, ...keys] : keys;
}
