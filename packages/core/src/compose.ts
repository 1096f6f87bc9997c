import type { ConfigurationTransform } from "./configuration.js";
import type { Rewrite } from "./contracts.js";
import { wrapError } from "./errors.js";
import { Generation } from "./generation.js";
import { foldKey } from "./keys.js";
import type { Layer } from "./layer.js";
import { isMarked } from "./reading/masking.js";
import { snapshotOf } from "./reading/snapshot.js";
import type { Resolver } from "./resolver.js";
import { createKey } from "./tree/create.js";
import { merge } from "./tree/merge.js";
import { find, type Node } from "./tree/node.js";
import { treeOfRewrites } from "./tree/rewritten.js";

const failure = (error: unknown) => wrapError(error, "TRANSFORM_FAILED", "A transform failed");

function applyTransform(generation: Generation, transform: ConfigurationTransform): Generation {
  const before = generation.transformed;
  const rewrites = new Map(before.rewrites);
  // A key that fails because of another may share its error, which is listed once.
  const errors = new Set(before.errors);
  const made: Rewrite[] = [];
  try {
    for (const rewrite of transform(snapshotOf(generation))) {
      // A default that is given back as it was stays a default.
      const isIdle =
        generation.makeTree && !rewrite.error && rewrite.value === find(generation.tree, rewrite.key)?.value;
      if (isIdle && !find(before.tree, rewrite.key)) continue;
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
  const tree = merge([before.tree, treeOfRewrites(made, before.tree)]);
  return new Generation(generation.layers, generation.merged, { tree, rewrites, errors: [...errors] });
}

function resolved({ layers, merged, transformed }: Generation, resolver: Resolver): Generation {
  const generation = new Generation(layers, merged, transformed);
  const resolution = resolver.resolve(generation.layerKeys, snapshotOf(generation));
  generation.resolution = resolution;
  generation.makeTree = () => resolution.tree() as Node;
  return generation;
}

/** The values under a resolved key that no layer wrote. */
function defaultsIn(node: Node, written: Node | undefined): Node[] {
  if (node === written) return [];
  const children = node.unsorted().flatMap((child) => defaultsIn(child, written?.counterpartOf(child)));
  const value = node.valueLayer === 0 && typeof written?.value !== "string" ? node.value : undefined;
  if (value === undefined && !children.length) return [];
  return [createKey({ key: node.key, topLayer: 0, value }, children) as Node];
}

/** Transforms see texts unopened, since they may have yet to make them. But they can refer to a default. */
function withDefaults(generation: Generation, resolver: Resolver): Generation {
  const { tree } = generation.transformed;
  generation.makeTree ??= () => merge([tree, ...defaultsIn(resolved(generation, resolver).tree, tree)]);
  return generation;
}

/** Merges layers, unless the caller has, runs the transforms and then the resolver, if there is one. */
export function compose(
  layers: readonly Layer[],
  transforms: readonly ConfigurationTransform[],
  merged: Node = merge(layers.map((layer) => layer.tree)),
): Generation {
  const { resolver } = (layers.at(-1) as Layer).rules;
  let generation = new Generation(layers, merged);
  for (const transform of transforms) {
    generation = applyTransform(resolver ? withDefaults(generation, resolver) : generation, transform);
  }
  return resolver && !generation.transformed.errors.length ? resolved(generation, resolver) : generation;
}
