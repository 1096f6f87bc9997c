import type { Generation } from "../generation.js";
import { type Layer, mappedKey, writtenKey } from "../layer.js";
import { looksSecret } from "../secrets.js";
import { find, IS_SECRET, type Node } from "../tree/node.js";

function looksSecretIn(tree: Node, key: string, name = key): boolean {
  const sibling = (other: string) => find(tree, key.slice(0, key.lastIndexOf(":") + 1) + other)?.value ?? undefined;
  return looksSecret(name, find(tree, key)?.value ?? undefined, sibling);
}

function isMarkedIn(layer: Layer, key: string): boolean {
  return !!(layer.provider.secret || find(layer.tree, key)?.has(IS_SECRET) || layer.isSecret?.(writtenKey(layer, key)));
}

/** Whether one layer's value of a key is a secret, under the name that it has now or the one that it was written with. */
export function isSecretIn(layer: Layer, key: string): boolean {
  const written = writtenKey(layer, key);
  if (isMarkedIn(layer, key) || looksSecretIn(layer.tree, key)) return true;
  return written !== key && looksSecretIn(layer.tree, key, written);
}

/** As `isSecretIn`, for a key as the layer's provider wrote it. */
export function isSecretAsWritten(layer: Layer, written: string): boolean {
  return isSecretIn(layer, mappedKey(layer, written));
}

/** Whether a provider, the builder or a transform said that a key's value is a secret. */
export function isMarked(generation: Generation, key: string): boolean {
  if (generation.rewriteOf(key)?.secret) return true;
  const winner = generation.winnerOf(key);
  return !!winner && isMarkedIn(winner, key);
}

export function isSecret(generation: Generation, key: string): boolean {
  const winner = generation.winnerOf(key);
  // The text as written counts too: a transform may have left the credentials but not what gave them away.
  if (winner && isSecretIn(winner, key)) return true;
  return isMarked(generation, key) || looksSecretIn(generation.tree, key);
}
