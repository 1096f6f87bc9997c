import { ConfigurationError, type ConfigurationValue, foldKey, quote } from "@confstack/core";
import { parseText } from "@confstack/file";
import { parseJsonValue } from "@confstack/json";
import type { Listing } from "./queries.js";

/** One key of the layer. For a Key Vault reference, `value` is the reference's own JSON. */
export interface Entry {
  readonly key: string;
  readonly value: ConfigurationValue;
  readonly isReference?: boolean;
}

type Setting = Listing["settings"][number];

const REFERENCE = "application/vnd.microsoft.appconfig.keyvaultref+json";
const FEATURE_FLAG = "application/vnd.microsoft.appconfig.ff+json";
export const FLAG_PREFIX = ".appconfig.featureflag/";
const JSON_TYPE = /^application\/([^/]*\+)?json$/;

const mediaTypeOf = ({ contentType = "" }: Setting) => contentType.replace(/;.*/s, "").trim().toLowerCase();
const isFeatureFlag = (setting: Setting) =>
  setting.key.startsWith(FLAG_PREFIX) || mediaTypeOf(setting) === FEATURE_FLAG;

function* flatten(key: string, value: ConfigurationValue): Generator<Entry> {
  const isContainer = typeof value === "object" && value !== null;
  const children = value instanceof Map ? [...value] : isContainer ? Object.entries(value) : [];
  if (!children.length) yield { key, value };
  // The root must still learn that this is a list, for `arrays: "replace"`.
  else if (Array.isArray(value)) yield { key, value: [undefined] };
  for (const [name, child] of children) yield* flatten(`${key}:${name}`, child);
}

export function duplicate(source: string, key: string, problem: string): never {
  throw new ConfigurationError("DUPLICATE_KEY", `${source}: ${problem}`, { key });
}

function entriesOf(key: string, setting: Setting, source: string): Iterable<Entry> {
  const { value = null } = setting;
  const mediaType = mediaTypeOf(setting);
  if (mediaType === REFERENCE) return [{ key, value, isReference: true }];
  return value && JSON_TYPE.test(mediaType) ? spreadJson(key, setting, source) : [{ key, value }];
}

/** The keys that a setting's JSON gives under a key. */
export function spreadJson(key: string, { key: written, value = "" }: Setting, source: string): Iterable<Entry> {
  const name = `${source}, setting ${quote(written)}`;
  const entries = new Map<string, Entry>();
  for (const entry of flatten(key, parseText(value, parseJsonValue, { name }))) {
    if (entries.has(foldKey(entry.key))) duplicate(name, entry.key, `${quote(entry.key)} is a duplicate. Remove one.`);
    entries.set(foldKey(entry.key), entry);
  }
  return entries.values();
}

/**
 * The layer's keys by their folded form: groups merged, prefixes trimmed and JSON spread out.
 * Also the prefixes that would have left a `:` in front of a key.
 */
export function merge(groups: readonly (readonly Setting[])[], prefixes: readonly string[], source: string) {
  const longestFirst = prefixes.map(foldKey).sort((a, b) => b.length - a.length);
  const shortPrefixes = new Set<string>();
  const winners = new Map<string, { key: string; setting: Setting; rank: number }>();
  groups.forEach((settings, rank) => {
    for (const setting of settings.filter((item) => !isFeatureFlag(item))) {
      const folded = foldKey(setting.key);
      const prefix = longestFirst.find((item) => folded.startsWith(item) && folded !== item);
      let key = setting.key.slice(prefix?.length);
      if (prefix && /^:./.test(key)) {
        key = key.slice(1);
        shortPrefixes.add(prefix);
      }
      const rival = winners.get(foldKey(key));
      if (rival?.rank === rank && rival.setting.key !== setting.key) {
        const clash = `the settings ${quote(rival.setting.key)} and ${quote(setting.key)} both give ${quote(key)}.`;
        duplicate(source, key, `${clash} Remove one, or give each its own selector so that the later wins.`);
      }
      winners.set(foldKey(key), { key, setting, rank });
    }
  });

  // Within one selector, a setting of its own wins over a part of a JSON value.
  const ordered = [...winners.values()].sort((a, b) => a.rank - b.rank || a.key.length - b.key.length);
  const entries = ordered.flatMap(({ key, setting }) => [...entriesOf(key, setting, source)]);
  return {
    entries: new Map(entries.map((entry) => [foldKey(entry.key), entry])),
    shortPrefixes: prefixes.filter((prefix) => shortPrefixes.has(foldKey(prefix))),
  };
}
