import { type ConfigurationSnapshot, closestName, foldKey } from "@confstack/core";
import { isSystemVariable } from "@confstack/env-vars";
import type { Names } from "./names.js";
import { listParts, takesText } from "./parts.js";
import { SCHEMA_DEFAULTS } from "./schema-defaults.js";
import type { Stack } from "./stack.js";
import type { UnreadKey } from "./tools-contract.js";
import { flatName } from "./variable-name.js";

/** Editors find the JSON Schema of a settings file under this key. */
export const JSON_SCHEMA_KEY = "$schema";

/** Each search compares with every setting, and a file with so many unread keys is not the app's. */
const MAX_COMPARISONS = 100_000;

/** The keys with a value that name no setting. */
export function unreadKeyNames(config: ConfigurationSnapshot, names: Names): string[] {
  const { root } = names;
  if (!root) return [];
  const isRead = (key: string) => names.spelledBy(key).some((match) => match.complete);
  return config
    .entries()
    .filter(([key, value]) => value !== undefined && key !== JSON_SCHEMA_KEY && !isSystemVariable(key) && !isRead(key))
    .map(([key]) => key);
}

/** Each name of each setting, flat, with the setting's key. */
function keysByFlatName(names: Names): Map<string, string> {
  const keys = new Map<string, string>();
  for (const { path, part } of names.root ? listParts(names.root) : []) {
    if (!takesText(part)) continue;
    const key = path.join(":");
    for (const name of [key, ...names.aliasesFor(key)]) keys.set(flatName(name), key);
  }
  return keys;
}

/** Every layer's keys that name no setting, each with the setting that it nearly names. */
export function unreadKeys(config: ConfigurationSnapshot, names: Names, stack: Stack): UnreadKey[] {
  const keys = keysByFlatName(names);
  const properties = new Set(Array.from(names.root?.properties?.keys() ?? [], foldKey));
  const isOpen = !!(names.root?.entries ?? names.root?.takesAnything);
  let searches = 0;
  return unreadKeyNames(config, names).flatMap((key) => {
    const isTakenByRoot = isOpen && !properties.has(foldKey(key.split(":", 1)[0] as string));
    const { overridden, ...winner } = config.explain(key);
    const isSearched = stack.kindOf(winner.provider) === "variable" || searches++ * keys.size <= MAX_COMPARISONS;
    const meant = isSearched ? keys.get(closestName(flatName(key), keys.keys()) ?? "") : undefined;
    return [winner, ...overridden].flatMap(({ provider, location, writtenAs }) => {
      const kind = stack.kindOf(provider);
      if (provider === undefined || provider === SCHEMA_DEFAULTS || (isTakenByRoot && kind !== "variable")) return [];
      return { key: writtenAs ?? key, kind, provider, location, meant };
    });
  });
}
