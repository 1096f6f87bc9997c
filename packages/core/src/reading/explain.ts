import type { Explanation, ValueOrigin } from "../configuration.js";
import type { Generation, Writing } from "../generation.js";
import { foldKey, joinKey } from "../keys.js";
import { type Layer, writtenKey } from "../layer.js";
import { MASK } from "../secrets.js";
import { describeOrigin, printable } from "../text.js";
import { find, type Node } from "../tree/node.js";
import { isSecret, isSecretIn, isSecretText, isSecretValue } from "./masking.js";

function originOf(key: string, value: string | undefined, masked: boolean, writing: Writing | undefined): ValueOrigin {
  const written = writing ? writtenKey(writing.layer, writing.key) : key;
  const at = writing?.layer.locate?.(written);
  return {
    key,
    value: masked && value !== undefined ? MASK : value,
    provider: writing?.layer.provider.name,
    location: at?.column ? { file: at.file, line: at.line } : at,
    ...(!writing?.isInText && foldKey(written) !== foldKey(key) && { writtenAs: written }),
  };
}

function winningOrigin(generation: Generation, key: string, reveal?: boolean): ValueOrigin {
  const { source, partOf } = generation.rewriteOf(key) ?? {};
  const writing = generation.writingOf(key);
  const value = find(generation.tree, key)?.value ?? undefined;
  const masked = !reveal && isSecret(generation, key);
  const origin = originOf(key, value, masked, writing && partOf ? { ...writing, isInText: true } : writing);
  return source ? { ...origin, provider: source } : origin;
}

type Loser = Writing & { readonly value: string | undefined };

/** Every value of a key but the winner, highest first: those that a resolver knows of, and those in the layers. */
function losersOf(generation: Generation, key: string): Loser[] {
  const winner = generation.writingOf(key);
  const traced = (generation.resolution?.trace(key)?.origins ?? []).flatMap((origin) =>
    origin.wins ? [] : { ...origin, layer: generation.layerAt(origin.layer) as Layer },
  );
  const isListed = (layer: Layer) => layer === winner?.layer || traced.some((loser) => loser.layer === layer);
  const others = generation.layers.flatMap((layer) => {
    const value = isListed(layer) ? undefined : find(layer.tree, key)?.value;
    return value === undefined ? [] : { layer, key, value: value ?? undefined };
  });
  return [...traced, ...others].sort((a, b) => b.layer.precedence - a.layer.precedence);
}

export function explain(generation: Generation, key: string, reveal?: boolean): Explanation {
  const origin = winningOrigin(generation, key, reveal);
  const isMasked = (loser: Loser) =>
    origin.value === MASK ||
    (loser.isInText ? isSecretText(generation, loser) : isSecretIn(loser.layer, loser.key)) ||
    (!!generation.resolution && !find(loser.layer.tree, key) && isSecretValue(loser.layer, key, loser.value));
  const overridden = losersOf(generation, key).map((loser) =>
    originOf(key, loser.value, !reveal && isMasked(loser), loser),
  );
  const writing = generation.writingOf(key);
  const template = writing?.isInText ? undefined : generation.rewriteOf(writing?.key ?? key)?.template;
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
