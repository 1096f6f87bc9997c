// A list or a section may be written as one value's text. These are the syntaxes.
import type { ConfigurationNode, KeyWriter } from "@confstack/core";
import { isObject, own } from "../data.js";
import type { Standing } from "./standing.js";

// An IPv6 address, as in "[::1]:80", also starts with a bracket.
const JSON_ARRAY = /^\s*\[(?![\da-f]*:)/i;
// A GUID in braces and a {{placeholder}} are not meant as JSON.
const JSON_OBJECT = /^\s*\{(?:\s*\}|[^{}:"]*[:"])/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;
const PAIR = /^\s*([^=\s,;:/?][^=,;/?]*?)\s*=(.*)$/s;

/** The lists and records that were written with commas. Their items are never taken apart again. */
export const commaSeparated = new WeakSet<ConfigurationNode>();

export const isCommaItem = ({ valued }: Standing): boolean =>
  !!valued?.parent && commaSeparated.has(valued.parent.node);

/** Whether a key's text is meant as a JSON object, even if it is broken. */
export const holdsJsonObject = (standing: Standing): boolean =>
  !!standing.text && JSON_OBJECT.test(standing.text) && !isCommaItem(standing);

/** Whether text is meant as a JSON array, even if it is broken. */
export const looksLikeJsonArray = (text: string): boolean => JSON_ARRAY.test(text);

/** Whether text starts as `a=1,b=2` does. */
export const looksLikePairs = (text: string): boolean => PAIR.test(text.slice(0, 1024));

/** About how many keys text holds, found without the memory that opening it takes. */
export function countKeysIn(text: string, isJson: boolean): number {
  let count = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === "," || (isJson && (character === "{" || character === "[") && !isCloser(text[index + 1])))
      count++;
    else if (isJson && character === '"') {
      for (index++; index < text.length && text[index] !== '"'; index++) if (text[index] === "\\") index++;
    }
  }
  return isJson ? count : count + 1;
}

const isCloser = (character: string | undefined) => character === "}" || character === "]";

/** `written` is `data` with each number as its text. */
function writeJson(writer: KeyWriter, name: string, data: unknown, written: unknown): void {
  const writeKeys = () => {
    for (const key of Object.keys(data as object)) writeJson(writer, key, own(data, key), own(written, key));
  };
  if (Array.isArray(data)) writer.list(name, writeKeys);
  else if (isObject(data)) writer.section(name, writeKeys);
  else if (data === null || typeof data === "string") writer.value(name, data);
  else writer.value(name, String(written), typeof data === "number" ? "number" : "boolean");
}

/** Writes the keys of JSON text under a name. Throws if it is broken. */
export function jsonWriter(text: string): (writer: KeyWriter, name: string) => void {
  const data = JSON.parse(text);
  // Quoted, numbers stay as they were written: 1.10 is not 1.1, and a long one keeps its digits.
  const written = JSON.parse(text.replace(STRING_OR_NUMBER, (token) => (token[0] === '"' ? token : `"${token}"`)));
  return (writer, name) => writeJson(writer, name, data, written);
}

/** Which empty items of `a,,b,` count: a stray comma makes none, unless the list has a use for it. */
export type EmptyItems = "none" | "inner" | "all";

/** The items of `"a","b"`. A .env file has taken the outer quotes off already. */
export function quotedItems(text: string): string[] | undefined {
  for (const quote of ['"', "'"]) {
    const inner = text.startsWith(quote) && text.endsWith(quote) ? text.slice(1, -1) : text;
    const items = inner.includes(quote) ? inner.split(new RegExp(`${quote}\\s*,\\s*${quote}`)) : [];
    if (items.length > 1 && !items.some((item) => item.includes(quote))) return items;
  }
  return undefined;
}

/** The items of `a,b,c`. */
export function commaItems(text: string, emptyItems: EmptyItems): string[] {
  const items = text ? text.split(",").map((item) => item.trim()) : [];
  if (emptyItems === "all") return items;
  return items.filter((item, index) => item || (emptyItems === "inner" && index < items.length - 1));
}

/** Writes the entries of `a=1,b=2` under a name. Throws if an item is no pair, as when a value has a comma. */
export function pairsWriter(text: string): (writer: KeyWriter, name: string) => void {
  const pairs = commaItems(text, "none").map((item) => PAIR.exec(item) as RegExpExecArray);
  return (writer, name) =>
    writer.section(name, () => {
      for (const [, key, value] of pairs) writer.value(key as string, (value as string).trim());
    });
}
