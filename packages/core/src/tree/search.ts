import { joinKey } from "../keys.js";
import { inKeyOrder, type Node } from "./node.js";
import { OverlayNode } from "./overlay.js";

export type ValueTest = (value: string) => boolean;

/** A key whose value passes a test, or that leads to one. */
interface Match {
  readonly key: string;
  readonly folded: string;
  readonly passes: boolean;
  readonly below: Matches;
}

/** By folded key. */
type Matches = ReadonlyMap<string, Match> | undefined;

const remembered = new WeakMap<ValueTest, WeakMap<Node, Matches>>();

/** The keys whose value passes a test, in key order. Parts of the tree that it has seen before cost nothing. */
export function findKeys(tree: Node, test: ValueTest): string[] {
  const known = remembered.get(test) ?? new WeakMap<Node, Matches>();
  remembered.set(test, known);

  function recall(node: Node): Matches {
    if (!known.has(node)) known.set(node, search(node));
    return known.get(node);
  }

  function search(node: Node): Matches {
    // Only where layers meet can a part outlive its parent, so only those parts are remembered.
    const under = node instanceof OverlayNode ? node.under : undefined;
    const inherited = under && recall(under);
    let matches = inherited && new Map(inherited);
    for (const child of node.ownChildren()) {
      const { key, value } = child;
      const passes = typeof value === "string" && test(value);
      const below = child.own && (under ? recall(child) : search(child));
      if (passes || below?.size) {
        const { folded } = child;
        matches ??= new Map();
        matches.set(folded, { key, folded, passes, below });
      } else matches?.delete(child.folded);
    }
    return matches;
  }

  const keys: string[] = [];
  function list(matches: Matches, path: string | undefined): void {
    for (const match of inKeyOrder(matches?.values() ?? [])) {
      const key = joinKey(path, match.key);
      if (match.passes) keys.push(key);
      list(match.below, key);
    }
  }
  list(recall(tree), undefined);
  return keys;
}
