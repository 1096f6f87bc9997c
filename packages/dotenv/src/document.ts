import { ConfigurationError, type Location, printable } from "@confstack/core";
import type { TextFile } from "@confstack/file";
import { type DotenvAssignment, parseDotenv } from "./reader.js";

/** One file of a cascade, as one load found it. */
export interface DotenvDocument {
  /** The provider's name. */
  readonly name: string;
  /** `undefined` if it is optional and missing. */
  readonly content: TextFile | undefined;
  readonly assignments: readonly DotenvAssignment[];
  locate(assignment: DotenvAssignment): Location | undefined;
}

/** Makes a provider's `locate` from where each key is written. The lines are counted on first use. */
export function locatorOf(content: TextFile | undefined, places: () => Iterable<{ key: string; offset: number }>) {
  return content?.locator((_, { mark }) => {
    for (const { key, offset } of places()) mark?.(key, offset);
  });
}

export function toDocument(name: string, content: TextFile | undefined): DotenvDocument {
  const assignments = content?.parse(parseDotenv) ?? [];
  const locateOffset = locatorOf(content, () => assignments.map(({ offset }) => ({ key: String(offset), offset })));
  return { name, content, assignments, locate: ({ offset }) => locateOffset?.(String(offset)) };
}

/** An error about an assignment. The reason must not quote its value. */
export function errorAt(
  document: DotenvDocument,
  assignment: DotenvAssignment,
  code: string,
  reason: string,
  key?: string,
): ConfigurationError {
  const location = document.locate(assignment);
  const place = location ? `${location.file}:${location.line}:${location.column}` : document.name;
  return new ConfigurationError(code, printable(`${place}: ${reason}`), { key, source: document.name, location });
}
