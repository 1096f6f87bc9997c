import { ConfigurationError, type Location, printable } from "@confstack/core";
import type { TextFile } from "@confstack/file";
import { type DotenvAssignment, parseDotenv } from "./reader.js";

/** One file of a cascade, as one load found it. */
export interface DotenvDocument {
  /** The provider's name. */
  readonly name: string;
  readonly found: boolean;
  readonly assignments: readonly DotenvAssignment[];
  /** Makes a provider's `locate` from where each key is written. The lines are counted on first use. */
  locator(places: () => Iterable<readonly [key: string, offset: number]>): (key: string) => Location | undefined;
  locate(assignment: DotenvAssignment): Location | undefined;
}

export function toDocument(name: string, file: TextFile | undefined): DotenvDocument {
  const assignments = file?.parse(parseDotenv) ?? [];
  const locator: DotenvDocument["locator"] = (places) =>
    file?.locator((_, { mark }) => {
      for (const [key, offset] of places()) mark?.(key, offset);
      return {};
    }) ?? (() => undefined);
  const locateOffset = locator(() => assignments.map(({ offset }) => [String(offset), offset]));
  return { name, found: !!file, assignments, locator, locate: ({ offset }) => locateOffset(String(offset)) };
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
