import { flatName, foldKey } from "@confstack/core";
import { indexOf, type Named, type NameIndex, propertiesAt } from "./name-index.js";
import { bestReadings, isSeparator } from "./name-search.js";
import type { SchemaPart } from "./parts.js";

/** A setting that a key names. */
export interface NameMatch {
  /** The schema's names for its properties. Indexes, a record's keys and what names nothing are as written. */
  readonly path: string[];
  /** What the schema takes there; `undefined` if the match is not complete. */
  readonly part: SchemaPart | undefined;
  /** False if only the key's leading `:` segments name something. */
  readonly complete: boolean;
}

/** Most keys run through properties alone, with one to choose from at each level. They need no search. */
function onlyMatch(root: SchemaPart, letters: string): NameMatch | undefined {
  const path: string[] = [];
  let part = root;
  for (let passed = 0; passed < letters.length; ) {
    const index = indexOf(part);
    const found = propertiesAt(index, letters, passed);
    const next = found[0];
    if (!next || found.length > 1 || index.isList) return undefined;
    path.push(next.name);
    part = next.part;
    passed += next.length;
  }
  return { path, part, complete: true };
}

const PLAIN_SEGMENT = /^[a-z\d][^:]*$/i;
const DIGITS = /^\d+$/;

const isPlainList = ({ items, positions, properties, entries, takesAnything }: NameIndex) =>
  !!items && !positions.length && !properties.size && !entries && !takesAnything;

/** What a whole segment names, if it can name only one thing. */
function onlyLevel(index: NameIndex, segment: string, isTop: boolean): Named | undefined {
  const { properties, entries, items, isList } = index;
  if (!PLAIN_SEGMENT.test(segment)) return undefined;
  if (isList) return items && isPlainList(index) && DIGITS.test(segment) ? [segment, items] : undefined;
  if (entries && !isTop && !properties.size) return [segment, entries];
  const found = properties.get(flatName(segment));
  return found?.length === 1 ? found[0] : undefined;
}

/** Neither does a key of a nested file whose every level is one property, record's key or index, down to a value or list. */
function matchByLevels(root: SchemaPart, key: string): NameMatch | undefined {
  const path: string[] = [];
  let part = root;
  for (const segment of key.split(":")) {
    const level = onlyLevel(indexOf(part), segment, !path.length);
    if (!level) return undefined;
    path.push(level[0]);
    part = level[1];
  }
  const last = indexOf(part);
  return last.hasKeys && !isPlainList(last) ? undefined : { path, part, complete: true };
}

// As in a variable's name. The underscores that begin or end a name, as in __proto__, are its own.
const DOUBLE_UNDERSCORE = /(?<=[^_])__(?=.)/g;

/**
 * The settings that a key spells, leaving aside case and the separators `:`, `__`, `_`, `-` and `.`:
 * `SMTP_USE_TLS` is `["smtp", "useTls"]`. It gives the best matches only, so more than one is a tie.
 * A record's own keys keep their spelling, but those of the root match nothing, as every variable would be one.
 * Give the key's `value` if you have it: `tenants:acme_quota` is a tenant, but with a value it is acme's quota.
 */
export function resolveName(root: SchemaPart, key: string, value?: string): NameMatch[] {
  const letters = flatName(key);
  const index = indexOf(root);
  if (!index.isList && !propertiesAt(index, letters, 0).length) return [];
  const only = isSeparator(key.at(-1)) ? undefined : onlyMatch(root, letters);
  const obvious = only ?? (key.includes(":") ? matchByLevels(root, key) : undefined);
  if (obvious) return [obvious];

  const levels = key.includes(":") ? key : key.replace(DOUBLE_UNDERSCORE, ":");
  // A JSON object, like no value at all, may stand for a section.
  const holdsText = !!value && !value.trimStart().startsWith("{");
  const matches = bestReadings(root, levels, letters, holdsText).map(({ path, part, unread }) => ({
    path: unread ? [...path, ...levels.slice(levels.length - unread + 1).split(":")] : [...path],
    part,
    complete: !unread,
  }));
  if (matches.length < 2) return matches;
  // Settings that share a flat name can still be told apart by writing one just as the schema does.
  const exact = matches.filter(({ path }) => foldKey(path.join(":")) === foldKey(levels));
  return exact.length ? exact : matches;
}
