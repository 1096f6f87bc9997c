import { type ConfigurationData, type ConfigurationProvider, foldKey } from "@confstack/core";
import { type Document, errorAt, indexLines } from "./position.js";

/** What a parse function is given beside the text. Offsets index the text. */
export interface ParseContext {
  /**
   * Throws an error with the file, line and column. The reason must not quote the text, which may hold secrets.
   * The code defaults to `PARSE_ERROR`.
   */
  fail(offset: number, reason: string, details?: { readonly code?: string; readonly key?: string }): never;
  /** Records where a full key is written. Present only on a second pass, made when someone asks for a line. */
  readonly mark?: (key: string, offset: number) => void;
}

/** A file format: one function from text to data. */
export interface FileFormat<Data = ConfigurationData> {
  (text: string, context: ParseContext): Data;
  /** The encoding that a file declares for itself, given its first bytes as Latin-1. */
  declaredEncoding?(head: string): string | undefined;
}

export function parseDocument<Data>(document: Document, format: FileFormat<Data>, mark?: ParseContext["mark"]): Data {
  return format(document.text, {
    mark,
    fail(offset, reason, { code = "PARSE_ERROR", key } = {}) {
      throw errorAt(document, offset, code, reason, key);
    },
  });
}

/** Finds lines by parsing again, so that a load pays nothing for locations that nobody asks for. */
export function locatorFor(document: Document, format: FileFormat): NonNullable<ConfigurationProvider["locate"]> {
  const offsets = new Map<string, number>();
  let positionOf: ReturnType<typeof indexLines> | undefined;
  return (key) => {
    if (!positionOf) {
      positionOf = indexLines(document.text);
      // Many keys under one huge section name would take quadratic memory. Such a file goes without lines.
      let budget = 2 ** 25 + 4 * document.text.length;
      parseDocument(document, format, (marked, offset) => {
        budget -= marked.length;
        if (budget > 0) offsets.set(foldKey(marked), offset);
      });
      if (budget <= 0) offsets.clear();
    }
    const folded = foldKey(key);
    // A key refused for its length is asked for by the part that fitted.
    const offset = offsets.get(folded) ?? offsetBelow(offsets, folded);
    return offset === undefined ? undefined : { file: document.file, ...positionOf(offset) };
  };
}

function offsetBelow(offsets: ReadonlyMap<string, number>, folded: string): number | undefined {
  if (folded.split(":").length <= 128) return undefined;
  for (const [key, offset] of offsets) if (key.startsWith(folded)) return offset;
  return undefined;
}
