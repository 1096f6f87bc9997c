// smol-toml judges values and whatever is doubtful, and decodes strings. But it gives no lines and makes 1.1 of 1.10,
// so this lenient reading finds where each key is and how each value was written.
import { type ConfigurationValue, joinKey, TypedText } from "@confstack/core";
import type { ParseContext } from "@confstack/file";
import { hintFor } from "./hints.js";
import { decodeString, failTooDeep, isValidValue, MAX_DEPTH } from "./validate.js";

type Table = Map<string, ConfigurationValue>;

/** A table, its depth, and its full key, which is kept up only while marking. */
interface Place {
  readonly table: Table;
  readonly path: string | undefined;
  readonly depth: number;
}

const SPACE = /[ \t]*/y;
const BLANK = /[ \t\r\n]*/y;
const COMMENT = /#[^\n]*/y;
const BARE_KEY = /[\w-]*/y;
const BARE_VALUE = /(?:\d{4}-\d\d-\d\d (?=\d))?[\w:.+-]*/y;
const QUOTE_OR_ESCAPE = /["\\]/g;
const END_OF_LINE = /[ \t]*(?:[#\r\n]|$)/y;
const SEVERAL_LINES = /^(?:"""|''')/;
const NEEDS_DECODING = /[\\\n]/;
const DATE_OR_TIME = /^(?:\d{4}-|\d\d:)/;
/** The parser makes a bigint of a long integer, in quadratic time. */
const MAX_BARE_VALUE = 10_000;

/** A document's tables. */
export interface Tables {
  readonly top: Table;
  /** Whether each key and value is valid by itself, and no statement comes back to what another has made. */
  readonly isPlainlyValid: boolean;
}

class Reader {
  #at = 0;
  #isPlainlyValid: boolean;
  /** The tables and lists that were written as values, and that nothing may add to. */
  readonly #closed = new Set<unknown>();
  readonly #text: string;
  readonly #context: ParseContext;

  constructor(text: string, context: ParseContext) {
    this.#text = text;
    this.#context = context;
    // While marking, the values are not checked again.
    this.#isPlainlyValid = !context.mark;
  }

  document(): Tables {
    const text = this.#text;
    const top: Place = { table: new Map(), path: undefined, depth: 1 };
    let place = top;
    // The parser allows a second byte order mark.
    this.#skip("\ufeff");
    for (this.#skipBlank(); this.#at < text.length; this.#skipBlank()) {
      if (text[this.#at] === "[") place = this.#header(top);
      else this.#assignment(place);
      END_OF_LINE.lastIndex = this.#at;
      this.#isPlainlyValid &&= END_OF_LINE.test(text);
    }
    return { top: top.table, isPlainlyValid: this.#isPlainlyValid };
  }

  #expected(what: string, offset = this.#at): never {
    return this.#context.fail(offset, `expected ${what}.${hintFor(this.#text, offset)}`);
  }

  #take(pattern: RegExp): string {
    const start = this.#at;
    pattern.lastIndex = start;
    if (pattern.test(this.#text)) this.#at = pattern.lastIndex;
    return this.#text.slice(start, this.#at);
  }

  #skip(literal: string): boolean {
    const found = this.#text.startsWith(literal, this.#at);
    if (found) this.#at += literal.length;
    return found;
  }

  #skipBlank(): void {
    do this.#take(BLANK);
    while (this.#take(COMMENT));
  }

  /** Counts and marks a new key or item, and returns its path. */
  #add(parentPath: string | undefined, name: string, offset: number): string | undefined {
    this.#context.countKeys?.(offset);
    const path = this.#context.mark && joinKey(parentPath, name);
    if (path !== undefined) this.#context.mark?.(path, offset);
    return path;
  }

  /** Goes into a table, making it if need be. A list of tables stands for its last one. */
  #enter({ table, path, depth }: Place, name: string, offset: number): Place {
    if (depth >= MAX_DEPTH) failTooDeep(offset, this.#context);
    if (!table.has(name)) {
      this.#add(path, name, offset);
      table.set(name, new Map());
    }
    const found = table.get(name);
    if (this.#closed.has(found)) this.#isPlainlyValid = false;
    const isList = Array.isArray(found);
    const inner = isList ? found.at(-1) : found;
    if (!(inner instanceof Map)) this.#expected("a table, but this key already has a value", offset);
    const innerPath = this.#context.mark && joinKey(path, isList ? `${name}:${found.length - 1}` : name);
    return { table: inner, path: innerPath, depth: depth + (isList ? 2 : 1) };
  }

  #quotedName(): string | undefined {
    const start = this.#at;
    const name = this.#string();
    if (name === undefined) return undefined;
    const written = this.#text.slice(start, this.#at);
    this.#isPlainlyValid &&= !SEVERAL_LINES.test(written) && isValidValue(written);
    return name;
  }

  /** Reads a dotted key, and returns its last name with the table that holds it. */
  #key(from: Place): { place: Place; name: string } {
    const start = this.#at;
    for (let place = from; ; ) {
      this.#take(SPACE);
      const name = this.#quotedName() ?? (this.#take(BARE_KEY) || this.#expected("a key"));
      this.#take(SPACE);
      if (!this.#skip(".")) return { place, name };
      place = this.#enter(place, name, start);
    }
  }

  #header(top: Place): Place {
    const start = this.#at++;
    const isItem = this.#skip("[");
    const { place, name } = this.#key(top);
    if (!this.#skip(isItem ? "]]" : "]")) this.#expected('"]" after the name of the table');
    if (isItem) {
      if (!place.table.has(name)) {
        this.#add(place.path, name, start);
        place.table.set(name, []);
      }
      const list = place.table.get(name);
      if (!Array.isArray(list)) this.#expected("a list of tables, but this key is already something else", start);
      this.#add(this.#context.mark && joinKey(place.path, name), `${list.length}`, start);
      list.push(new Map());
    } else if (place.table.has(name)) this.#isPlainlyValid = false;
    return this.#enter(place, name, start);
  }

  #assignment(from: Place): void {
    const start = this.#at;
    const { place, name } = this.#key(from);
    if (!this.#skip("=")) this.#expected('"=" after the key');
    this.#take(SPACE);
    if (place.table.has(name)) this.#isPlainlyValid = false;
    const value = this.#value(this.#add(place.path, name, start), place.depth + 1);
    if (value instanceof Map || Array.isArray(value)) this.#closed.add(value);
    place.table.set(name, value);
  }

  #value(path: string | undefined, depth: number): ConfigurationValue {
    if (this.#skip("[")) {
      const items: ConfigurationValue[] = [];
      this.#items("]", depth, () => items.push(this.#value(this.#add(path, `${items.length}`, this.#at), depth + 1)));
      // A copy has no room to spare, which is most of a short array.
      return items.slice();
    }
    if (this.#skip("{")) {
      const place: Place = { table: new Map(), path, depth };
      this.#items("}", depth, () => this.#assignment(place));
      return place.table;
    }
    const start = this.#at;
    const value = this.#string() ?? this.#bareValue();
    this.#isPlainlyValid &&= isValidValue(this.#text.slice(start, this.#at));
    return value;
  }

  #items(closer: string, depth: number, readItem: () => void): void {
    if (depth > MAX_DEPTH) failTooDeep(this.#at - 1, this.#context);
    for (this.#skipBlank(); !this.#skip(closer); this.#skipBlank()) {
      readItem();
      this.#skipBlank();
      if (!this.#skip(",") && this.#text[this.#at] !== closer) this.#expected(`"," or "${closer}" after the value`);
    }
  }

  #bareValue(): ConfigurationValue {
    const start = this.#at;
    const written = this.#take(BARE_VALUE) || this.#expected("a value");
    if (written.length > MAX_BARE_VALUE) {
      const reason = `a value without quotes is past the limit of ${MAX_BARE_VALUE} characters.`;
      this.#context.fail(start, reason, { code: "LIMIT_EXCEEDED" });
    }
    if (written === "true" || written === "false") return written === "true";
    return DATE_OR_TIME.test(written) ? written : new TypedText(written, "number");
  }

  /** The index of the next quote that is not escaped, or -1. */
  #findQuote(quote: string, from: number): number {
    if (quote === "'") return this.#text.indexOf(quote, from);
    QUOTE_OR_ESCAPE.lastIndex = from;
    while (QUOTE_OR_ESCAPE.test(this.#text)) {
      if (this.#text[QUOTE_OR_ESCAPE.lastIndex - 1] === quote) return QUOTE_OR_ESCAPE.lastIndex - 1;
      QUOTE_OR_ESCAPE.lastIndex++;
    }
    return -1;
  }

  /** Reads a string of any of the four kinds, if one starts here. */
  #string(): string | undefined {
    const text = this.#text;
    const start = this.#at;
    const quote = text.charAt(start);
    if (quote !== '"' && quote !== "'") return undefined;
    const delimiter = text.startsWith(quote.repeat(3), start) ? quote.repeat(3) : quote;
    let end = this.#findQuote(quote, start + delimiter.length);
    while (end >= 0 && !text.startsWith(delimiter, end)) end = this.#findQuote(quote, end + 1);
    if (end < 0) this.#expected("this text to have a closing quote");
    // Up to two quotes just before the closing three belong to the text. The parser loses them after a line-ending backslash.
    let lastQuotes = "";
    while (delimiter !== quote && lastQuotes.length < 2 && text[end + 3 + lastQuotes.length] === quote)
      lastQuotes += quote;
    this.#at = end + delimiter.length + lastQuotes.length;

    const inside = text.slice(start + delimiter.length, end);
    const decoded = NEEDS_DECODING.test(inside) ? decodeString(text.slice(start, end + delimiter.length)) : inside;
    return (decoded ?? this.#expected("valid escapes and a closing quote in this text", start)) + lastQuotes;
  }
}

/** Reads a document's tables. It refuses only what it cannot make out, so what is not plainly valid must be validated. */
export function readTables(text: string, context: ParseContext): Tables {
  return new Reader(text, context).document();
}
