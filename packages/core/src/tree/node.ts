import type { ConfigurationNode } from "../configuration.js";
import { compareRanks, foldKey, joinKey, type Rank, rankOf } from "../keys.js";

// A node's traits are bits of one field, since there is a node for every key.
export const IS_LIST = 1;
export const IS_NUMBER = 2;
export const IS_BOOLEAN = 4;
/** Lower layers have no say at or under this key. */
export const REPLACES = 8;
/** The builder's `mapKey` marked the value as a secret. */
export const IS_SECRET = 16;
/** A hint for the read cache, which keeps only keys that are asked for again. */
export const WAS_READ = 32;
export const CONTINUES_NAME = 64;
/** The traits that come and go with a value. */
export const VALUE_TRAITS = IS_NUMBER | IS_BOOLEAN | IS_SECRET;

/** Up to this many children are quicker to search one by one than to index, and take less memory. */
const MAX_UNINDEXED = 12;
const NONE: readonly Node[] = Object.freeze([]);

/** A key in one layer's tree. Its content never changes once its tree is made. */
export class Node implements ConfigurationNode {
  // Only declared, and set in the constructor: fields of the class would be written twice, for every key of a file.
  declare readonly key: string;
  declare readonly folded: string;
  declare topLayer: number;
  declare value: string | null | undefined;
  declare traits: number;
  /** The children that this node holds itself: a few in an array, or many by folded key. */
  declare own: Node[] | Map<string, Node> | undefined;
  declare sorted: readonly Node[] | undefined;

  constructor(key: string, folded: string, layer: number) {
    this.key = key;
    this.folded = folded;
    this.topLayer = layer;
    this.value = undefined;
    this.traits = 0;
    this.own = undefined;
    this.sorted = undefined;
  }

  get isList(): boolean {
    return this.has(IS_LIST);
  }

  get type(): "number" | "boolean" | undefined {
    if (this.has(IS_NUMBER)) return "number";
    return this.has(IS_BOOLEAN) ? "boolean" : undefined;
  }

  get valueLayer(): number {
    return this.value === undefined ? -1 : this.topLayer;
  }

  get replacedAt(): number {
    return this.has(REPLACES) ? this.topLayer : -1;
  }

  get firstLayer(): number {
    return this.topLayer;
  }

  get continuesName(): boolean {
    return this.has(CONTINUES_NAME);
  }

  get childCount(): number {
    return this.ownCount;
  }

  get ownCount(): number {
    return Array.isArray(this.own) ? this.own.length : (this.own?.size ?? 0);
  }

  has(trait: number): boolean {
    return (this.traits & trait) !== 0;
  }

  child(foldedKey: string): Node | undefined {
    return this.ownChild(foldedKey);
  }

  ownChild(foldedKey: string): Node | undefined {
    const { own } = this;
    if (!Array.isArray(own)) return own?.get(foldedKey);
    for (let index = 0; index < own.length; index++) {
      const child = own[index] as Node;
      if (child.folded === foldedKey) return child;
    }
    return undefined;
  }

  ownChildren(): Iterable<Node> {
    return Array.isArray(this.own) ? this.own : (this.own?.values() ?? NONE);
  }

  /** All children, in no particular order. */
  unsorted(): Iterable<Node> {
    return this.ownChildren();
  }

  children(): readonly Node[] {
    if (!this.own) return NONE;
    this.sorted ??= inKeyOrder(this.unsorted());
    return this.sorted;
  }

  /** Adds a child that is not there yet, while the tree is being made. */
  add(child: Node): void {
    const { own } = this;
    this.sorted = undefined;
    if (!own) this.own = [child];
    else if (!Array.isArray(own)) own.set(child.folded, child);
    else if (own.push(child) > MAX_UNINDEXED) this.own = new Map(own.map((node) => [node.folded, node]));
  }
}

/** Sorts by folded segment: integers first, in numeric order, then text. */
export function inKeyOrder<Item extends { readonly folded: string }>(items: Iterable<Item>): Item[] {
  const ranked: [Rank, Item][] = [];
  for (const item of items) ranked.push([rankOf(item.folded), item]);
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

/** Every key of a tree at which a value or a list was written, parents first. */
export function writtenNodes(parent: Node, path?: string, found: [key: string, node: Node][] = []): typeof found {
  for (const node of parent.unsorted()) {
    const key = joinKey(path, node.key);
    if (node.value !== undefined || node.isList) found.push([key, node]);
    if (node.own) writtenNodes(node, key, found);
  }
  return found;
}
