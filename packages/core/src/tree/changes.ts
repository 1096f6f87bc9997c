import { joinKey } from "../keys.js";
import { inKeyOrder, type Node } from "./node.js";
import { OverlayNode } from "./overlay.js";

/** A node and those that it takes children from. */
function chainOf(node: Node | undefined): Node[] {
  if (node instanceof OverlayNode) return [node, ...chainOf(node.under)];
  return node?.own ? [node] : [];
}

/** A child for each name under which two nodes may differ: that of `after`, if it has one. */
function candidatesOf(before: Node | undefined, after: Node | undefined): readonly Node[] {
  const changes = after instanceof OverlayNode && after.changesTo(before);
  if (changes) return changes;
  const oldChain = chainOf(before);
  const newChain = chainOf(after);
  // Each name then comes up once, and a large file is spared the memory of a Set.
  if (oldChain.length < 2 && newChain.length < 2) {
    const removed = before?.ownChildren().filter((child) => !after?.counterpartOf(child)) ?? [];
    return removed.concat(after?.ownChildren() ?? []);
  }
  const candidates = new Set<Node>();
  for (const holder of [...oldChain, ...newChain]) {
    // Children that both take from the same node cannot differ.
    if (oldChain.includes(holder) && newChain.includes(holder)) continue;
    for (const child of holder.ownChildren())
      candidates.add(after?.counterpartOf(child) ?? (before?.counterpartOf(child) as Node));
  }
  return [...candidates];
}

const isEmptyList = (node: Node | undefined) => !!node?.isList && !node.own;

function differs(before: Node | undefined, after: Node | undefined): boolean {
  const isRespelled = !!before && !!after && before.key !== after.key;
  return before?.value !== after?.value || isEmptyList(before) !== isEmptyList(after) || isRespelled;
}

/** Whether `changedKeys` would find any. It stops at the first. */
export function differsAtOrBelow(before: Node | undefined, after: Node | undefined): boolean {
  if (before === after) return false;
  if (differs(before, after)) return true;
  return !!(before?.own ?? after?.own) && candidatesOf(before, after).some((child) => differsIn(before, after, child));
}

const differsIn = (before: Node | undefined, after: Node | undefined, child: Node): boolean =>
  differsAtOrBelow(before?.counterpartOf(child), after?.counterpartOf(child));

/** The keys that differ between two trees, in key order. Subtrees that they share are skipped. */
export function changedKeys(
  before: Node | undefined,
  after: Node | undefined,
  path?: string,
  keys: string[] = [],
): string[] {
  if (before === after) return keys;
  if (path !== undefined && differs(before, after)) keys.push(path);
  if (!before?.own && !after?.own) return keys;
  const candidates = candidatesOf(before, after);
  // Few of many have changed as a rule, and only those are worth sorting.
  const changed =
    candidates.length > 1 ? inKeyOrder(candidates.filter((child) => differsIn(before, after, child))) : candidates;
  for (const child of changed) {
    changedKeys(before?.counterpartOf(child), after?.counterpartOf(child), joinKey(path, child.key), keys);
  }
  return keys;
}
