// The core merges layers key by key, and to it `RateLimit` and `RATE_LIMIT` are two keys. Only the target says that
// they fill one property, so the binder finishes the merge here, by the layer numbers on the core's nodes.
import { type ConfigurationNode, joinKey } from "@confstack/core";
import { inKeyOrder } from "./key-order.js";
import { TextNode } from "./text-nodes.js";

/** One of the keys that a merged node stands for. */
export interface Spelling {
  readonly node: ConfigurationNode;
  /** Its full key or, within a value's text, that value's key. */
  readonly key: string | undefined;
  /** A digit for each name on its path: 0 if it is exact, 1 if it is loose. Within a layer, the lowest text wins. */
  readonly rank: string;
}

/** What has no say, at a key and below it. */
export interface Exclusions {
  readonly belowLayer: number;
  readonly ignore?: (key: string, node: ConfigurationNode) => boolean;
}

/** What is left of a key after its value, and maybe some children, have been set aside. */
export interface Part {
  readonly isList: boolean;
  readonly keepsValue?: boolean;
  readonly keepsChild?: (child: ConfigurationNode) => boolean;
}

export const NO_EXCLUSIONS: Exclusions = { belowLayer: -1 };

/** Several keys read as one, just as if every layer had spelled them alike. */
export class MergedNode implements ConfigurationNode {
  /** The key that gave the value or, if none did, the one written last. Errors name it. */
  readonly winner: Spelling;
  readonly value: string | null | undefined;
  readonly valueLayer: number;
  readonly topLayer: number;
  readonly isList: boolean;
  /** A key with as good a claim as the winner, in the same layer. */
  rival: Spelling | undefined;
  #children: readonly MergedNode[] | undefined;

  /** `spellings` is in order of rank, and not empty. */
  constructor(
    readonly spellings: readonly Spelling[],
    readonly exclusions: Exclusions,
    readonly part?: Part,
  ) {
    const hasValue = !part || part.keepsValue;
    let newest = spellings[0] as Spelling;
    let valued: Spelling | undefined;
    for (const spelling of spellings) {
      const { topLayer, valueLayer, value } = spelling.node;
      if (topLayer > newest.node.topLayer) newest = spelling;
      if (!hasValue || value === undefined || valueLayer < exclusions.belowLayer) continue;
      if (!valued || valueLayer > valued.node.valueLayer) valued = spelling;
    }
    this.winner = valued ?? newest;
    this.value = valued?.node.value;
    this.valueLayer = valued?.node.valueLayer ?? -1;
    this.topLayer = newest.node.topLayer;
    // As in the core, a later value hides an empty list, though not a list's items.
    this.isList =
      part?.isList ??
      spellings.some(({ node }) => node.isList && (node.childCount > 0 || node.topLayer >= this.valueLayer));
  }

  get #oldest(): ConfigurationNode {
    return this.spellings.reduce((a, b) => (b.node.firstLayer < a.node.firstLayer ? b : a)).node;
  }

  /** As the lowest layer spells it, so that a variable does not rename a record's key. */
  get key(): string {
    return this.#oldest.key;
  }

  get folded(): string {
    return this.#oldest.folded;
  }

  get continuesName(): boolean {
    return this.#oldest.continuesName;
  }

  get firstLayer(): number {
    return this.#oldest.firstLayer;
  }

  get type(): ConfigurationNode["type"] {
    return this.value === undefined ? undefined : this.winner.node.type;
  }

  get replacedAt(): number {
    return this.exclusions.belowLayer;
  }

  get childCount(): number {
    return this.children().length;
  }

  /** Faster than `childCount`, which merges them all. */
  get hasChildren(): boolean {
    for (const { node } of this.spellings)
      for (const child of node.unsorted()) if (this.child(child.folded)) return true;
    return false;
  }

  /** The one node behind this one, if reading that gives the same. It is faster, but does not know its full key. */
  get simplified(): ConfigurationNode {
    const { node } = this.winner;
    const { belowLayer, ignore } = this.exclusions;
    const isWhole = !ignore && !this.part && belowLayer <= Math.max(node.firstLayer, node.replacedAt);
    return this.spellings.length === 1 && isWhole && !this.rival ? node : this;
  }

  child(foldedKey: string): MergedNode | undefined {
    return this.mergeChildren((parent) => {
      const child = parent.node.child(foldedKey);
      return child ? [spellingBelow(parent, child)] : [];
    });
  }

  children(): readonly MergedNode[] {
    this.#children ??= this.#keysOfChildren().flatMap((folded) => this.child(folded) ?? []);
    return this.#children;
  }

  unsorted(): Iterable<MergedNode> {
    return this.children();
  }

  #keysOfChildren(): string[] {
    const lists = this.spellings.map(({ node }) => node.children()).filter((children) => children.length > 0);
    const keys = lists.flat().map((child) => child.folded);
    return lists.length > 1 ? inKeyOrder(new Map(keys.map((key) => [key, key]))) : keys;
  }

  /** One child, made of the keys that `pick` finds under each spelling. */
  mergeChildren(pick: (parent: Spelling) => readonly Spelling[]): MergedNode | undefined {
    const found = this.spellings.length === 1 ? pick(this.winner) : this.spellings.flatMap(pick);
    const keeps = this.part?.keepsChild;
    return merge(keeps ? found.filter(({ node }) => keeps(node)) : found, this.exclusions);
  }
}

