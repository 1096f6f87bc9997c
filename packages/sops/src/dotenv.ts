// SOPS's dotenv has no quotes, inline comments or references: a value is all that follows the first "=".
import type { ParseContext } from "@confstack/file";

/** SOPS keeps `export` as a part of the name. */
export const keyOfVariable = (name: string): string =>
  name
    .trim()
    .replace(/^export\s+/, "")
    .replaceAll("__", ":");

/** The keys of an encrypted file, with their values as written. */
export function readDotenv(text: string, context: ParseContext): Iterable<[string, string]> {
  const entries: [string, string][] = [];
  for (const { 0: line, index } of text.matchAll(/[^\n]+/g)) {
    if (line.startsWith("#")) continue;
    const equals = line.indexOf("=");
    if (equals < 0) context.fail(index, "expected NAME=value, a comment or an empty line.");
    const key = keyOfVariable(line.slice(0, equals));
    context.countKeys?.(index);
    context.mark?.(key, index);
    entries.push([key, line.slice(equals + 1)]);
  }
  return entries.values();
}
