import { joinKey } from "./keys.js";
import { type Children, inKeyOrder, Node } from "./node.js";

/**
 * Merges the same key from several layers, lowest first. A subtree that only one layer has is reused as it is,
 * and the widest layer's children are never visited, so a small layer over a large one costs only its own size.
 */
export function merge(all: readonly Node[], replaceArrays: boolean): Node {
  const first = all[0] as Node;
  if (all.length === 1) return first;
  const merged = new Node(first.key);
  const nodes = replaceArrays ? all.slice(Math.max(0, all.findLastIndex(isList))) : all;
  let widest: Children | undefined;
  for (const { value, isList, own } of nodes) {
    if (value !== undefined) merged.value = value;
    if (own && own.size > (widest?.size ?? 0)) widest = own;
    // A later scalar hides an earlier empty list, though not an earlier list's items.
    merged.isList = isList || (merged.isList && (value === undefined || !!widest));
  }
  if (!widest) return merged;

  const groups = new Map<string, Node[]>();
  for (const { own } of nodes) if (own && own !== widest) for (const key of own.keys()) groups.set(key, []);
  for (const { own } of nodes) {
    for (const key of (own === widest ? groups : own)?.keys() ?? []) {
      const child = own?.get(key);
      if (child) groups.get(key)?.push(child);
    }
  }
  merged.shared = widest;
  merged.own = new Map();
  for (const [key, group] of groups) merged.own.set(key, merge(group, replaceArrays));
  return merged;
}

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