/** A child's spelling. `rank` is its own digit, where it was matched to a name. */
export function spellingBelow(parent: Spelling, node: ConfigurationNode, rank = "", written = node.key): Spelling {
  return { node, key: node instanceof TextNode ? parent.key : joinKey(parent.key, written), rank: parent.rank + rank };
}

const endsAsSection = (node: ConfigurationNode) =>
  node.childCount > 0 && !(typeof node.value === "string" && node.valueLayer === node.topLayer);

/** Whether one layer wrote both keys, and only one of them can count. Sections merge; values and arrays do not. */
export function clash(a: ConfigurationNode, b: ConfigurationNode): boolean {
  if (a.topLayer !== b.topLayer) return false;
  if (!endsAsSection(a) || !endsAsSection(b)) return true;
  // A key beside a text patches a list in that text.
  return (a.isList || b.isList) && a.firstLayer === b.firstLayer && a instanceof TextNode === b instanceof TextNode;
}

function withoutClashes(spellings: readonly Spelling[], exclusions: Exclusions): MergedNode {
  const kept: Spelling[] = [];
  const rivals: Spelling[] = [];
  for (const spelling of spellings.toSorted((a, b) => (a.rank < b.rank ? -1 : Number(a.rank > b.rank)))) {
    const better = kept.find(({ node }) => clash(node, spelling.node));
    if (!better) kept.push(spelling);
    else if (better.rank === spelling.rank) rivals.push(spelling);
  }
  const merged = new MergedNode(kept, exclusions);
  // A tie does not matter once a higher layer has overridden both.
  merged.rival = rivals.find(({ node }) => node.topLayer === merged.topLayer || (node.isList && node.childCount > 0));
  return merged;
}

/** The keys as one, or `undefined` if none of them has a say. */
export function merge(spellings: readonly Spelling[], inherited: Exclusions): MergedNode | undefined {
  const { ignore } = inherited;
  const heard = ignore
    ? spellings.filter(({ key, node }) => key === undefined || node instanceof TextNode || !ignore(key, node))
    : spellings;
  const belowLayer = heard.reduce((layer, { node }) => Math.max(layer, node.replacedAt), inherited.belowLayer);
  const exclusions = belowLayer > inherited.belowLayer ? { belowLayer, ignore } : inherited;
  const left = belowLayer < 0 ? heard : heard.filter(({ node }) => node.topLayer >= belowLayer);
  if (!left.length) return undefined;
  const merged = left.length > 1 ? withoutClashes(left, exclusions) : new MergedNode(left, exclusions);
  const heldOnlyIgnoredKeys = ignore && merged.value === undefined && !merged.isList && !merged.hasChildren;
  return heldOnlyIgnoredKeys ? undefined : merged;
}

/** `key` is the node's full key. It may be left out if nothing will be reported. */
export const asMerged = (node: ConfigurationNode, key: string | undefined): MergedNode =>
  node instanceof MergedNode ? node : new MergedNode([{ node, key, rank: "" }], NO_EXCLUSIONS);

/** A part of a key, without what layers below `fromLayer` wrote. */
export function partOf(node: ConfigurationNode, key: string | undefined, part: Part, fromLayer = -1): MergedNode {
  const { spellings, exclusions, part: earlier } = asMerged(node, key);
  const keepsChild = (child: ConfigurationNode) =>
    (earlier?.keepsChild?.(child) ?? true) && (part.keepsChild?.(child) ?? true);
  const belowLayer = Math.max(exclusions.belowLayer, fromLayer);
  return new MergedNode(spellings, { ...exclusions, belowLayer }, { ...part, keepsChild });
}

/** A key with the keys in its text in place of that text. Those written beside it, in the same layer, come first. */
export function withKeysOfText(node: ConfigurationNode, key: string | undefined, text: TextNode): ConfigurationNode {
  if (!hasChildren(node)) return text;
  const { spellings, exclusions, part } = partOf(node, key, { isList: text.isList }, text.replacedAt);
  const holder = asMerged(node, key).winner;
  return new MergedNode([...spellings, { node: text, key: holder.key, rank: `${holder.rank}2` }], exclusions, part);
}

export const hasChildren = (node: ConfigurationNode | undefined): boolean =>
  node instanceof MergedNode ? node.hasChildren : node !== undefined && node.childCount > 0;

/** The node that a key's value is on. */
export const winningNode = (node: ConfigurationNode): ConfigurationNode =>
  node instanceof MergedNode ? node.winner.node : node;
