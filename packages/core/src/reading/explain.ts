import type { Explanation, ValueOrigin } from "../configuration.js";
import { ConfigurationError } from "../errors.js";
import type { Generation } from "../generation.js";
import { foldKey, joinKey } from "../keys.js";
import type { Layer } from "../layer.js";
import { looksSecret, MASK } from "../secrets.js";
import { closestName, describeOrigin, printable, quote } from "../text.js";
import { find, type Node } from "../tree/node.js";

const valueIn = (tree: Node, key: string) => find(tree, key)?.value;

/** The layers that wrote a key, highest first. */
const writers = ({ layers }: Generation, key: string) =>
  layers.filter((layer) => valueIn(layer.tree, key) !== undefined).reverse();

const isMarkedIn = (layer: Layer | undefined, key: string) => !!(layer?.provider.secret || layer?.isSecret?.(key));

const isSecretIn = (layer: Layer, key: string) =>
  isMarkedIn(layer, key) || looksSecret(key, valueIn(layer.tree, key) ?? "");

export function isMarked(generation: Generation, key: string): boolean {
  const rewrite = generation.rewrites.get(foldKey(key));
  return !!(rewrite && !rewrite.error && rewrite.secret) || isMarkedIn(writers(generation, key)[0], key);
}

export function isSecret(generation: Generation, key: string): boolean {
  const [winner] = writers(generation, key);
  // The text as written counts too: a transform may have left the credentials but not what gave them away.
  const written = winner && isSecretIn(winner, key);
  return written || isMarked(generation, key) || looksSecret(key, valueIn(generation.tree, key) ?? "");
}

function origin(key: string, value: string | null | undefined, masked: boolean, layer?: Layer): ValueOrigin {
  const at = layer?.locate?.(key);
  return {
    key,
    value: typeof value === "string" ? (masked ? MASK : value) : undefined,
    provider: layer?.provider.name,
    location: at?.column ? { file: at.file, line: at.line } : at,
  };
}

// A key can have writers and still no value, when a later array replaced the one it was in.
const winningLayer = (generation: Generation, key: string) =>
  valueIn(generation.tree, key) === undefined ? undefined : writers(generation, key)[0];

const winnerOf = (generation: Generation, key: string, reveal?: boolean) =>
  origin(key, valueIn(generation.tree, key), !reveal && isSecret(generation, key), winningLayer(generation, key));

export function explain(generation: Generation, key: string, reveal?: boolean): Explanation {
  const winner = winnerOf(generation, key, reveal);
  const rewrite = generation.rewrites.get(foldKey(key));
  const template = rewrite?.error ? undefined : rewrite?.template;
  return {
    ...winner,
    overridden: writers(generation, key)
      .slice(winner.provider === undefined ? 0 : 1)
      .map((layer) =>
        origin(key, valueIn(layer.tree, key), !reveal && (winner.value === MASK || isSecretIn(layer, key)), layer),
      ),
    ...(template && {
      template: template.secret && !reveal ? MASK : template.text,
      inputs: template.inputs.map((input) => winnerOf(generation, input, reveal)),
    }),
  };
}

export function debugView(generation: Generation, reveal?: boolean): string {
  const lines = (parent: Node, parentPath: string | undefined, indent: string): string[] =>
    parent.children().flatMap((child) => {
      const key = joinKey(parentPath, child.key);
      const winner = child.value !== undefined && winnerOf(generation, key, reveal);
      const rest = winner ? `=${winner.value ?? (child.isList ? "[]" : "")} (${describeOrigin(winner)})` : ":";
      return [`${indent}${printable(child.key + rest)}\n`, ...lines(child, key, `${indent}  `)];
    });
  return lines(generation.tree, undefined, "").join("");
}

export function layerOf(generation: Generation, key: string): number | undefined {
  const layer = winningLayer(generation, key);
  return layer && generation.layers.indexOf(layer);
}

export function variableFor({ layers }: Generation, key: string): string | undefined {
  return layers.map((layer) => layer.provider.variableFor?.(key)).findLast(Boolean);
}

function nearestKey(tree: Node, key: string): string | undefined {
  let node: Node | undefined = tree;
  let path: string | undefined;
  // "Smtp.Host" and "Smtp__Host" are common slips for "Smtp:Host".
  for (const segment of key.split(/:|__|\./)) {
    const names: string[] = node.child(foldKey(segment)) ? [segment] : node.children().map((child) => child.key);
    const name = closestName(segment, names);
    node = name === undefined ? undefined : node.child(foldKey(name));
    if (!node) return undefined;
    path = joinKey(path, node.key);
  }
  return path;
}

export function missingKey(generation: Generation, key: string): ConfigurationError {
  const nearest = nearestKey(generation.tree, key);
  const variable = variableFor(generation, key);
  const sources = generation.layers.slice(0, -1).map((layer) => layer.provider.name);
  const message = [
    `Key ${quote(key)} ${find(generation.tree, key) ? "has no value" : "is missing"}.`,
    nearest && foldKey(nearest) !== foldKey(key) && `Did you mean ${quote(nearest)}?`,
    `Set it in a source (${sources.join(", ") || "none"})${variable ? ` or as the variable ${variable}` : ""}.`,
  ];
  return new ConfigurationError("MISSING_KEY", printable(message.filter(Boolean).join(" ")), { key });
}
