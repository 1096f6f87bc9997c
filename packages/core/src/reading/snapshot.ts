import type { ConfigurationSnapshot, Explanation, PlainValue, RevealOptions } from "../configuration.js";
import type { Generation } from "../generation.js";
import { debugView, explain, isMarked, isSecret, layerOf, variableFor } from "./explain.js";
import { type Store, View } from "./view.js";

/** The top of the tree: a fixed snapshot, or the reading half of the live root. */
export class SnapshotView extends View implements ConfigurationSnapshot {
  readonly #store: Store;
  declare toObject: () => { [key: string]: PlainValue };

  constructor(store: Store) {
    super(store, undefined);
    this.#store = store;
  }

  get root(): this {
    return this;
  }

  // The hot path: no key to join.
  override get(key: string): string | undefined {
    return this.#store.current.get(key);
  }

  getConnectionString(name: string): string | undefined {
    return this.get(`ConnectionStrings:${name}`);
  }

  explain(key: string, options?: RevealOptions): Explanation {
    return explain(this.#store.current, key, options?.reveal);
  }

  getDebugView(options?: RevealOptions): string {
    return debugView(this.#store.current, options?.reveal);
  }

  isSecret(key: string, options?: { readonly markedOnly?: boolean }): boolean {
    return (options?.markedOnly ? isMarked : isSecret)(this.#store.current, key);
  }

  layerOf(key: string): number | undefined {
    return layerOf(this.#store.current, key);
  }

  variableFor(key: string): string | undefined {
    return variableFor(this.#store.current, key);
  }

  snapshot(): ConfigurationSnapshot {
    return snapshotOf(this.#store.current);
  }
}

const snapshots = new WeakMap<Generation, SnapshotView>();

/** A generation's one snapshot. */
export function snapshotOf(generation: Generation): ConfigurationSnapshot {
  let snapshot = snapshots.get(generation);
  if (!snapshot) {
    snapshot = new SnapshotView({ current: generation });
    snapshots.set(generation, snapshot);
  }
  return snapshot;
}
