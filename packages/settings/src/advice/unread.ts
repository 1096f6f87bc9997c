import { type ConfigurationRoot, type ConfigurationSnapshot, closestName, flatName, foldKey } from "@confstack/core";
import { isSystemVariable } from "@confstack/env-vars";
import type { Plan } from "../definition/plan.js";
import type { UnreadKey } from "../definition/tools-contract.js";
import { isForFlags, JSON_SCHEMA_KEY, SCHEMA_DEFAULTS } from "../layers/resolving.js";
import type { Stack } from "../layers/stack.js";
import type { Names } from "../names/names.js";
import { listParts, takesText } from "../names/parts.js";

/** Each search compares with every setting, and a file with so many unread keys is not the app's. */
const MAX_COMPARISONS = 100_000;

/** The keys with a value that name no setting. */
export function unreadKeyNames(config: ConfigurationSnapshot, { names, options }: Plan): string[] {
  const { root } = names;
  if (!root) return [];
  const isRead = (key: string) =>
    (options.flags && isForFlags(key)) || names.spelledBy(key).some((match) => match.complete);
  return config
    .entries()
    .filter(([key, value]) => value !== undefined && key !== JSON_SCHEMA_KEY && !isSystemVariable(key) && !isRead(key))
    .map(([key]) => key);
}

/** An unread key as it is compared with the settings' names. A misspelt NAME_FILE is like NAME. */
export function nameToCompare(key: string, names: Names): string {
  const stem = key.replace(/_FILE$/i, "");
  return flatName(stem === key || names.keyFor(stem) !== undefined ? key : stem);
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

/** The names of the `variables` option need no prefix, so a misspelt one reaches no layer. */
function misspeltAliases({ names, options }: Plan, stack: Stack): UnreadKey[] {
  const { env = process.env, variables = {} } = options;
  const keys = new Map(
    Object.keys(variables).flatMap((key) => names.aliasesFor(key).map((name) => [flatName(name), key])),
  );
  return [...(keys.size ? stack.unprefixed : [])].flatMap((variable): UnreadKey | [] => {
    const meant = isSystemVariable(variable) ? undefined : keys.get(closestName(flatName(variable), keys.keys()) ?? "");
    const line = meant && !env[variable] ? stack.dotenvVariables().get(variable) : undefined;
    if (line)
      return {
        key: variable,
        kind: "dotenv",
        provider: line.file,
        location: { file: line.file, line: line.line },
        meant,
      };
    return meant && env[variable]
      ? { key: variable, kind: "variable", provider: "environment variables", location: { variable }, meant }
      : [];
  });
}

/** Every layer's keys that name no setting, each with the setting that it nearly names. */
export function unreadKeys(config: ConfigurationRoot, plan: Plan, stack: Stack): UnreadKey[] {
  const { names } = plan;
  const keys = keysByFlatName(names);
  const properties = new Set(Array.from(names.root?.properties?.keys() ?? [], foldKey));
  const isOpen = !!(names.root?.entries ?? names.root?.takesAnything);
  const kinds = new Map(config.providers.map(({ name, kind }) => [name, kind]));
  function kindOf(provider = ""): UnreadKey["kind"] {
    // Like the machine's variables, an inherited file has keys for other programs too.
    if (kinds.get(provider) === "environment" || stack.isInherited(provider)) return "variable";
    return kinds.get(provider) === "dotenv" ? "dotenv" : "file";
  }
  let searches = 0;
  const unread = unreadKeyNames(config, plan).flatMap((key) => {
    const isTakenByRoot = isOpen && !properties.has(foldKey(key.split(":", 1)[0] as string));
    const { overridden, ...winner } = config.explain(key);
    const isSearched = kindOf(winner.provider) === "variable" || searches++ * keys.size <= MAX_COMPARISONS;
    const meant = isSearched ? keys.get(closestName(nameToCompare(key, names), keys.keys()) ?? "") : undefined;
    return [winner, ...overridden].flatMap(({ provider, location, writtenAs }) => {
      const kind = kindOf(provider);
      if (provider === undefined || provider === SCHEMA_DEFAULTS || (isTakenByRoot && kind !== "variable")) return [];
      return { key: writtenAs ?? key, kind, provider, location, meant };
    });
  });
  return [...unread, ...misspeltAliases(plan, stack)];
}
