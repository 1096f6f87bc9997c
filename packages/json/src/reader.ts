import {
  type ConfigurationData,
  type ConfigurationValue,
  joinKey,
  type KeyWriter,
  type StreamedData,
} from "@confstack/core";
import type { ParseContext } from "@confstack/file";
import { hintFor } from "./hints.js";
import { collect, MAPS_AND_TEXT, type Output, PAIRS_AND_TYPES } from "./output.js";

const MAX_DEPTH = 64;
const QUOTE = 0x22;
const COMMA = 0x2c;
const SLASH = 0x2f;
const COLON = 0x3a;
const OPEN_LIST = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_LIST = 0x5d;
const LETTER_F = 0x66;
const LETTER_N = 0x6e;
const LETTER_T = 0x74;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.+-])|(?:true|false|null)\b/y;
const ESCAPE =
  /\\(?:["\\/bfnrt]|u(?![dD][89a-fA-F])[\da-fA-F]{4}|u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2})/y;
// Anything but a quote, a backslash or a control character.
const PLAIN_TEXT = /[ !#-[\]-\uffff]*/y;
const REST_OF_LINE = /[^\r\n]*/y;

/** One pass over JSON with comments and trailing commas. */
class Reader {
  #at = 0;
  readonly #text: string;
  readonly #context: ParseContext;
  readonly #writer: KeyWriter;
  #depth = 0;
  /** The key of the value that is being read. It is kept up only while marking. */
  #key: string | undefined;

  constructor(text: string, context: ParseContext, writer: KeyWriter) {
    this.#text = text;
    this.#context = context;
    this.#writer = writer;
  }

  requireObject(): void {
    if (this.#peek() !== OPEN_OBJECT) this.#expected("an object at the top level, such as {}");
  }

  requireEnd(): void {
    if (!Number.isNaN(this.#peek())) this.#expected("nothing more after the top-level value");
  }

  #expected(what: string): never {
    return this.#context.fail(this.#at, `expected ${what}${hintFor(this.#text, this.#at)}.`);
  }

  /** Moves past a match of a sticky pattern, if there is one here. */
  #skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    if (!pattern.test(this.#text)) return false;
    this.#at = pattern.lastIndex;
    return true;
  }

  /** Moves past white space and comments, and returns the next character's code: NaN at the end. */
  #peek(): number {
    const text = this.#text;
    while (this.#at < text.length) {
      const code = text.charCodeAt(this.#at);
      if (code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09) this.#at++;
      else if (code !== SLASH || !this.#comment()) return code;
    }
    return Number.NaN;
  }

  #comment(): boolean {
    if (this.#text.startsWith("//", this.#at)) return this.#skip(REST_OF_LINE);
    if (!this.#text.startsWith("/*", this.#at)) return false;
    const end = this.#text.indexOf("*/", this.#at + 2);
    if (end < 0) this.#context.fail(this.#at, "this comment is never closed with */.");
    this.#at = end + 2;
    return true;
  }

  readValue(name: string): void {
    const code = this.#peek();
    if (code === QUOTE) this.#writer.value(name, this.#string());
    else if (code === OPEN_OBJECT || code === OPEN_LIST) {
      if (this.#depth >= MAX_DEPTH) {
        this.#context.fail(this.#at, `nesting is past the limit of ${MAX_DEPTH} levels.`, { code: "LIMIT_EXCEEDED" });
      }
      if (code === OPEN_OBJECT) this.#writer.section(name, this.readMembers);
      else this.#writer.list(name, this.#readItems);
    } else this.#literal(name, code);
  }

  #literal(name: string, code: number): void {
    const start = this.#at;
    if (!this.#skip(LITERAL)) {
      this.#expected("a value: text in double quotes, a JSON number, true, false, null, {} or []");
    }
    if (code === LETTER_N) this.#writer.value(name, null);
    else if (code === LETTER_T) this.#writer.value(name, "true", "boolean");
    else if (code === LETTER_F) this.#writer.value(name, "false", "boolean");
    else this.#writer.value(name, this.#text.slice(start, this.#at), "number");
  }

  #mark(path: string | undefined, name: string, offset: number): void {
    if (!this.#context.mark) return;
    this.#key = joinKey(path, name);
    this.#context.mark(this.#key, offset);
  }

  /** Reads an object, from its opening brace. */
  readonly readMembers = (): void => {
    const path = this.#key;
    this.#at++;
    this.#depth++;
    for (let code = this.#peek(); code !== CLOSE_OBJECT; code = this.#afterItem(CLOSE_OBJECT)) {
      const start = this.#at;
      if (code !== QUOTE) this.#expected('a property name in double quotes, or "}"');
      this.#context.countKeys?.(start);
      const name = this.#string();
      if (this.#peek() !== COLON) this.#expected('":" after the property name');
      this.#at++;
      this.#mark(path, name, start);
      this.readValue(name);
    }
    this.#at++;
    this.#depth--;
  };

  readonly #readItems = (): void => {
    const path = this.#key;
    this.#at++;
    this.#depth++;
    for (let code = this.#peek(), index = 0; code !== CLOSE_LIST; code = this.#afterItem(CLOSE_LIST)) {
      const name = `${index++}`;
      this.#context.countKeys?.(this.#at);
      this.#mark(path, name, this.#at);
      this.readValue(name);
    }
    this.#at++;
    this.#depth--;
  };

  #afterItem(closer: number): number {
    const code = this.#peek();
    if (code === closer) return code;
    if (code !== COMMA) this.#expected(`"," or "${String.fromCharCode(closer)}" after the value`);
    this.#at++;
    return this.#peek();
  }

  #string(): string {
    const text = this.#text;
    const start = this.#at++;
    let escaped = false;
    for (this.#skip(PLAIN_TEXT); text.charCodeAt(this.#at) !== QUOTE; this.#skip(PLAIN_TEXT)) {
      if (text.charCodeAt(this.#at) !== BACKSLASH)
        this.#expected("a closing double quote, or an escape such as \\n or \\t");
      if (!this.#skip(ESCAPE)) this.#context.fail(this.#at, "this escape is not valid. Write a backslash as \\\\.");
      escaped = true;
    }
    const end = this.#at++;
    return escaped ? JSON.parse(text.slice(start, end + 1)) : text.slice(start + 1, end);
  }
}

function parse(text: string, context: ParseContext, output: Output, mustBeObject: boolean): ConfigurationValue {
  return collect(output, (writer) => {
    const reader = new Reader(text, context, writer);
    if (mustBeObject) reader.requireObject();
    reader.readValue("");
    reader.requireEnd();
  });
}

/** As `parseTypedJson`, but parsed as the core takes it in, so that a large file is not held in two forms at once. */
export function streamJson(text: string, context: ParseContext): ConfigurationData {
  if (context.mark) return parseTypedJson(text, context);
  const data: StreamedData = {
    [Symbol.iterator]: () => parseTypedJson(text, context) as IterableIterator<[string, ConfigurationValue]>,
    writeTo(writer) {
      const reader = new Reader(text, context, writer);
      reader.requireObject();
      reader.readMembers();
      reader.requireEnd();
    },
  };
  return data;
}

/** JSON for `addFile`, as `addJsonFile` reads it: numbers and booleans keep their type. Its data can be read once. */
export function parseTypedJson(text: string, context: ParseContext): ConfigurationData {
  return parse(text, context, PAIRS_AND_TYPES, true) as ConfigurationData;
}

/** JSON as Maps, arrays and text, for `addFile` and `parseText`. The top level must be an object. */
export function parseJson(text: string, context: ParseContext): ConfigurationData {
  return parse(text, context, MAPS_AND_TEXT, true) as ConfigurationData;
}

/** As `parseJson`, with any value at the top level: for stores that keep JSON under a key. */
export function parseJsonValue(text: string, context: ParseContext): ConfigurationValue {
  return parse(text, context, MAPS_AND_TEXT, false);
}
