import type { ConfigurationProvider } from "../contracts.js";
import { ConfigurationError } from "../errors.js";
import { foldKey } from "../keys.js";
import { describeOrigin, quote } from "../text.js";
import { Node } from "./node.js";

const MAX_DEPTH = 64;
const MAX_SEGMENTS = 128;
const MAX_REMEMBERED_FOLDS = 1024;

const tagOf = (value: unknown) => Object.prototype.toString.call(value).slice(8, -1);

/** Turns a provider's data into one layer's tree, and counts its keys. */
export function ingest(data: unknown, provider: ConfigurationProvider): { tree: Node; size: number } {
  const tree = new Node("");
  const path: string[] = [];
  // Names repeat from section to section; folding each once saves both time and memory.
  const folds = new Map<string, string>();
  let size = 0;

  function fail(code: string, problem: string): never {
    const key = path.join(":");
    const source = provider.name;
    const location = provider.locate?.(key);
    const where =
      describeOrigin(location ? { location } : { provider: source }) + (location?.column ? `:${location.column}` : "");
    const subject = path.length ? `key ${quote(key)}` : "the data";
    throw new ConfigurationError(code, `${where}: ${subject} ${problem}`, { key, source, location });
  }

  function descend(parent: Node, segment: string): Node {
    if (path.push(segment) > MAX_SEGMENTS) fail("LIMIT_EXCEEDED", `is past the limit of ${MAX_SEGMENTS} segments.`);
    let folded = folds.get(segment);
    if (folded === undefined) {
      folded = foldKey(segment);
      if (folds.size < MAX_REMEMBERED_FOLDS) folds.set(segment, folded);
    }
    parent.own ??= new Map();
    let node = parent.own.get(folded);
    if (!node) {
      node = new Node(segment);
      parent.own.set(folded, node);
      parent.sorted = undefined;
      size++;
    }
    return node;
  }

  function put(parent: Node, key: string, value: unknown, depth: number): void {
    if (value === undefined) return;
    const pathLength = path.length;
    let node = parent;
    if (key.includes(":")) for (const segment of key.split(":", MAX_SEGMENTS + 1)) node = descend(node, segment);
    else node = descend(node, key);

    if (typeof value === "object" && value !== null) {
      fill(node, value, depth + 1);
    } else {
      if (typeof value === "function" || typeof value === "symbol") refuse(value);
      if (node.value !== undefined) fail("DUPLICATE_KEY", "is a duplicate (keys match without case). Remove one.");
      node.value = value === null ? null : `${value}`;
    }
    while (path.length > pathLength) path.pop();
  }

  function fill(node: Node, container: unknown, depth: number): void {
    if (depth > MAX_DEPTH) fail("LIMIT_EXCEEDED", `is past the limit of ${MAX_DEPTH} levels.`);
    const visit = (value: unknown, key: unknown) => put(node, `${key}`, value, depth);
    if (container instanceof Map) {
      container.forEach(visit);
      if (!container.size) node.value = null;
    } else if (Array.isArray(container) && node !== tree) {
      node.isList = true;
      const isNew = !node.own;
      container.forEach(visit);
      if (isNew) node.sorted = node.own && [...node.own.values()];
      if (!container.length) node.value = null;
    } else if (tagOf(container) === "Object" || tagOf(container) === "Module") {
      fill(node, new Map(Object.entries(container as object)), depth);
    } else refuse(container);
  }

  function refuse(value: unknown): never {
    fail("INVALID_DATA", `cannot be of type ${tagOf(value)}. Use plain objects or Maps of scalars and arrays.`);
  }

  fill(tree, data, 1);
  tree.value = undefined;
  return { tree, size };
}
