import type { ConfigurationNode } from "../configuration.js";
import { compareRanks, foldKey, type Rank, rankOf } from "../keys.js";

export type Children = Map<string, Node>;

/** A key in one layer's tree or in the merged tree. Its content never changes once its tree is made. */
export class Node implements ConfigurationNode {
  value: string | null | undefined;
  isList = false;
  /** Children by folded key. */
  own: Children | undefined;
  /** In a merged node: the widest layer's children, shared and not copied. `own` overrides them. */
  shared: Children | undefined;
  sorted: Node[] | undefined;
  /** A hint for the read cache, which keeps only keys that are asked for again. */
  wasRead = false;

  constructor(readonly key: string) {}

  child(foldedKey: string): Node | undefined {
    return this.own?.get(foldedKey) ?? this.shared?.get(foldedKey);
  }

  children(): readonly Node[] {
    if (!this.own) return NONE;
    this.sorted ??= inKeyOrder(this.shared ? new Map([...this.shared, ...this.own]) : this.own);
    return this.sorted;
  }
}

const NONE: readonly Node[] = Object.freeze([]);

/** The values of a map from folded segments, in key order. */
export function inKeyOrder<T>(items: Map<string, T>): T[] {
  const ranked: [Rank, T][] = [];
  for (const [folded, item] of items) ranked.push([rankOf(folded), item]);
  return ranked.sort((a, b) => compareRanks(a[0], b[0])).map((entry) => entry[1]);
}

/** The node at a full key, or the top for `undefined`. */
export function find(top: Node, key: string | undefined): Node | undefined {
  if (key === undefined) return top;
  const folded = foldKey(key);
  let node: Node | undefined = top;
  for (let start = 0; node; ) {
    const end = folded.indexOf(":", start);
    if (end < 0) return node.child(folded.slice(start));
    node = node.child(folded.slice(start, end));
    start = end + 1;
  }
  return undefined;
}
