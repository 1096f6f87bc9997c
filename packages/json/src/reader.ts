import { type ConfigurationData, type ConfigurationValue, joinKey } from "@confstack/core";
import type { ParseContext } from "@confstack/file";
import { hintFor } from "./hints.js";
import { MAPS_AND_TEXT, type Member, type Output, PAIRS_AND_TYPES } from "./output.js";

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
  readonly #output: Output;

  constructor(text: string, context: ParseContext, output: Output) {
    this.#output = output;
    this.#text = text;
    this.#context = context;
  }

  document(mustBeObject: boolean): ConfigurationValue {
    if (mustBeObject) this.#startOfObject();
    const value = this.#value(undefined, 1);
    this.#end();
    return value;
  }

  streamedDocument(): ConfigurationData {
    this.#startOfObject();
    return this.#streamedObject(1);
  }

  #startOfObject(): void {
    if (this.#peek() !== OPEN_OBJECT) this.#expected("an object at the top level, such as {}");
  }

  #end(): void {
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

  /** `path` is kept up only while marking. */
  #value(path: string | undefined, depth: number): ConfigurationValue {
    const code = this.#peek();
    if (code === QUOTE) return this.#string();
    if (code === OPEN_OBJECT || code === OPEN_LIST) {
      if (depth > MAX_DEPTH) {
        this.#context.fail(this.#at, `nesting is past the limit of ${MAX_DEPTH} levels.`, { code: "LIMIT_EXCEEDED" });
      }
      this.#at++;
      return code === OPEN_OBJECT ? this.#object(path, depth) : this.#list(path, depth);
    }
    const start = this.#at;
    if (!this.#skip(LITERAL))
      this.#expected("a value: text in double quotes, a JSON number, true, false, null, {} or []");
    if (code === LETTER_N) return null;
    if (code === LETTER_T || code === LETTER_F) return this.#output.boolean(code === LETTER_T);
    return this.#output.number(this.#text.slice(start, this.#at));
  }

  #mark(path: string | undefined, segment: string, offset: number): string {
    const key = joinKey(path, segment);
    this.#context.mark?.(key, offset);
    return key;
  }

  /** Moves past a property's name and its colon. */
  #name(code: number): string {
    if (code !== QUOTE) this.#expected('a property name in double quotes, or "}"');
    this.#context.countKeys?.(this.#at);
    const name = this.#string();
    if (this.#peek() !== COLON) this.#expected('":" after the property name');
    this.#at++;
    return name;
  }

  #object(path: string | undefined, depth: number): ConfigurationData {
    const members: Member[] = [];
    for (let code = this.#peek(); code !== CLOSE_OBJECT; code = this.#afterItem(CLOSE_OBJECT)) {
      const start = this.#at;
      const name = this.#name(code);
      members.push([name, this.#value(this.#context.mark && this.#mark(path, name, start), depth + 1)]);
    }
    this.#at++;
    return this.#output.object(members);
  }

  /** An object's members, each read only when it is asked for, and so only after all of the one before it. */
  *#streamedObject(depth: number): Generator<Member> {
    this.#at++;
    for (let code = this.#peek(); code !== CLOSE_OBJECT; code = this.#afterItem(CLOSE_OBJECT)) {
      const name = this.#name(code);
      const isObject = this.#peek() === OPEN_OBJECT && depth < MAX_DEPTH;
      yield [name, isObject ? this.#streamedObject(depth + 1) : this.#value(undefined, depth + 1)];
    }
    this.#at++;
    if (depth === 1) this.#end();
  }

  #list(path: string | undefined, depth: number): ConfigurationValue[] {
    const items: ConfigurationValue[] = [];
    for (let code = this.#peek(); code !== CLOSE_LIST; code = this.#afterItem(CLOSE_LIST)) {
      this.#context.countKeys?.(this.#at);
      items.push(this.#value(this.#context.mark && this.#mark(path, `${items.length}`, this.#at), depth + 1));
    }
    this.#at++;
    return items;
  }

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

/** As `parseTypedJson`, but parsed as the core takes it in, so that a large file is not held in two forms at once. */
export function streamJson(text: string, context: ParseContext): ConfigurationData {
  return context.mark ? parseTypedJson(text, context) : new Reader(text, context, PAIRS_AND_TYPES).streamedDocument();
}

/** JSON for `addFile`, as `addJsonFile` reads it: numbers and booleans keep their type. Its data can be read once. */
export function parseTypedJson(text: string, context: ParseContext): ConfigurationData {
  return new Reader(text, context, PAIRS_AND_TYPES).document(true) as ConfigurationData;
}

/** JSON as Maps, arrays and text, for `addFile` and `parseText`. The top level must be an object. */
export function parseJson(text: string, context: ParseContext): ConfigurationData {
  return new Reader(text, context, MAPS_AND_TEXT).document(true) as ConfigurationData;
}

/** As `parseJson`, with any value at the top level: for stores that keep JSON under a key. */
export function parseJsonValue(text: string, context: ParseContext): ConfigurationValue {
  return new Reader(text, context, MAPS_AND_TEXT).document(false);
}
