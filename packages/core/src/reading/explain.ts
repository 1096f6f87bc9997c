import type { Explanation, ValueOrigin } from "../configuration.js";
import type { Generation } from "../generation.js";
import { foldKey, joinKey } from "../keys.js";
import { type Layer, writtenKey } from "../layer.js";
import { MASK } from "../secrets.js";
import { describeOrigin, printable } from "../text.js";
import { find, type Node } from "../tree/node.js";
import { isSecret, isSecretIn } from "./masking.js";

function originIn(tree: Node, key: string, masked: boolean, layer: Layer | undefined): ValueOrigin {
  const value = find(tree, key)?.value ?? undefined;
  const written = layer ? writtenKey(layer, key) : key;
  const at = layer?.locate?.(written);
  return {
    key,
    value: masked && value !== undefined ? MASK : value,
    provider: layer?.provider.name,
    location: at?.column ? { file: at.file, line: at.line } : at,
    ...(foldKey(written) !== foldKey(key) && { writtenAs: written }),
  };
}

function winningOrigin(generation: Generation, key: string, reveal?: boolean): ValueOrigin {
  const winner = generation.winnerOf(key);
  const { source, partOf } = generation.rewriteOf(key) ?? {};
  const origin = originIn(generation.tree, key, !reveal && isSecret(generation, key), winner);
  if (partOf) return { ...origin, location: originIn(generation.tree, partOf, true, winner).location };
  return source ? { ...origin, provider: source } : origin;
}

export function explain(generation: Generation, key: string, reveal?: boolean): Explanation {
  const origin = winningOrigin(generation, key, reveal);
  const winner = generation.winnerOf(key);
  const overridden = generation.layers
    .filter((layer) => layer !== winner && find(layer.tree, key)?.value !== undefined)
    .reverse()
    .map((layer) => originIn(layer.tree, key, !reveal && (origin.value === MASK || isSecretIn(layer, key)), layer));
  const template = generation.rewriteOf(key)?.template;
  if (!template) return { ...origin, overridden };
  return {
    ...origin,
    overridden,
    template: template.secret && !reveal ? MASK : template.text,
    inputs: template.inputs.map((input) => winningOrigin(generation, input, reveal)),
  };
}

export function debugView(generation: Generation, reveal?: boolean): string {
  const lines: string[] = [];

  function describe(node: Node, key: string): string {
    if (node.value === undefined) return `${node.key}:`;
    const origin = winningOrigin(generation, key, reveal);
    return `${node.key}=${origin.value ?? (node.isList ? "[]" : "")} (${describeOrigin(origin)})`;
  }

  function addLines(parent: Node, path: string | undefined, indent: string): void {
    for (const child of parent.children()) {
      const key = joinKey(path, child.key);
      lines.push(`${indent}${printable(describe(child, key))}\n`);
      addLines(child, key, `${indent}  `);
    }
  }

  addLines(generation.tree, undefined, "");
  return lines.join("");
}
