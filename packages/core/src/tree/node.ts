import type { ConfigurationNode } from "../configuration.js";
import { compareRanks, foldKey, joinKey, type Rank, rankOf } from "../keys.js";
import { type ChildIndex, findInIndex, withLastChild } from "./child-index.js";
import { hashOf, isNameAt } from "./segments.js";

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
/** Its own children are in key order. */
export const IS_SORTED = 128;
export const IS_EMPTY_SECTION = 256;
export const IS_OPENED = 512;
/** The traits that come and go with a value. */
export const VALUE_TRAITS = IS_NUMBER | IS_BOOLEAN | IS_SECRET | IS_EMPTY_SECTION;

/** Up to this many children are quicker to search one by one than to index, and take less memory. */
const MAX_UNINDEXED = 32;
const NONE: readonly Node[] = Object.freeze([]);

/** Beside the nodes, which keep the order in which their children were written. */
const sortedChildren = new WeakMap<Node, readonly Node[]>();

/** A key in one layer's tree. Its content never changes once its tree is made. */
export class Node implements ConfigurationNode {
  // Only declared, and set in the constructor: fields of the class would be written twice, for every key of a file.
  declare readonly key: string;
  /** `hashOf(key)`. */
  declare readonly hash: number;
  declare topLayer: number;
  declare value: string | null | undefined;
  declare traits: number;
  /** The children that this node holds itself. */
  declare own: Node[] | undefined;
  /** Made if they are many. */
  declare index: ChildIndex | undefined;

  constructor(key: string, hash: number, layer: number) {
    this.key = key;
    this.hash = hash;
    this.topLayer = layer;
    this.value = undefined;
    this.traits = 0;
    this.own = undefined;
    this.index = undefined;
  }

  get folded(): string {
    return foldKey(this.key);
  }

  get isList(): boolean {
    return this.has(IS_LIST);
  }

  get isEmptySection(): boolean {
    return this.has(IS_EMPTY_SECTION);
  }

  get isOpened(): boolean {
    return this.has(IS_OPENED);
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
    return this.ownChildren().length;
  }

  has(trait: number): boolean {
    return (this.traits & trait) !== 0;
  }

  child(segment: string): Node | undefined {
    return this.lookUp(hashOf(segment), segment);
  }

  /** The child with the name that a text has from `start` to `end`, given that name's hash. */
  lookUp(hash: number, text: string, start = 0, end = text.length): Node | undefined {
    const { own, index } = this;
    if (!own) return undefined;
    if (index) return findInIndex(index, own, hash, text, start, end);
    for (let position = 0; position < own.length; position++) {
      const child = own[position] as Node;
      if (child.hash === hash && isNameAt(child.key, text, start, end)) return child;
    }
    return undefined;
  }

  /** The child that has the same name as a node of another tree. */
  counterpartOf({ hash, key }: Node): Node | undefined {
    return this.lookUp(hash, key);
  }

  ownChildren(): readonly Node[] {
    return this.own ?? NONE;
  }

  unsorted(): readonly Node[] {
    return this.ownChildren();
  }

  children(): readonly Node[] {
    const { own } = this;
    if (!own || own.length === 1 || this.has(IS_SORTED)) return this.ownChildren();
    const sorted = sortedChildren.get(this) ?? inKeyOrder(own);
    sortedChildren.set(this, sorted);
    return sorted;
  }

  /** Adds a child that is not there yet, while the tree is being made. */
  add(child: Node): void {
    this.traits &= ~IS_SORTED;
    if (!this.own) this.own = [child];
    else if (this.own.push(child) > MAX_UNINDEXED) this.index = withLastChild(this.index, this.own);
  }
}

/** Sorts by folded segment: integers first, in numeric order, then text. */
export function inKeyOrder<Item extends { readonly folded: string }>(items: Iterable<Item>): Item[] {
  const all = [...items];
  const ranks = all.map((item) => rankOf(item.folded));
  // Positions are sorted, since a pair for each item would take several times the memory.
  const positions = all.map((_, position) => position);
  positions.sort((a, b) => compareRanks(ranks[a] as Rank, ranks[b] as Rank));
  return positions.map((position) => all[position] as Item);
}

/** The node at a full key, or the top for `undefined`. */
export function find(top: Node, key: string | undefined): Node | undefined {
  if (key === undefined) return top;
  let node: Node | undefined = top;
  for (let start = 0; node && start <= key.length; ) {
    const colon = key.indexOf(":", start);
    const end = colon < 0 ? key.length : colon;
    node = node.lookUp(hashOf(key, start, end), key, start, end);
    start = end + 1;
  }
  return node;
}

/** A key in the letter case that a tree has it in, if it has it. */
export function spelledIn(top: Node, key: string): string {
  const names: string[] = [];
  let node: Node | undefined = top;
  for (const segment of key.split(":")) {
    node = node.child(segment);
    if (!node) return key;
    names.push(node.key);
  }
  return names.join(":");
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
