import type { ConfigurationProvider } from "../contracts.js";
import { ConfigurationError } from "../errors.js";
import { foldKey } from "../keys.js";
import { describeOrigin, quote } from "../text.js";
import { TypedText } from "../typed-text.js";
import { CONTINUES_NAME, IS_BOOLEAN, IS_LIST, IS_NUMBER, Node, REPLACES, VALUE_TRAITS } from "./node.js";

const MAX_DEPTH = 64;
const MAX_SEGMENTS = 128;
const MAX_REMEMBERED_NAMES = 1024;

/** Which values take the place of all that lower layers have under their key. */
export interface MergeRules {
  readonly replaceArrays?: boolean;
  readonly clearByNull?: boolean;
}

/** A tree and the number of keys in it. */
export interface SizedTree {
  readonly tree: Node;
  readonly size: number;
}

const tagOf = (value: unknown) => Object.prototype.toString.call(value).slice(8, -1);

function traitOfType(type: string): number {
  if (type === "number") return IS_NUMBER;
  return type === "boolean" ? IS_BOOLEAN : 0;
}

/** The entries of a section, or `undefined` for anything that is not one. */
function entriesOf(value: unknown): Iterable<unknown> | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (Symbol.iterator in value) {
    const holdsItems = Array.isArray(value) || value instanceof Set || ArrayBuffer.isView(value);
    return holdsItems ? undefined : (value as Iterable<unknown>);
  }
  return tagOf(value) === "Object" || tagOf(value) === "Module" ? Object.entries(value) : undefined;
}

/**
 * Turns a provider's data into the tree of one layer.
 * A value may also be a node of another tree, which stands for its value and traits without its children.
 */
export function ingest(data: unknown, provider: ConfigurationProvider, layer: number, rules: MergeRules): SizedTree {
  const { maxKeys = Infinity } = provider;
  const tree = new Node("", "", layer);
  const path: string[] = [];
  // Names repeat from section to section; folding and keeping each once saves both time and memory.
  const names = new Map<string, { key: string; folded: string }>();
  let size = 0;

  function fail(code: string, problem: string, locate = true): never {
    const key = path.join(":");
    const source = provider.name;
    const location = locate ? provider.locate?.(key) : undefined;
    const where = describeOrigin(location ? { location } : { provider: source });
    const column = location?.column ? `:${location.column}` : "";
    const subject = path.length ? `key ${quote(key)}` : "the data";
    throw new ConfigurationError(code, `${where}${column}: ${subject} ${problem}`, { key, source, location });
  }

  function refuse(value: unknown): never {
    fail("INVALID_DATA", `cannot be of type ${tagOf(value)}. Use plain objects or Maps of scalars and arrays.`);
  }

  function descend(parent: Node, segment: string, traits: number): Node {
    if (path.push(segment) > MAX_SEGMENTS) fail("LIMIT_EXCEEDED", `is past the limit of ${MAX_SEGMENTS} segments.`);
    let name = names.get(segment);
    if (!name) {
      name = { key: segment, folded: foldKey(segment) };
      if (names.size < MAX_REMEMBERED_NAMES) names.set(segment, name);
    }
    let node = parent.ownChild(name.folded);
    if (!node) {
      // Finding the line would take as much memory again as the limit is there to save.
      if (++size > maxKeys) fail("LIMIT_EXCEEDED", `is past the limit of ${maxKeys} keys. Raise maxKeys.`, false);
      node = new Node(name.key, name.folded, layer);
      node.traits = traits;
      parent.add(node);
    }
    return node;
  }

  function write(node: Node, value: string | null, traits: number): void {
    if (node.value !== undefined) fail("DUPLICATE_KEY", "is a duplicate (keys match without case). Remove one.");
    node.value = value;
    node.traits |= traits;
  }

  function put(parent: Node, key: string, value: unknown, depth: number): void {
    if (value === undefined) return;
    const pathLength = path.length;
    let node = parent;
    if (!key.includes(":")) node = descend(parent, key, 0);
    else {
      for (const segment of key.split(":", MAX_SEGMENTS + 1)) {
        node = descend(node, segment, node === parent ? 0 : CONTINUES_NAME);
      }
    }

    if (typeof value === "string") write(node, value, 0);
    else if (value === null) write(node, null, rules.clearByNull ? REPLACES : 0);
    else if (typeof value === "function" || typeof value === "symbol") refuse(value);
    else if (typeof value !== "object") write(node, `${value}`, traitOfType(typeof value));
    else if (value instanceof TypedText) write(node, value.text, traitOfType(value.type));
    else if (value instanceof Node) {
      if (value.value !== undefined) node.value = value.value;
      node.traits |= value.traits | (value.replacedAt >= 0 ? REPLACES : 0);
    } else fill(node, value, depth + 1);
    while (path.length > pathLength) path.pop();
  }

  function fillList(node: Node, items: readonly unknown[], depth: number): number {
    node.traits |= rules.replaceArrays ? IS_LIST | REPLACES : IS_LIST;
    for (let index = 0; index < items.length; index++) put(node, `${index}`, items[index], depth);
    return items.length;
  }

  function fillSection(node: Node, section: unknown, depth: number): number {
    let count = 0;
    for (const entry of entriesOf(section) ?? refuse(section)) {
      if (!Array.isArray(entry)) refuse(section);
      put(node, `${entry[0]}`, entry[1], depth);
      count++;
    }
    return count;
  }

  function fill(node: Node, container: unknown, depth: number): void {
    if (depth > MAX_DEPTH) fail("LIMIT_EXCEEDED", `is past the limit of ${MAX_DEPTH} levels.`);
    const isNew = !node.own;
    const isList = Array.isArray(container) && node !== tree;
    const count = isList ? fillList(node, container, depth) : fillSection(node, container, depth);
    if (!count) {
      node.value = null;
      node.traits &= ~VALUE_TRAITS;
    }
    // An array that grew has room to spare, which its copy has not.
    if (Array.isArray(node.own)) node.own = node.own.slice();
    if (isList && isNew && node.own) node.sorted = Array.isArray(node.own) ? node.own : [...node.own.values()];
  }

  fill(tree, data, 1);
  tree.value = undefined;
  return { tree, size };
}
