import type { ConfigurationTransform } from "./configuration.js";
import type { Rewrite } from "./contracts.js";
import { type ConfigurationError, wrapError } from "./errors.js";
import { isMarked } from "./explain.js";
import { foldKey } from "./keys.js";
import { type Layer, toLayer } from "./layer.js";
import { merge } from "./merge.js";
import { find, type Node } from "./node.js";
import { SnapshotView } from "./snapshot.js";

// The cache has room for every key in a second spelling, and for this many more.
const SPARE_CACHE_ENTRIES = 4096;
const MAX_CACHED_KEY_LENGTH = 256;

/** How layers become a generation. */
export interface Pipeline {
  readonly replaceArrays: boolean;
  readonly transforms: readonly ConfigurationTransform[];
}

/** One immutable state of the whole configuration. */
export class Generation {
  /** Answers by the caller's exact spelling, so that a repeated read skips folding. `null` is a miss. */
  readonly #answers = new Map<string, string | null>();
  readonly #maxAnswers: number;
  #misses = 0;
  readonly snapshot: SnapshotView = new SnapshotView({ current: this });

  constructor(
    readonly layers: readonly Layer[],
    readonly tree: Node,
    /** By folded key. */
    readonly rewrites: ReadonlyMap<string, Rewrite>,
    /** Keys that a transform could give no value. Such a generation is never published. */
    readonly errors: readonly ConfigurationError[],
  ) {
    this.#maxAnswers = layers.reduce((sum, layer) => sum + 2 * layer.size, SPARE_CACHE_ENTRIES);
  }

  get(key: string): string | undefined {
    const answer = this.#answers.get(key);
    return answer === undefined ? this.#lookUp(key) : (answer ?? undefined);
  }

  #lookUp(key: string): string | undefined {
    const node = find(this.tree, key);
    const value = node?.value ?? null;
    const error = this.errors.length && this.rewrites.get(foldKey(key))?.error;
    if (error) throw error;
    // Most keys are read once, and caching those would cost more than the look-up did.
    if (node && !node.wasRead) {
      node.wasRead = true;
      return value ?? undefined;
    }
    if (this.#answers.size >= this.#maxAnswers || (value === null && ++this.#misses > SPARE_CACHE_ENTRIES)) {
      this.#answers.clear();
      this.#misses = 0;
    }
    if (key.length <= MAX_CACHED_KEY_LENGTH) this.#answers.set(key, value);
    return value ?? undefined;
  }
}

/** Merges layers and runs the transforms. Each transform's rewrites go on top as one more tree. */
export function compose(layers: readonly Layer[], { replaceArrays, transforms }: Pipeline): Generation {
  const trees = layers.map((layer) => layer.tree);
  let generation = new Generation(layers, merge(trees, replaceArrays), new Map(), []);
  for (const transform of transforms) {
    const rewrites = new Map(generation.rewrites);
    // A key that fails because of another may share its error, which is listed once.
    const errors = new Set(generation.errors);
    const values = new Map<string, string | null>();
    const failure = (error: unknown) => wrapError(error, "TRANSFORM_FAILED", "A transform failed");
    try {
      for (const rewrite of transform(generation.snapshot)) {
        // A value made from a secret stays one, whatever a later transform says.
        const inherits = !rewrite.error && isMarked(generation, rewrite.key);
        rewrites.set(foldKey(rewrite.key), inherits ? { ...rewrite, secret: true } : rewrite);
        values.set(rewrite.key, rewrite.error ? null : rewrite.value);
        if (rewrite.error) errors.add(failure(rewrite.error));
      }
    } catch (error) {
      throw failure(error);
    }
    if (!values.size) continue;
    trees.push(toLayer({ name: "transform" }, values).tree);
    generation = new Generation(layers, merge(trees, replaceArrays), rewrites, [...errors]);
  }
  return generation;
}
