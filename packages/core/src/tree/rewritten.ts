import type { LayerKeys } from "../configuration.js";
import type { Rewrite } from "../contracts.js";
import type { Layer } from "../layer.js";
import { ingest } from "./ingest.js";
import { merge } from "./merge.js";
import { find, type Node } from "./node.js";

/** The precedence of a key's value or, if it has none, the lowest at which a new one is not cleared away. */
function precedenceOf(merged: Node, key: string): number {
  let node: Node | undefined = merged;
  let lowest = 0;
  for (const segment of key.split(":")) {
    node = node?.child(segment);
    lowest = Math.max(lowest, node?.replacedAt ?? 0);
  }
  return Math.max(lowest, node?.valueLayer ?? 0);
}

/** A tree of rewritten values, each at the precedence of the value that it was made from. */
export function treeOfRewrites(rewrites: readonly Rewrite[], before: Node, layer = 0): Node {
  const values = new Map(
    rewrites.map((rewrite) => [rewrite.key, rewrite.error || rewrite.hide ? null : rewrite.value]),
  );
  const { tree } = ingest(values, { name: "transform" }, layer, {});
  for (const rewrite of rewrites) {
    if (!rewrite.error && (rewrite.source || rewrite.partOf)) continue;
    (find(tree, rewrite.key) as Node).topLayer = precedenceOf(before, rewrite.key);
  }
  return tree;
}

/** The layers' trees, each with the rewrites of its own values. */
export function rewrittenLayers(layers: readonly Layer[], merged: Node, rewrites: Iterable<Rewrite>): LayerKeys[] {
  const parts = layers.flatMap(({ provider, tree, parts = [tree] }) => parts.map((part) => ({ provider, tree: part })));
  const owned = parts.map((): Rewrite[] => []);
  for (const rewrite of rewrites) {
    const precedence = precedenceOf(merged, rewrite.key);
    owned[
      Math.max(
        0,
        parts.findLastIndex(({ tree }) => tree.firstLayer <= precedence),
      )
    ]?.push(rewrite);
  }
  return parts.map(({ provider, tree }, index) => {
    const own = owned[index] as Rewrite[];
    return { provider, tree: own.length ? merge([tree, treeOfRewrites(own, merged, tree.firstLayer)]) : tree };
  });
}
