import type { Rewrite } from "./contracts.js";
import type { ConfigurationError } from "./errors.js";
import { foldKey } from "./keys.js";
import { type Layer, mappedKey } from "./layer.js";
import { find, type Node, WAS_READ } from "./tree/node.js";

// The cache has room for every key in a second spelling, and for this many more.
const SPARE_CACHE_ENTRIES = 4096;
const MAX_CACHED_KEY_LENGTH = 256;

/** One immutable state of the whole configuration. */
export class Generation {
  /** Answers by the caller's exact spelling, so that a repeated read skips folding. `null` is a miss. */
  readonly #answers = new Map<string, string | null>();
  readonly #maxAnswers: number;
  #misses = 0;
  #indexByPrecedence: Map<number, number> | undefined;

  constructor(
    /** Lowest first. The last holds what `set` wrote. */
    readonly layers: readonly Layer[],
    /** The layers merged, before any transform. */
    readonly merged: Node,
    readonly tree: Node = merged,
    /** By folded key. */
    readonly rewrites: ReadonlyMap<string, Rewrite> = new Map(),
    /** Keys that a transform could give no value. Such a generation is never published. */
    readonly errors: readonly ConfigurationError[] = [],
  ) {
    this.#maxAnswers = layers.reduce((sum, layer) => sum + 2 * layer.size, SPARE_CACHE_ENTRIES);
  }

  get(key: string): string | undefined {
    const answer = this.#answers.get(key);
    return answer === undefined ? this.#lookUp(key) : (answer ?? undefined);
  }

  #lookUp(key: string): string | undefined {
    const node = find(this.tree, key) ?? find(this.tree, this.currentName(key));
    const value = node?.value ?? null;
    if (this.errors.length) {
      const error = this.rewrites.get(foldKey(key))?.error;
      if (error) throw error;
    }
    // Most keys are read once, and caching those would cost more than the look-up did.
    if (node && !node.has(WAS_READ)) node.traits |= WAS_READ;
    else this.#remember(key, value);
    return value ?? undefined;
  }

  #remember(key: string, value: string | null): void {
    if (value === null) this.#misses++;
    if (this.#answers.size >= this.#maxAnswers || this.#misses > SPARE_CACHE_ENTRIES) {
      this.#answers.clear();
      this.#misses = 0;
    }
    if (key.length <= MAX_CACHED_KEY_LENGTH) this.#answers.set(key, value);
  }

  /** What the last transform to rewrite a key made of it. */
  rewriteOf(key: string): Exclude<Rewrite, { error: Error }> | undefined {
    const rewrite = this.rewrites.size ? this.rewrites.get(foldKey(key)) : undefined;
    return rewrite?.error ? undefined : rewrite;
  }

  /** A key that no layer has may be the old name of one that the builder's `mapKey` renamed. */
  currentName(key: string): string {
    const top = this.layers.at(-1) as Layer;
    return top.rules.mapKey && !find(this.tree, key) ? mappedKey(top, key) : key;
  }

  /** The index in `layers` of the one that gave a key's value. */
  layerOf(key: string): number | undefined {
    const { source, partOf = key } = this.rewriteOf(key) ?? {};
    if (source) return undefined;
    this.#indexByPrecedence ??= new Map(this.layers.map((layer, index) => [layer.precedence, index]));
    return this.#indexByPrecedence.get(Math.floor(find(this.merged, partOf)?.valueLayer ?? -1));
  }

  /** The layer that gave a key's value. A key can have writers and still none, when a later list replaced its own. */
  winnerOf(key: string): Layer | undefined {
    return this.layers[this.layerOf(key) ?? -1];
  }
}
