// Refuses a schema or an option that could not work, when the definition is made.
import { type NameMatch, resolveName, type SchemaPart } from "@confstack/binder";
import { ConfigurationError, flatName, foldKey, printable, quote } from "@confstack/core";
import { listParts, partAt, takesText } from "./parts.js";
import { variableName } from "./variable-name.js";

export const invalid = (message: string, key?: string) =>
  new ConfigurationError("INVALID_ARGUMENT", printable(message), { key });

/** The setting that a key in an option names. It must be written as the schema has it. */
export function declaredKey(root: SchemaPart | undefined, key: string, option: string): NameMatch {
  const path = key.split(":");
  const part = root && partAt(root, path);
  if (part || !root) return { path, part, complete: true };
  const meant = resolveName(root, key).find((match) => match.complete);
  const hint = meant ? ` Write ${quote(meant.path.join(":"))}.` : "";
  throw invalid(`The ${option} option names ${quote(key)}, which is not a key of the schema.${hint}`, key);
}

/** Refuses two settings that one name would fill. */
export function refuseTwins(root: SchemaPart, hasOwnVariable: (key: string) => boolean): void {
  const byFold = new Map<string, string>();
  const byFlatName = new Map<string, string>();
  for (const { path, part } of listParts(root)) {
    const key = path.join(":");
    const twin = byFold.get(foldKey(key));
    if (twin) throw invalid(`The settings ${quote(twin)} and ${quote(key)} differ only in case. Rename one.`, key);
    byFold.set(foldKey(key), key);
    if (!takesText(part) || hasOwnVariable(key)) continue;
    const rival = byFlatName.get(flatName(key));
    byFlatName.set(flatName(key), key);
    if (rival === undefined) continue;
    const problem = `The settings ${quote(rival)} and ${quote(key)} would both be ${variableName(path)}.`;
    throw invalid(`${problem} Rename one, or give it a name of its own with the variables option.`, key);
  }
}
