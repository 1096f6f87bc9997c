import { foldKey } from "../keys.js";
import { type Layer, type LayerRules, mappedKey, toLayer } from "../layer.js";
import type { Scalar } from "../reading/view.js";
import { merge } from "../tree/merge.js";
import type { Node } from "../tree/node.js";

/** The top layer as one call of `set` would leave it. */
export interface Write {
  readonly layer: Layer;
  /** The write's own tree, if merging it over the present configuration gives the whole result. */
  readonly addition?: Node;
  commit(): void;
}

/** The top layer of every generation, before anything is set. */
export function emptyWrites(precedence: number, rules: LayerRules): Layer {
  return toLayer({ provider: { name: "set()" }, precedence, rules }, {});
}

/** Keeps what `set` wrote. A write costs only its own size; taking one back costs as much as all the others. */
export function createWrites(empty: Layer): (before: Layer, key: string, value: Scalar) => Write {
  /** By folded key, oldest first. */
  const writes = new Map<string, { readonly layer: Layer; readonly value: Scalar }>();

  /** Each write ranks above those before it, which tells a binder the order of two that reach one setting. */
  let precedence = empty.precedence;

  const combine = (layers: readonly Layer[]): Layer => ({
    ...empty,
    tree: merge(layers.map((layer) => layer.tree)),
    size: layers.reduce((sum, layer) => sum + layer.size, 0),
  });

  return (before, key, value) => {
    const folded = foldKey(mappedKey(empty, key));
    const layer = toLayer({ ...empty, precedence: precedence++ }, new Map([[key, value]]));
    const commit = () => {
      writes.delete(folded);
      if (value !== undefined) writes.set(folded, { layer, value });
    };
    const earlier = writes.get(folded);
    if (!earlier) return { layer: combine([before, layer]), addition: layer.tree, commit };
    // An earlier null may have cleared a section, which comes back when the null goes.
    const leavesNoTrace = earlier.value === null ? !empty.rules.clearByNull : typeof earlier.value !== "object";
    if (value !== undefined && leavesNoTrace) {
      return { layer: { ...combine([before, layer]), size: before.size }, addition: layer.tree, commit };
    }
    const others = [...writes.values()].filter((write) => write !== earlier).map((write) => write.layer);
    return { layer: combine([empty, ...others, layer]), commit };
  };
}
