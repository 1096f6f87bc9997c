import { ConfigurationBuilder, type ConfigurationNode } from "@confstack/core";

/** One item of `a,b,c`. */
export class CommaItem implements ConfigurationNode {
  readonly isList = false;

  constructor(
    readonly key: string,
    readonly value: string,
  ) {}

  child = () => undefined;
  children = () => [];
}

// An IPv6 address, as in "[::1]:80", also starts with a bracket.
const JSON_ARRAY = /^\[(?![\da-f]*:)/i;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;

function jsonItems(text: string): readonly ConfigurationNode[] | undefined {
  try {
    JSON.parse(text);
    // Quoted, numbers stay as they were written: 1.10 is not 1.1, and a long one keeps its digits.
    const items = JSON.parse(text.replace(STRING_OR_NUMBER, (token) => (token[0] === '"' ? token : `"${token}"`)));
    const source = { build: () => ({ name: "list", load: () => ({ items }) }) };
    return new ConfigurationBuilder().add(source).build().getSection("items").getNode()?.children();
  } catch {
    return undefined;
  }
}

/** The items of a list written as a JSON array or as `a,b,c`; `undefined` if the JSON is broken. */
export function itemsOfText(text: string): readonly ConfigurationNode[] | undefined {
  const trimmed = text.trim();
  if (JSON_ARRAY.test(trimmed)) return jsonItems(trimmed);
  return trimmed ? trimmed.split(",").map((item, index) => new CommaItem(`${index}`, item.trim())) : [];
}
