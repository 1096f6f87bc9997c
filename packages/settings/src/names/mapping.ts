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
import { hasForeignFile } from "@confstack/env-vars";
import type { Match, Names } from "./names.js";
import { isFlag, isList, partAt, takesText } from "./parts.js";

/** A key that a layer wrote under a name of the `renamed` option. */
export interface OldName {
  readonly written: string;
  readonly key: string;
  readonly provider: ConfigurationProvider;
}

/** Whether a provider's keys are variables, which other programs may read too. */
export const isVariable = (provider: ConfigurationProvider | undefined): boolean =>
  provider?.kind === "environment" || provider?.kind === "dotenv";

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
  if (takesSection && value.trimStart().startsWith("{")) return false;
  return isList(part) || (takesSection && part.values.length > 0);
}

/** The outermost list that a path runs through, or else the path. A list is never made of an old name's and a new one's items. */
function wholeOf({ root }: Names, path: readonly string[]): string {
  const isListAt = (end: number) => !!root && isList(partAt(root, path.slice(0, end)) ?? root);
  const end = path.findIndex((_, index) => index > 0 && isListAt(index));
  return (end < 0 ? path : path.slice(0, end)).join(":");
}

/** Gives each layer's keys the schema's names. A key that names no setting stays as it is. */
export function keyMapperFor(names: Names, oldNames: OldName[]): KeyMapper {
  function matchesOf(key: string, provider: ConfigurationProvider, value: string | undefined): readonly Match[] {
    if (isVariable(provider)) return names.namedByVariable(key, value);
    const spelled = names.spelledBy(key, value);
    const alias = spelled.length ? undefined : names.aliasOf(key);
    return alias ? [alias] : spelled;
  }

  return (key, provider, value) => {
    const matches = matchesOf(key, provider, value);
    const [match] = matches;
    if (!match) return key;
    if (provider.kind === "environment" && names.belongsToSystem(key)) return undefined;
    if (matches.length > 1) throw ambiguous(key, provider, matches);
    const { path, part, isOld } = match;
    const name = path.join(":");
    const holdsKeys = value !== undefined && !!part && (!!(part.properties ?? part.entries) || isList(part));
    // The resolver is asked about single values when something is printed, but only here is it known that this is text.
    const mapped = holdsKeys
      ? { key: name, secret: names.secrets.areInText(name, part), replaces: isWholeValue(match, value) }
      : { key: name };
    if (!isOld) return mapped;
    if (value !== undefined) oldNames.push({ written: key, key: name, provider });
    return { ...mapped, yieldsTo: wholeOf(names, path) };
  };
}

/** Whether `NAME_FILE` stands for the setting that `key` names. */
export function readsFileFor(names: Names, key: string): boolean {
  const { root } = names;
  const isOwnSetting = ({ path, complete }: NameMatch) => {
    const parent = complete && root ? partAt(root, path.slice(0, -1)) : undefined;
    return !!parent && (parent.properties?.has(path.at(-1) as string) || !(parent.entries ?? parent.takesAnything));
  };
  if (names.mayBeForeign(key) && hasForeignFile(key)) return false;
  if (names.namedByVariable(`${key}_FILE`).some(isOwnSetting)) return false;
  // Under a record, a name that ends in _FILE is one of the record's own keys.
  return names
    .namedByVariable(key, SOME_TEXT)
    .some((match) => isOwnSetting(match) && !!match.part && takesText(match.part));
}

/** What an argument's key takes, or `undefined` if it names no setting. */
export function argumentTypeOf(names: Names, key: string) {
  const part = names.spelledBy(key, SOME_TEXT).find((match) => match.complete)?.part;
  if (!part) return undefined;
  if (isList(part)) return "list";
  if (!isFlag(part)) return "value";
  return (part.properties ?? part.entries) ? "boolean or JSON" : "boolean";
}
