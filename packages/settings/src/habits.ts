// What the providers ask of a schema: how to name a key, which files to read and how to take an argument.
import type { NameMatch } from "@confstack/binder";
import {
  ConfigurationError,
  type ConfigurationProvider,
  describeOrigin,
  type KeyMapper,
  printable,
  quote,
} from "@confstack/core";
import { isJsonObject } from "./json-objects.js";
import type { Names } from "./names.js";
import { isFlag, isList, partAt, takesText } from "./parts.js";

/** `"file"` is every layer whose keys are all meant for this program. */
export type LayerKind = "variable" | "dotenv" | "file";

/** Stands for a value that has not been read yet. */
const SOME_TEXT = "text";

function ambiguous(key: string, provider: ConfigurationProvider, matches: readonly NameMatch[]): ConfigurationError {
  const source = provider.name;
  const location = provider.locate?.(key);
  const keys = matches.map(({ path }) => quote(path.join(":"))).join(" or ");
  const example = quote(matches[0]?.path.join("__") ?? "");
  const problem = `${quote(key)} could be ${keys}. Put __ between its levels, as in ${example}.`;
  const message = `${describeOrigin({ provider: source, location })}: ${problem}`;
  return new ConfigurationError("AMBIGUOUS_KEY", printable(message), { key, source, location });
}

/** Whether text is all of a setting, which lower layers may have given items or properties. */
function isWholeValue({ part }: NameMatch, value: string | undefined): boolean {
  if (!part || value === undefined) return false;
  const takesSection = !!(part.properties ?? part.entries);
  // A JSON object merges with the section below it.
  if (takesSection && isJsonObject(value)) return false;
  return isList(part) || (takesSection && part.values.length > 0);
}

/** Gives each layer's keys the schema's names. A key that names no setting stays as it is. */
export function keyMapperFor(names: Names, kindOf: (provider: ConfigurationProvider) => LayerKind): KeyMapper {
  function matchesOf(key: string, kind: LayerKind, value: string | undefined): readonly NameMatch[] {
    if (kind !== "file") return names.namedByVariable(key, value);
    const spelled = names.spelledBy(key, value);
    const alias = spelled.length ? undefined : names.aliasOf(key);
    return alias ? [alias] : spelled;
  }

  return (key, provider, value) => {
    const kind = kindOf(provider);
    const matches = matchesOf(key, kind, value);
    const [match] = matches;
    if (!match) return { key, secret: names.secrets.include(key) };
    if (kind === "variable" && names.belongsToSystem(key)) return undefined;
    if (matches.length > 1) throw ambiguous(key, provider, matches);
    const name = match.path.join(":");
    const secret = value !== undefined && names.secrets.areInText(name, match.part);
    return { key: name, secret, replaces: isWholeValue(match, value) };
  };
}

/** Whether `NAME_FILE` stands for the setting that `key` names. */
export function readsFileFor(names: Names, key: string): boolean {
  const { root } = names;
  const isOwnSetting = ({ path, complete }: NameMatch) => {
    const parent = complete && root ? partAt(root, path.slice(0, -1)) : undefined;
    return !!parent && (parent.properties?.has(path.at(-1) as string) || !(parent.entries ?? parent.takesAnything));
  };
  if (names.namedByVariable(`${key}_FILE`).some(isOwnSetting)) return false;
  // Under a record, a name that ends in _FILE is one of the record's own keys.
  return names
    .namedByVariable(key, SOME_TEXT)
    .some((match) => isOwnSetting(match) && !!match.part && takesText(match.part));
}

/** What an argument's key takes, or `undefined` if it names no setting. */
export function argumentTypeOf(names: Names, key: string): "boolean" | "list" | "value" | undefined {
  const part = names.spelledBy(key, SOME_TEXT).find((match) => match.complete)?.part;
  if (!part) return undefined;
  if (isList(part)) return "list";
  return isFlag(part) ? "boolean" : "value";
}
