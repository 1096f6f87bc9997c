import type { ConfigurationTransform } from "./configuration.js";
import type { Rewrite } from "./contracts.js";
import { wrapError } from "./errors.js";
import { Generation } from "./generation.js";
import { foldKey } from "./keys.js";
import type { Layer } from "./layer.js";
import { isMarked } from "./reading/masking.js";
import { snapshotOf } from "./reading/snapshot.js";
import { ingest } from "./tree/ingest.js";
import { merge } from "./tree/merge.js";
import { find, type Node } from "./tree/node.js";

const failure = (error: unknown) => wrapError(error, "TRANSFORM_FAILED", "A transform failed");

/** A tree of rewritten values, each at the precedence of the value that it was made from. */
function treeOf(rewrites: readonly Rewrite[], { tree: before }: Generation): Node {
  const values = new Map(
    rewrites.map((rewrite) => [rewrite.key, rewrite.error || rewrite.hide ? null : rewrite.value]),
  );
  const { tree } = ingest(values, { name: "transform" }, 0, {});
  for (const rewrite of rewrites) {
    if (!rewrite.error && (rewrite.source || rewrite.partOf)) continue;
    const { key } = rewrite;
    (find(tree, key) as Node).topLayer = Math.max(0, find(before, key)?.valueLayer ?? 0);
  }
  return tree;
}

function applyTransform(generation: Generation, transform: ConfigurationTransform): Generation {
  const rewrites = new Map(generation.rewrites);
  // A key that fails because of another may share its error, which is listed once.
  const errors = new Set(generation.errors);
  const made: Rewrite[] = [];
  try {
    for (const rewrite of transform(snapshotOf(generation))) {
      // A value made from a secret stays one, whatever a later transform says.
      const inherits = !rewrite.error && isMarked(generation, rewrite.key);
      rewrites.set(foldKey(rewrite.key), inherits ? { ...rewrite, secret: true } : rewrite);
      made.push(rewrite);
      if (rewrite.error) errors.add(failure(rewrite.error));
    }
  } catch (error) {
    throw failure(error);
  }
  if (!made.length) return generation;
  const tree = merge([generation.tree, treeOf(made, generation)]);
  return new Generation(generation.layers, generation.merged, tree, rewrites, [...errors]);
}

/** Merges layers, unless the caller has, and runs the transforms. Each one's rewrites go on top as one more tree. */
export function compose(
  layers: readonly Layer[],
  transforms: readonly ConfigurationTransform[],
  merged: Node = merge(layers.map((layer) => layer.tree)),
): Generation {
  return transforms.reduce(applyTransform, new Generation(layers, merged));
}
