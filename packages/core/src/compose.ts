import type { ConfigurationTransform } from "./configuration.js";
import { wrapError } from "./errors.js";
import { Generation } from "./generation.js";
import { foldKey } from "./keys.js";
import { type Layer, toLayer } from "./layer.js";
import { isMarked } from "./reading/explain.js";
import { snapshotOf } from "./reading/snapshot.js";
import { merge } from "./tree/merge.js";

/** How layers become a generation. */
export interface Pipeline {
  readonly replaceArrays: boolean;
  readonly transforms: readonly ConfigurationTransform[];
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
      for (const rewrite of transform(snapshotOf(generation))) {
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
