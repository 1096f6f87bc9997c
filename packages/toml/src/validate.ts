import type { ParseContext } from "@confstack/file";
import { parse, TomlError } from "smol-toml";
import { hintFor } from "./hints.js";

export const MAX_DEPTH = 64;

export function failTooDeep(offset: number, context: ParseContext): never {
  return context.fail(offset, `nesting is past the limit of ${MAX_DEPTH} levels.`, { code: "LIMIT_EXCEEDED" });
}

function offsetOf(text: string, { line, column }: TomlError): number {
  let lineStart = 0;
  for (let count = 1; count < line; count++) lineStart = text.indexOf("\n", lineStart) + 1;
  return Math.min(lineStart + column - 1, text.length);
}

const parseStrictly = (text: string) => parse(text, { maxDepth: MAX_DEPTH, integersAsBigInt: "asNeeded" });

const PLAIN_TEXT = /"[ !#-[\]-~\xa0-\ud7ff]*"|'[ -&(-~\xa0-\ud7ff]*'/;
const PLAIN_NUMBER = /-?(?:0|[1-9]\d{0,14})(?:\.\d{1,15})?/;
/** Most of a large file is such values, which need no parser. */
const PLAIN_VALUE = new RegExp(`^(?:${PLAIN_TEXT.source}|${PLAIN_NUMBER.source}|true|false)$`);
const CONTROL_CHARACTER = /[^\t\n\r -~\x80-\uffff]|\r(?!\n)/;

/** Without one, all the comments and blank lines are valid. */
export const hasControlCharacter = (text: string): boolean => CONTROL_CHARACTER.test(text);

/** Whether a string, number or date is validly written. The parser needs much memory for a whole large document. */
export function isValidValue(written: string): boolean {
  if (PLAIN_VALUE.test(written)) return true;
  try {
    parseStrictly(`value=${written}`);
    return true;
  } catch (error) {
    if (error instanceof TomlError) return false;
    throw error;
  }
}

/** Holds the text to the TOML specification. The parser's errors quote the text, so only their reason is kept. */
export function validate(text: string, context: ParseContext): void {
  try {
    parseStrictly(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const offset = offsetOf(text, error);
    const reason = /^(?:Invalid TOML document: )?(.*)/.exec(error.message.slice(0, 200))?.[1] ?? "";
    if (reason.includes("excessively nested")) failTooDeep(offset, context);
    if (reason.includes("redefine")) {
      context.fail(offset, "this key or table is a duplicate. Remove one.", { code: "DUPLICATE_KEY" });
    }
    context.fail(offset, `${reason}.${hintFor(text, offset)}`);
  }
}

/** What a string with escapes or of several lines stands for, or `undefined` if it is not valid. */
export function decodeString(written: string): string | undefined {
  try {
    // A file checked out on Windows should give the same values.
    return parse(`text=${written.replaceAll("\r\n", "\n")}`).text as string;
  } catch (error) {
    if (error instanceof TomlError) return undefined;
    throw error;
  }
}
