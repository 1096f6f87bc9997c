import type { ConfigurationSnapshot, LayerKeys } from "./configuration.js";
import type { Rewrite } from "./contracts.js";
import type { ConfigurationError } from "./errors.js";
import { foldKey } from "./keys.js";
import { type Layer, mappedKey } from "./layer.js";
import type { Resolution } from "./resolver.js";
import { find, type Node, WAS_READ } from "./tree/node.js";
import { rewrittenLayers } from "./tree/rewritten.js";

// The cache has room for every key in a second spelling, and for this many more.
const SPARE_CACHE_ENTRIES = 4096;
const MAX_CACHED_KEY_LENGTH = 256;

/** What the transforms have made of the merged layers. */
export interface Transformed {
  readonly tree: Node;
  /** By folded key. */
  readonly rewrites: ReadonlyMap<string, Rewrite>;
  /** Keys that a transform could give no value. Such a generation is never published. */
  readonly errors: readonly ConfigurationError[];
}

/** Where a value stands in one layer. */
export interface Writing {
  readonly layer: Layer;
  /** The key in that layer, which holds the text if the value `isInText`. */
  readonly key: string;
  readonly isInText?: boolean;
}

/** One immutable state of the whole configuration. */
export class Generation {
  /** Set as the generation is composed, if the builder has a resolver and all the transforms have run. */
  resolution: Resolution | undefined;
  /** Makes `tree`, where that is more than what the transforms left. */
  makeTree: (() => Node) | undefined;
  /** Set by `snapshotOf`. In a shared WeakMap, it would keep every generation alive until a full collection. */
  snapshot: ConfigurationSnapshot | undefined;
  /** Answers by the caller's exact spelling, so that a repeated read skips folding. `null` is a miss. */
  readonly #answers = new Map<string, string | null>();
  readonly #maxAnswers: number;
  #misses = 0;
  #tree: Node | undefined;
  #layerKeys: readonly LayerKeys[] | undefined;

  constructor(
    /** Lowest first. The last holds what `set` wrote. */
    readonly layers: readonly Layer[],
    /** The layers merged, before any transform. */
    readonly merged: Node,
    readonly transformed: Transformed = { tree: merged, rewrites: new Map(), errors: [] },
  ) {
    this.#maxAnswers = layers.reduce((sum, layer) => sum + 2 * layer.size, SPARE_CACHE_ENTRIES);
  }

  /** What readers see. */
  get tree(): Node {
    this.#tree ??= this.makeTree?.() ?? this.transformed.tree;
    return this.#tree;
  }

  /** Each layer's own keys, with the values that the transforms gave them. */
  get layerKeys(): readonly LayerKeys[] {
    this.#layerKeys ??= rewrittenLayers(this.layers, this.merged, this.transformed.rewrites.values());
    return this.#layerKeys;
  }

  get(key: string): string | undefined {
    const answer = this.#answers.get(key);
    return answer === undefined ? this.#lookUp(key) : (answer ?? undefined);
  }

  #lookUp(key: string): string | undefined {
    const node = find(this.tree, key) ?? find(this.tree, this.currentName(key));
    const value = node?.value ?? null;
    if (this.transformed.errors.length) {
      const error = this.transformed.rewrites.get(foldKey(key))?.error;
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

  /** What the last transform to rewrite a layer's key made of it. */
  rewriteOf(key: string): Exclude<Rewrite, { error: Error }> | undefined {
    const { rewrites } = this.transformed;
    const rewrite = rewrites.size ? rewrites.get(foldKey(key)) : undefined;
    return rewrite?.error ? undefined : rewrite;
  }

  /** A key that no layer has may be the old name of one that the builder's `mapKey` renamed. */
  currentName(key: string): string {
    const top = this.layers.at(-1) as Layer;
    if (!top.rules.mapKey || find(this.tree, key)) return key;
    const mapped = mappedKey(top, key);
    return this.resolution?.trace(mapped)?.key ?? mapped;
  }

  /** The layer of a node's precedence, which is a fraction in a chained configuration and counts up with each `set`. */
  layerAt(precedence: number): Layer | undefined {
    const { layers } = this;
    let above = layers.length;
    for (let low = 0; low < above; ) {
      const middle = (low + above) >> 1;
      if ((layers[middle] as Layer).precedence <= precedence) low = middle + 1;
      else above = middle;
    }
    return layers[above - 1];
  }

  /** Where a key's value was written. A key can have writers and still no value, when a later list replaced its own. */
  writingOf(key: string): Writing | undefined {
    const { source, partOf } = this.rewriteOf(key) ?? {};
    if (source) return undefined;
    const origins = partOf ? undefined : this.resolution?.trace(key)?.origins;
    const winner = origins?.find((origin) => origin.wins);
    const node = origins ? undefined : find(this.makeTree && !partOf ? this.tree : this.merged, partOf ?? key);
    const layer = this.layerAt(winner?.layer ?? node?.valueLayer ?? -1);
    return layer && { layer, key: winner?.key ?? partOf ?? key, isInText: winner?.isInText };
  }

  /** The index in `layers` of the one that gave a key's value. */
  layerOf(key: string): number | undefined {
    const writing = this.writingOf(key);
    return writing && this.layers.indexOf(writing.layer);
  }
}
