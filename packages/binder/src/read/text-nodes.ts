import { type ConfigurationNode, foldKey } from "@confstack/core";
import { isObject, own } from "../data.js";
import { inKeyOrder } from "./key-order.js";

const MAX_DEPTH = 128;
const NONE: readonly TextNode[] = [];

/** A key within one value's text: an item of `a,b,c`, or a part of JSON. It belongs to the layer of that value. */
export class TextNode implements ConfigurationNode {
  value: string | null | undefined;
  type: ConfigurationNode["type"];
  isList = false;
  readonly folded: string;
  /** Such an item is never taken apart again. */
  isCommaItem = false;
  #byFoldedKey: Map<string, TextNode> | undefined;
  #inOrder: readonly TextNode[] | undefined;

  constructor(
    readonly key: string,
    readonly topLayer: number,
    readonly continuesName = false,
  ) {
    this.folded = foldKey(key);
  }

  get firstLayer(): number {
    return this.topLayer;
  }

  get valueLayer(): number {
    return this.value === undefined ? -1 : this.topLayer;
  }

  /** A list written as text replaces the items of lower layers. */
  get replacedAt(): number {
    return this.isList ? this.topLayer : -1;
  }

  get childCount(): number {
    return this.#byFoldedKey?.size ?? 0;
  }

  child(foldedKey: string): TextNode | undefined {
    return this.#byFoldedKey?.get(foldedKey);
  }

  children(): readonly TextNode[] {
    if (!this.#byFoldedKey) return NONE;
    this.#inOrder ??= this.isList ? [...this.#byFoldedKey.values()] : inKeyOrder(this.#byFoldedKey);
    return this.#inOrder;
  }

  unsorted(): Iterable<TextNode> {
    return this.#byFoldedKey?.values() ?? NONE;
  }

  addChild(key: string, continuesName = false): TextNode {
    const fresh = new TextNode(key, this.topLayer, continuesName);
    const child = this.child(fresh.folded) ?? fresh;
    this.#byFoldedKey ??= new Map();
    this.#byFoldedKey.set(child.folded, child);
    return child;
  }
}

/** `written` is `data` with each number as its text. */
function addJson(node: TextNode, data: unknown, written: unknown, depth: number): void {
  if (depth > MAX_DEPTH) throw new RangeError("The JSON is nested too deeply.");
  if (!isObject(data)) {
    if (node.value !== undefined) throw new SyntaxError("The JSON repeats a key in another case.");
    node.value = data === null ? null : String(written);
    if (typeof data === "number") node.type = "number";
    if (typeof data === "boolean") node.type = "boolean";
    return;
  }
  node.isList = Array.isArray(data);
  const names = Object.keys(data);
  if (!names.length) node.value = null;
  for (const name of names) {
    const segments = name.split(":");
    const child = segments.reduce((parent, segment, index) => parent.addChild(segment, index > 0), node);
    addJson(child, data[name], own(written, name), depth + segments.length);
  }
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;

/** The keys in JSON text, or `undefined` if it is broken. */
export function parseJson(text: string, layer: number): TextNode | undefined {
  const top = new TextNode("", layer);
  try {
    const data = JSON.parse(text);
    // Quoted, numbers stay as they were written: 1.10 is not 1.1, and a long one keeps its digits.
    const written = JSON.parse(text.replace(STRING_OR_NUMBER, (token) => (token[0] === '"' ? token : `"${token}"`)));
    addJson(top, data, written, 0);
    return top;
  } catch {
    return undefined;
  }
}

// An IPv6 address, as in "[::1]:80", also starts with a bracket.
const JSON_ARRAY = /^\[(?![\da-f]*:)/i;
// A GUID in braces and a {{placeholder}} are not meant as JSON.
const JSON_OBJECT = /^\s*\{(?:\s*\}|[^{}:"]*[:"])/;

/** Whether text is meant as a JSON object, even if it is broken. */
export const looksLikeJsonObject = (text: string): boolean => JSON_OBJECT.test(text);

/** Which empty items of `a,,b,` count: a stray comma makes none, unless the list has a use for it. */
export type EmptyItems = "none" | "inner" | "all";

/** The items of a list written as a JSON array or as `a,b,c`; `undefined` if the JSON is broken. */
export function parseList(text: string, layer: number, emptyItems: EmptyItems): TextNode | undefined {
  const trimmed = text.trim();
  if (JSON_ARRAY.test(trimmed)) return parseJson(trimmed, layer);
  const top = new TextNode("", layer);
  top.isList = true;
  const items = trimmed ? trimmed.split(",").map((item) => item.trim()) : [];
  for (const [index, item] of items.entries()) {
    const counts = item || emptyItems === "all" || (emptyItems === "inner" && index < items.length - 1);
    if (!counts) continue;
    const node = top.addChild(`${top.childCount}`);
    node.value = item;
    node.isCommaItem = true;
  }
  return top;
}
