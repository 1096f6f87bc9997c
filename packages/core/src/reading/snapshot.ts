import type { ConfigurationSnapshot, Explanation, LayerKeys, PlainValue, RevealOptions } from "../configuration.js";
import type { FileLookup } from "../contracts.js";
import type { Generation } from "../generation.js";
import { mappedKey } from "../layer.js";
import { find } from "../tree/node.js";
import { findKeys, type ValueTest } from "../tree/search.js";
import { debugView, explain } from "./explain.js";
import { isMarked, isSecret } from "./masking.js";
import { variableFor } from "./missing-key.js";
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
    const { current } = this.#store;
    return explain(current, current.currentName(key), options?.reveal);
  }

  getDebugView(options?: RevealOptions): string {
    return debugView(this.#store.current, options?.reveal);
  }

  isSecret(key: string, options?: { readonly markedOnly?: boolean }): boolean {
    const { current } = this.#store;
    const name = current.currentName(key);
    return options?.markedOnly ? isMarked(current, name) : isSecret(current, name);
  }

  layerOf(key: string): number | undefined {
    const { current } = this.#store;
    return current.layerOf(current.currentName(key));
  }

  variableFor(key: string): string | undefined {
    return variableFor(this.#store.current, key);
  }

  keyWrittenAs(name: string): string | undefined {
    const { current } = this.#store;
    for (const layer of current.layers.toReversed()) {
      const key = mappedKey(layer, layer.provider.keyFor?.(name) ?? name);
      if (find(layer.tree, key)?.value !== undefined) return key;
    }
    // A default is in no layer's tree.
    const key = current.makeTree && current.currentName(name.replaceAll("__", ":"));
    return key !== undefined && find(current.tree, key)?.value !== undefined ? key : undefined;
  }

  layers({ asWritten }: { readonly asWritten?: boolean } = {}): readonly LayerKeys[] {
    const { current } = this.#store;
    return current.resolution && !asWritten ? [{ provider: undefined, tree: current.tree }] : current.layerKeys;
  }

  files(): readonly FileLookup[] {
    return this.#store.current.layers.flatMap((layer) => layer.files ?? []);
  }

  findKeys(test: ValueTest): string[] {
    const { current } = this.#store;
    // A transform looks for what the layers wrote, and most find nothing: no need to work out the defaults for that.
    return findKeys(current.resolution ? current.tree : current.transformed.tree, test);
  }

  snapshot(): ConfigurationSnapshot {
    return snapshotOf(this.#store.current);
  }
}

/** A generation's one snapshot. */
export function snapshotOf(generation: Generation): ConfigurationSnapshot {
  generation.snapshot ??= new SnapshotView({ current: generation });
  return generation.snapshot;
}
