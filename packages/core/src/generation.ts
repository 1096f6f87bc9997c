import type { Rewrite } from "./contracts.js";
import type { ConfigurationError } from "./errors.js";
import { foldKey } from "./keys.js";
import type { Layer } from "./layer.js";
import { find, type Node } from "./tree/node.js";

// The cache has room for every key in a second spelling, and for this many more.
const SPARE_CACHE_ENTRIES = 4096;
const MAX_CACHED_KEY_LENGTH = 256;

/** One immutable state of the whole configuration. */
export class Generation {
  /** Answers by the caller's exact spelling, so that a repeated read skips folding. `null` is a miss. */
  readonly #answers = new Map<string, string | null>();
  readonly #maxAnswers: number;
  #misses = 0;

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
