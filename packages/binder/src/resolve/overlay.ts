import type { ConfigurationNode } from "@confstack/core";
import { inKeyOrder } from "./key-order.js";
import { keysOf, type Saying, sayingsOfChild } from "./saying.js";
import { type Standing, standingOf } from "./standing.js";

/** Several sayings as one node, for a look at a key that needs no shape. */
class Overlay implements ConfigurationNode {
  readonly #first: ConfigurationNode;
  readonly #standing: Standing;
  #children: readonly ConfigurationNode[] | undefined;

  constructor(said: readonly Saying[]) {
    this.#first = (said[0] as Saying).node;
    this.#standing = standingOf(said, false);
  }

  /** As the lowest layer spells it, so that a variable does not rename a record's key. */
  get key(): string {
    return this.#first.key;
  }

  get folded(): string {
    return this.#first.folded;
  }

  get continuesName(): boolean {
    return this.#first.continuesName;
  }

  get firstLayer(): number {
    return this.#first.firstLayer;
  }

  get value(): string | null | undefined {
    return this.#standing.valued?.node.value;
  }

  get type(): ConfigurationNode["type"] {
    return this.#standing.valued?.node.type;
  }

  get valueLayer(): number {
    return this.#standing.valued?.node.valueLayer ?? -1;
  }

  get topLayer(): number {
    return (this.#standing.kept.at(-1) as Saying).node.topLayer;
  }

  get replacedAt(): number {
    return Math.max(...this.#standing.kept.map(({ node }) => node.replacedAt));
  }

  get isList(): boolean {
    return this.#standing.isList;
  }

  get childCount(): number {
    return this.unsorted().length;
  }

  child(folded: string): ConfigurationNode | undefined {
    return asNode(sayingsOfChild(this.#standing.parents, folded));
  }

  unsorted(): readonly ConfigurationNode[] {
    const names = () => this.#standing.parents.flatMap((parent) => Array.from(keysOf(parent), ({ folded }) => folded));
    this.#children ??= [...new Set(names())].map((folded) => this.child(folded) as ConfigurationNode);
    return this.#children;
  }

  children(): readonly ConfigurationNode[] {
    return inKeyOrder(new Map(this.unsorted().map((child) => [child.folded, child])));
  }
}

/** All that the layers say about a key, as one node. */
export function asNode(said: readonly Saying[]): ConfigurationNode | undefined {
  const [first] = said;
  return first && (said.length === 1 && !first.omitted ? first.node : new Overlay(said));
}
