import { ConfigurationError, printable } from "@confstack/core";

/** A text, the names that it goes by, and how many keys it may hold. */
export interface Document {
  readonly name: string;
  readonly file: string;
  readonly text: string;
  readonly maxKeys: number;
}

interface Position {
  readonly line: number;
  readonly column: number;
}

/** One position is kept for each block of this many characters, so the index is small however many lines there are. */
const BLOCK = 256;

function advance(text: string, { line, column }: Position, from: number, to: number): Position {
  for (let index = from; index < to; index++) {
    const code = text.charCodeAt(index);
    if (code === 10 || (code === 13 && text.charCodeAt(index + 1) !== 10)) {
      line++;
      column = 1;
    } else column++;
  }
  return { line, column };
}

const START: Position = { line: 1, column: 1 };

/** Returns a function from an offset in the text to its line and column, both from 1. */
export function indexLines(text: string): (offset: number) => Position {
  const blocks = [START];
  return (offset) => {
    const block = Math.floor(Math.max(0, offset) / BLOCK);
    for (let last = blocks.length - 1; last < block; last++) {
      blocks.push(advance(text, blocks[last] as Position, last * BLOCK, (last + 1) * BLOCK));
    }
    return advance(text, blocks[block] as Position, block * BLOCK, offset);
  };
}

export function errorAt(
  { name, file, text }: Omit<Document, "maxKeys">,
  offset: number,
  code: string,
  reason: string,
  key?: string,
) {
  const { line, column } = advance(text, START, 0, offset);
  const details = { key, source: name, location: { file, line, column } };
  return new ConfigurationError(code, printable(`${file}:${line}:${column}: ${reason}`), details);
}
