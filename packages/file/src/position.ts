import { ConfigurationError, printable } from "@confstack/core";

/** A text and the names that it goes by. */
export interface Document {
  readonly name: string;
  readonly file: string;
  readonly text: string;
}

/** Returns a function from an offset in the text to its line and column, both from 1. */
export function indexLines(text: string): (offset: number) => { line: number; column: number } {
  const starts = [0];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === 10 || (code === 13 && text.charCodeAt(index + 1) !== 10)) starts.push(index + 1);
  }
  return (offset) => {
    let low = 0;
    for (let high = starts.length; high - low > 1; ) {
      const middle = (low + high) >>> 1;
      if ((starts[middle] as number) <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - (starts[low] as number) + 1 };
  };
}

export function errorAt({ name, file, text }: Document, offset: number, code: string, reason: string, key?: string) {
  const { line, column } = indexLines(text.slice(0, offset + 1))(offset);
  const details = { key, source: name, location: { file, line, column } };
  return new ConfigurationError(code, printable(`${file}:${line}:${column}: ${reason}`), details);
}
