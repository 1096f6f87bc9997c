import type { Generation, Writing } from "../generation.js";
import { type Layer, mappedKey, writtenKey } from "../layer.js";
import { looksSecret } from "../secrets.js";
import { find, IS_SECRET, type Node } from "../tree/node.js";

/** What the builder's resolver says of a key. */
const declared = (layer: Layer, key: string) => layer.rules.resolver?.isSecret?.(key);

// The keys within one long text all ask about it, and each answer would scan the whole of it.
const LONG_TEXT = 256;
const answersForLongTexts = new WeakMap<Node, Map<string, boolean>>();

function looksSecretIn(tree: Node, key: string, name = key): boolean {
  const sibling = (other: string) => find(tree, key.slice(0, key.lastIndexOf(":") + 1) + other)?.value ?? undefined;
  const text = find(tree, key)?.value ?? undefined;
  if (!text || text.length < LONG_TEXT) return looksSecret(name, text, sibling);
  const answers = answersForLongTexts.get(tree) ?? new Map<string, boolean>();
  const question = JSON.stringify([key, name]);
  const secret = answers.get(question) ?? looksSecret(name, text, sibling);
  answersForLongTexts.set(tree, answers.set(question, secret));
  return secret;
}

function isMarkedIn(layer: Layer, key: string): boolean {
  if (layer.provider.secret || find(layer.tree, key)?.has(IS_SECRET) || declared(layer, key)) return true;
  return !!layer.isSecret?.(writtenKey(layer, key));
}

/** Whether one layer's value of a key is a secret, under the name that it has now or the one that it was written with. */
export function isSecretIn(layer: Layer, key: string): boolean {
  if (isMarkedIn(layer, key)) return true;
  if (declared(layer, key) === false) return false;
  const written = writtenKey(layer, key);
  return looksSecretIn(layer.tree, key) || (written !== key && looksSecretIn(layer.tree, key, written));
}

/** Whether a value that stands in no layer's tree, such as a default, is a secret under a key. */
export const isSecretValue = (layer: Layer, key: string, value: string | undefined): boolean =>
  declared(layer, key) ?? looksSecret(key, value);

/** As `isSecretIn`, for a key as the layer's provider wrote it. */
export function isSecretAsWritten(layer: Layer, written: string): boolean {
  return isSecretIn(layer, mappedKey(layer, written));
}

/** Whether the text that holds a value is a secret, which makes all of its parts secret. */
export function isSecretText(generation: Generation, { layer, key }: Writing): boolean {
  const rewrite = generation.rewriteOf(key);
  return isSecretIn(layer, key) || (!!rewrite && (rewrite.secret || looksSecretIn(generation.transformed.tree, key)));
}

function isMarkedAt(generation: Generation, key: string, writing: Writing | undefined): boolean {
  if (generation.rewriteOf(key)?.secret || declared(generation.layers.at(-1) as Layer, key)) return true;
  if (!writing) return false;
  if (writing.isInText) return isSecretText(generation, writing);
  return isMarkedIn(writing.layer, writing.key) || !!generation.rewriteOf(writing.key)?.secret;
}

/** Whether a provider, the builder or a transform said that a key's value is a secret. */
export const isMarked = (generation: Generation, key: string): boolean =>
  isMarkedAt(generation, key, generation.writingOf(key));

export function isSecret(generation: Generation, key: string): boolean {
  const writing = generation.writingOf(key);
  if (isMarkedAt(generation, key, writing)) return true;
  if (declared(generation.layers.at(-1) as Layer, key) === false) return false;
  // The text as written counts too: a transform may have left the credentials but not what gave them away.
  if (writing && !writing.isInText && isSecretIn(writing.layer, writing.key)) return true;
  return looksSecretIn(generation.tree, key);
}
