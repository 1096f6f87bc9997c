import type { Location } from "@confstack/core";
import { joined, type Value } from "../container.js";
import { errorAt } from "../nodes.js";

/** The value of a name, if the files give it one. Any other is the shell's to set. */
export type Lookup = (name: string) => Value | undefined;

const MAX_NESTING = 64;

export const fromShell = (name: string, location: Location): Value => ({
  text: undefined,
  from: `the shell's ${name}`,
  location,
});

/** The offset of the brace that closes the one at `open`, or -1. */
function closingBrace(text: string, open: number): number {
  for (let at = open, depth = 0; at < text.length; at++) {
    if (text[at] === "{") depth++;
    if (text[at] === "}" && --depth === 0) return at;
  }
  return text.lastIndexOf("}");
}

/** The text and the references in it, in order. A default is taken where the shell need not set the name. */
export function piecesOf(text: string, location: Location, lookup: Lookup, depth = 0): (string | Value)[] {
  function resolve(expression: string): string | Value {
    const [, name, colon, operator, operand = ""] = /^([A-Za-z_]\w*)(?:(:?)([-+?])(.*))?$/s.exec(expression) ?? [];
    if (!name || depth > MAX_NESTING) {
      throw errorAt(location, "Compose cannot read this ${…}. Write $$ for a dollar sign that is only text.");
    }
    const value = lookup(name);
    const other = () => joined(piecesOf(operand, location, lookup, depth + 1), location);
    if (!value) return operator === "-" ? other() : fromShell(name, location);
    const isBlank = colon && value.text === "";
    if (operator === "+" && value.text !== undefined) return isBlank ? "" : other();
    return operator === "-" && isBlank ? other() : value;
  }

  const pieces: (string | Value)[] = [];
  const reference = /\$(?:\$|\{|[A-Za-z_]\w*)/g;
  let end = 0;
  for (let match = reference.exec(text); match; match = reference.exec(text)) {
    pieces.push(text.slice(end, match.index));
    if (match[0] === "${") {
      const close = closingBrace(text, match.index + 1);
      pieces.push(resolve(close < match.index ? "" : text.slice(match.index + 2, close)));
      reference.lastIndex = close + 1;
    } else pieces.push(match[0] === "$$" ? "$" : resolve(match[0].slice(1)));
    end = reference.lastIndex;
  }
  return [...pieces, text.slice(end)];
}

export const interpolate = (text: string, location: Location, lookup: Lookup): Value =>
  joined(piecesOf(text, location, lookup), location);
