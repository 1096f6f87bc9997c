import { ConfigurationError, foldKey, quote } from "@confstack/core";
import type { Names } from "./settings.js";

export type Entries = Map<string, string | null>;

// Under Jest, what a driver makes may come from another realm and fail `instanceof`.
const tagOf = (cell: unknown) => Object.prototype.toString.call(cell);
export const isDate = (cell: unknown): cell is Date => tagOf(cell) === "[object Date]";
const isBytes = (cell: unknown): cell is Uint8Array | ArrayBuffer => /Uint8Array|ArrayBuffer/.test(tagOf(cell));

/** Turns rows into keys and text. Errors never quote a value. */
export function toEntries(rows: readonly unknown[], { keyColumn, valueColumn }: Names, source: string): Entries {
  const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  const entries: Entries = new Map();
  const spellings = new Map<string, string>();

  function fail(code: string, problem: string, key?: string): never {
    throw new ConfigurationError(code, `${source}: ${problem}`, { source, key });
  }

  function textOf(row: object, column: string, key?: string): string | null {
    if (!Object.hasOwn(row, column)) {
      fail("INVALID_DATA", `the rows have no column ${quote(column)}. Alias one, or set keyColumn and valueColumn.`);
    }
    const cell: unknown = row[column as keyof object];
    if (cell === null || typeof cell === "string") return cell;
    if (typeof cell !== "object") return String(cell);
    if (isDate(cell) && !Number.isNaN(cell.getTime())) return cell.toISOString();
    const subject = key === undefined ? "a key" : `the value of ${quote(key)}`;
    if (!isBytes(cell)) {
      fail("INVALID_DATA", `${subject} is not text. Cast its column to text in the query option.`, key);
    }
    try {
      return utf8.decode(cell);
    } catch {
      fail("INVALID_ENCODING", `${subject} is not valid UTF-8. Store it as text, such as base64.`, key);
    }
  }

  for (const row of rows as object[]) {
    const key = textOf(row, keyColumn);
    if (key === null) fail("INVALID_DATA", "a row's key is NULL. Give it a key or delete it.");
    const value = textOf(row, valueColumn, key);
    const folded = foldKey(key);
    const earlier = spellings.get(folded);
    if (earlier === undefined) {
      spellings.set(folded, key);
      entries.set(key, value);
    } else if (entries.get(earlier) !== value) {
      // Rows that agree are let through: instances that start together can write them where the key is not unique.
      fail("DUPLICATE_KEY", `two rows give ${quote(key)} different values (keys match without case). Remove one.`, key);
    }
  }
  return entries;
}

/** Every spelling that the rows have for a key, by its folded form. A table of the user's may have several. */
export function spellingsOf(rows: readonly unknown[], names: Names, source: string): Map<string, string[]> {
  const spellings = new Map<string, string[]>();
  for (const key of rows.flatMap((row) => [...toEntries([row], names, source).keys()])) {
    spellings.set(foldKey(key), [...(spellings.get(foldKey(key)) ?? []), key]);
  }
  return spellings;
}
