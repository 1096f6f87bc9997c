import { joinKey } from "../keys.js";
import { inKeyOrder, type Node } from "./node.js";
import { OverlayNode } from "./overlay.js";

/** A node and those that it takes children from. */
function chainOf(node: Node | undefined): Node[] {
  if (node instanceof OverlayNode) return [node, ...chainOf(node.under)];
  return node?.own ? [node] : [];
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

  const oldChain = chainOf(before);
  const newChain = chainOf(after);
  const below: { folded: string; keys: string[] }[] = [];
  const compared = new Set<Node>();
  for (const holder of [...oldChain, ...newChain]) {
    // Children that both take from the same node cannot differ.
    if (oldChain.includes(holder) && newChain.includes(holder)) continue;
    for (const child of holder.ownChildren()) {
      const old = before?.counterpartOf(child);
      const next = after?.counterpartOf(child);
      const newest = (next ?? old) as Node;
      if (old === next || compared.has(newest)) continue;
      compared.add(newest);
      const keys = changedKeys(old, next, joinKey(path, newest.key));
      if (keys.length) below.push({ folded: newest.folded, keys });
    }
  }
  return own.concat(inKeyOrder(below).flatMap((child) => child.keys));
}
