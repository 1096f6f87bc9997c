import { joinKey } from "../keys.js";
import { inKeyOrder, type Node } from "./node.js";
import { OverlayNode } from "./overlay.js";

/** A node and those that it takes children from. */
function chainOf(node: Node | undefined): Node[] {
  if (node instanceof OverlayNode) return [node, ...chainOf(node.under)];
  return node?.own ? [node] : [];
}

/** The children, of either node, that may have no equal in the other. */
function candidatesOf(before: Node | undefined, after: Node | undefined): readonly Node[] {
  const changes = after instanceof OverlayNode && after.changesTo(before);
  if (changes) return changes;
  const oldChain = chainOf(before);
  const newChain = chainOf(after);
  // Children that both take from the same node cannot differ.
  const unshared = [...oldChain, ...newChain].filter((node) => !oldChain.includes(node) || !newChain.includes(node));
  return ([] as Node[]).concat(...unshared.map((node) => node.ownChildren()));
}

const isEmptyList = (node: Node | undefined) => !!node?.isList && !node.own;

function differs(before: Node | undefined, after: Node | undefined): boolean {
  const isRespelled = !!before && !!after && before.key !== after.key;
  return before?.value !== after?.value || isEmptyList(before) !== isEmptyList(after) || isRespelled;
}

/** The keys that differ between two trees, in key order. Subtrees that they share are skipped. */
export function changedKeys(before: Node | undefined, after: Node | undefined, path?: string): string[] {
  if (before === after) return [];
  const own = path !== undefined && differs(before, after) ? [path] : [];
  if (!before?.own && !after?.own) return own;

  const below: { folded: string; keys: string[] }[] = [];
  const compared = new Set<Node>();
  for (const child of candidatesOf(before, after)) {
    const old = before?.counterpartOf(child);
    const next = after?.counterpartOf(child);
    const newest = (next ?? old) as Node;
    if (old === next || compared.has(newest)) continue;
    compared.add(newest);
    const keys = changedKeys(old, next, joinKey(path, newest.key));
    if (keys.length) below.push({ folded: newest.folded, keys });
  }
  return own.concat(inKeyOrder(below).flatMap((child) => child.keys));
}
