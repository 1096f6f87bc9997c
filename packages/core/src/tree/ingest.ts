import type { ConfigurationProvider, KeyWriter, StreamedData } from "../contracts.js";
import { ConfigurationError } from "../errors.js";
import { describeOrigin, quote } from "../text.js";
import { TypedText } from "../typed-text.js";
import {
  CONTINUES_NAME,
  IS_BOOLEAN,
  IS_EMPTY_SECTION,
  IS_LIST,
  IS_NUMBER,
  IS_SORTED,
  Node,
  REPLACES,
  VALUE_TRAITS,
} from "./node.js";
import { hashOf } from "./segments.js";

const MAX_DEPTH = 64;
export const MAX_SEGMENTS = 128;
const REMEMBERED_NAMES = 256;

/** Which values take the place of all that lower layers have under their key. */
export interface MergeRules {
  readonly replaceArrays?: boolean;
  readonly clearByNull?: boolean;
  readonly maxDepth?: number;
}

/** A tree and the number of keys in it. */
export interface SizedTree {
  readonly tree: Node;
  readonly size: number;
}

const tagOf = (value: unknown) => Object.prototype.toString.call(value).slice(8, -1);

const isNamedByIndex = (item: Node, index: number) => item.key === `${index}`;

export function traitOfType(type: string | undefined): number {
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

/** Makes the tree of one layer. */
class TreeWriter implements KeyWriter {
  readonly tree: Node;
  size = 0;
  isFinished = false;
  readonly #provider: ConfigurationProvider;
  readonly #rules: MergeRules;
  readonly #maxKeys: number;
  /** The section or list that is being written, and the segments that lead to it. */
  #parent: Node;
  readonly #path: string[] = [];
  #depth = 1;
  /** How many keys have been given, with a value or without. */
  #given = 0;
  /** Some recent names, by hash. Names repeat from section to section, and their nodes can share one copy. */
  #names: string[] | undefined;

  constructor(provider: ConfigurationProvider, layer: number, rules: MergeRules) {
    this.tree = new Node("", 0, layer);
    this.#parent = this.tree;
    this.#provider = provider;
    this.#rules = rules;
    this.#maxKeys = provider.maxKeys ?? Infinity;
  }

  #fail(code: string, problem: string, locate = true): never {
    const key = this.#path.join(":");
    const source = this.#provider.name;
    const location = locate ? this.#provider.locate?.(key) : undefined;
    const where = describeOrigin(location ? { location } : { provider: source });
    const column = location?.column ? `:${location.column}` : "";
    const subject = this.#path.length ? `key ${quote(key)}` : "the data";
    throw new ConfigurationError(code, `${where}${column}: ${subject} ${problem}`, { key, source, location });
  }

  #refuse(value: unknown): never {
    this.#fail("INVALID_DATA", `cannot be of type ${tagOf(value)}. Use plain objects or Maps of scalars and arrays.`);
  }

  #sharedCopy(name: string, hash: number): string {
    // The table would be most of the memory that a small layer, such as one `set`, allocates.
    if (this.size < REMEMBERED_NAMES) return name;
    this.#names ??= new Array(REMEMBERED_NAMES);
    const slot = hash % REMEMBERED_NAMES;
    if (this.#names[slot] !== name) this.#names[slot] = name;
    return this.#names[slot];
  }

  #descend(parent: Node, segment: string, traits: number): Node {
    if (this.#path.push(segment) > MAX_SEGMENTS) {
      this.#fail("LIMIT_EXCEEDED", `is past the limit of ${MAX_SEGMENTS} segments.`);
    }
    const hash = hashOf(segment);
    const known = parent.lookUp(hash, segment);
    if (known) return known;
    if (++this.size > this.#maxKeys) {
      // Finding the line would take as much memory again as the limit is there to save.
      this.#fail("LIMIT_EXCEEDED", `is past the limit of ${this.#maxKeys} keys. Raise maxKeys.`, false);
    }
    const node = new Node(this.#sharedCopy(segment, hash), hash, parent.topLayer);
    node.traits = traits;
    parent.add(node);
    return node;
  }

  /** The node for a name in the present section. Its segments stay on the path until `#leave`. */
  #enter(name: string): Node {
    if (this.isFinished) this.#fail("INVALID_DATA", "was written after writeTo had returned.");
    this.#given++;
    if (!name.includes(":")) return this.#descend(this.#parent, name, 0);
    let node = this.#parent;
    for (const segment of name.split(":", MAX_SEGMENTS + 1)) {
      node = this.#descend(node, segment, node === this.#parent ? 0 : CONTINUES_NAME);
    }
    return node;
  }

  #leave(pathLength: number): void {
    while (this.#path.length > pathLength) this.#path.pop();
  }

  value(name: string, text: string | null, type?: string): void {
    const pathLength = this.#path.length;
    const node = this.#enter(name);
    if (node.value !== undefined) this.#fail("DUPLICATE_KEY", "is a duplicate (keys match without case). Remove one.");
    node.value = text;
    node.traits |= text === null && this.#rules.clearByNull ? REPLACES : traitOfType(type);
    this.#leave(pathLength);
  }

  section(name: string, writeKeys: () => void, isList = false): void {
    const outer = this.#parent;
    const pathLength = this.#path.length;
    const node = this.#enter(name);
    const { maxDepth = MAX_DEPTH } = this.#rules;
    if (++this.#depth > maxDepth) this.#fail("LIMIT_EXCEEDED", `is past the limit of ${maxDepth} levels.`);
    const isNew = !node.own;
    const givenBefore = this.#given;
    this.#parent = node;
    writeKeys();
    this.#parent = outer;
    this.#depth--;
    this.#leave(pathLength);

    if (isList) node.traits |= this.#rules.replaceArrays ? IS_LIST | REPLACES : IS_LIST;
    if (isList && node.ownChildren().every(isNamedByIndex)) node.traits |= IS_SORTED;
    // An array that grew has room to spare, which its copy has not.
    if (isNew) node.own = node.own?.slice();
    if (this.#given === givenBefore) {
      node.value = null;
      node.traits = (node.traits & ~VALUE_TRAITS) | (isList ? 0 : IS_EMPTY_SECTION);
    }
  }

  list(name: string, writeItems: () => void): void {
    this.section(name, writeItems, true);
  }

  #copy(name: string, original: Node): void {
    const pathLength = this.#path.length;
    const node = this.#enter(name);
    if (original.value !== undefined) node.value = original.value;
    node.traits |= (original.traits & ~IS_SORTED) | (original.replacedAt >= 0 ? REPLACES : 0);
    this.#leave(pathLength);
  }

  #put(name: string, value: unknown): void {
    if (value === undefined) this.#given++;
    else if (typeof value === "string" || value === null) this.value(name, value);
    else if (["number", "boolean", "bigint"].includes(typeof value)) this.value(name, `${value}`, typeof value);
    else if (value instanceof TypedText) this.value(name, value.text, value.type);
    else if (value instanceof Node) this.#copy(name, value);
    else if (Array.isArray(value)) this.list(name, () => this.#putItems(value));
    else this.section(name, () => this.putEntries(value));
  }

  #putItems(items: readonly unknown[]): void {
    for (let index = 0; index < items.length; index++) this.#put(`${index}`, items[index]);
  }

  putEntries(section: unknown): void {
    const entries = entriesOf(section) ?? this.#refuse(section);
    if ("writeTo" in entries) {
      (entries as StreamedData).writeTo(this);
      return;
    }
    for (const entry of entries) {
      if (!Array.isArray(entry)) this.#refuse(section);
      this.#put(`${entry[0]}`, entry[1]);
    }
  }
}

/**
 * Turns a provider's data into the tree of one layer.
 * A value may also be a node of another tree, which stands for its value and traits without its children.
 */
export function ingest(data: unknown, provider: ConfigurationProvider, layer: number, rules: MergeRules): SizedTree {
  const writer = new TreeWriter(provider, layer, rules);
  writer.putEntries(data);
  writer.isFinished = true;
  return { tree: writer.tree, size: writer.size };
}
