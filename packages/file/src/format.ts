import type { ConfigurationData } from "@confstack/core";
import { DEFAULT_MAX_KEYS, defaultMaxKeysFor } from "./limits.js";
import { type Document, errorAt } from "./position.js";

/** What a parse function is given beside the text. Offsets index the text. */
export interface ParseContext {
  /**
   * Throws an error with the file, line and column. The reason must not quote the text, which may hold secrets.
   * The code defaults to `PARSE_ERROR`.
   */
  fail(offset: number, reason: string, details?: { readonly code?: string; readonly key?: string }): never;
  /** Records where a full key is written. Present only on a second pass, made when someone asks for a line. */
  readonly mark?: (key: string, offset: number) => void;
  /** Counts one key, section or list item, or `count` of them, and throws once the document is past `maxKeys`. */
  readonly countKeys?: (offset: number, count?: number) => void;
  /** The limit that `countKeys` holds the document to. */
  readonly maxKeys?: number;
}

/** A file format: one function from text to data. */
export interface FileFormat<Data = ConfigurationData> {
  (text: string, context: ParseContext): Data;
  /** The encoding that a file declares for itself, given its first bytes as Latin-1. */
  declaredEncoding?(head: string): string | undefined;
  /** Half a document may still be valid, so a watched file that is rewritten in place must first go quiet. */
  validWhenCut?: boolean;
}

export function parseDocument<Data>(document: Document, format: FileFormat<Data>, mark?: ParseContext["mark"]): Data {
  const { maxKeys } = document;
  let keys = 0;
  return format(document.text, {
    mark,
    maxKeys,
    fail(offset, reason, { code = "PARSE_ERROR", key } = {}) {
      throw errorAt(document, offset, code, reason, key);
    },
    countKeys(offset, count = 1) {
      keys += count;
      if (keys <= maxKeys) return;
      const isLowered = maxKeys < DEFAULT_MAX_KEYS && maxKeys === defaultMaxKeysFor(document.text);
      const reason =
        `the document is past the limit of ${maxKeys} keys, sections and list items` +
        `${isLowered ? " for a text of this size" : ""}. ` +
        `Raise it, as with { maxKeys: ${Math.max(maxKeys, DEFAULT_MAX_KEYS) * 4} }.`;
      throw errorAt(document, offset, "LIMIT_EXCEEDED", reason);
    },
  });
}
