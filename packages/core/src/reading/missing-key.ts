import { ConfigurationError } from "../errors.js";
import type { Generation } from "../generation.js";
import { foldKey, joinKey } from "../keys.js";
import { closestName, printable, quote } from "../text.js";
import { find, type Node } from "../tree/node.js";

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
  const sentences = [`Key ${quote(key)} ${find(generation.tree, key) ? "has no value" : "is missing"}.`];
  if (nearest && foldKey(nearest) !== foldKey(key)) sentences.push(`Did you mean ${quote(nearest)}?`);
  const alternative = variable ? ` or as the variable ${variable}` : "";
  sentences.push(`Set it in a source (${sources.join(", ") || "none"})${alternative}.`);
  return new ConfigurationError("MISSING_KEY", printable(sentences.join(" ")), { key });
}
