import {
  DOUBTFUL_NAMES,
  HARMLESS_SETTINGS,
  INNER_SETTING,
  OTHER_KEY,
  PLAIN_WORDS,
  PUBLIC_NAMES,
  SECRET_NAMES,
  SECRET_TEXT,
} from "./secret-rules.js";

/** What diagnostics show in place of a secret. */
export const MASK = "***";

/** A longer setting with a secret's name is never taken for a harmless one. */
const MAX_HARMLESS_LENGTH = 256;

/** Longer text is judged without being parsed, which could take many times its size in memory. */
const MAX_PARSED_LENGTH = 65_536;
/** Past this, JSON is nested too deeply to judge, and is masked. */
const MAX_INNER_KEY_LENGTH = 2048;

const matches = (patterns: readonly RegExp[], text: string) => patterns.some((pattern) => pattern.test(text));

/** How often a word changes from digits to letters, or to upper case other than at the start of a word. */
const countChanges = (word: string) => word.match(/\d[A-Za-z]|[a-z][A-Z](?![a-z]{2})/g)?.length ?? 0;

function looksRandom(value: string): boolean {
  const start = value.slice(0, MAX_HARMLESS_LENGTH);
  if (!/^[\w+/=.~-]{16,}$/.test(start)) return false;
  return countChanges(start) > 2 || (/\d/.test(start) && /[a-z\d]{16}/i.test(start));
}

/** A token of any service. Hexadecimal text is left out, since ids and digests are written in it. */
function holdsToken(value: string): boolean {
  for (const [word] of value.matchAll(/[\w+-]{24,64}/g)) {
    if (/[a-z][A-Z]/.test(word) && countChanges(word) > 3) return true;
  }
  return false;
}

function isSecretByName(key: string, value: string): boolean {
  const name = key.toLowerCase().replace(/[_. =-]/g, "");
  const isNamed = matches(SECRET_NAMES, name) || (OTHER_KEY.test(name) && !PLAIN_WORDS.test(value));
  if (!isNamed) return DOUBTFUL_NAMES.test(name) && looksRandom(value);
  const setting = `${name}=${value}`;
  // With a second "=", a part of the value could pass for the name.
  if (setting.length > MAX_HARMLESS_LENGTH || value.includes("=")) return true;
  return !matches(HARMLESS_SETTINGS, setting) || looksRandom(value);
}

/** The name that a neighbour gives a value: `name` beside `value`, or `--password` before it in a list. */
function nameFromSibling(key: string, sibling: (name: string) => string | undefined): string | undefined {
  const segment = key.slice(key.lastIndexOf(":") + 1);
  if (/^\d+$/.test(segment)) return sibling(`${Number(segment) - 1}`)?.match(/^--[\w-]+$/)?.[0];
  if (!/value$/i.test(segment)) return undefined;
  const stem = segment.slice(0, -"value".length);
  return sibling(`${stem}name`) ?? sibling(`${stem}key`);
}

function holdsSecret(key: string, data: object): boolean {
  if (key.length > MAX_INNER_KEY_LENGTH) return true;
  const entries = Object.entries(data);
  const byName = new Map(entries.map(([name, inner]) => [name.toLowerCase(), inner]));
  const sibling = (name: string) => [byName.get(name.toLowerCase())].find((inner) => typeof inner === "string");
  return entries.some(([name, inner]) => {
    if (typeof inner === "string") return looksSecret(`${key}:${name}`, inner, sibling);
    return typeof inner === "object" && inner !== null && holdsSecret(`${key}:${name}`, inner);
  });
}

/** JSON text may stand for a section or a list, so it is judged as the keys in it would be. */
function isJsonWithSecret(key: string, value: string): boolean {
  if (value.length > MAX_PARSED_LENGTH || !/^\s*[[{]/.test(value)) return false;
  try {
    return holdsSecret(key, JSON.parse(value));
  } catch {
    // What is not JSON has been judged as text.
    return false;
  }
}

/**
 * Whether a setting looks secret by its name or its text. Without a value, the name alone decides.
 * `sibling` gives the text of a key beside this one, so that a `value` is judged by the `name` next to it.
 */
export function looksSecret(key: string, value = "", sibling?: (name: string) => string | undefined): boolean {
  if (isSecretByName(key, value) || matches(SECRET_TEXT, value)) return true;
  if (!PUBLIC_NAMES.test(key.toLowerCase()) && holdsToken(value)) return true;
  for (const [, name = "", text = ""] of value.matchAll(INNER_SETTING)) if (isSecretByName(name, text)) return true;
  if (isJsonWithSecret(key, value)) return true;
  const givenName = sibling && nameFromSibling(key, sibling);
  return !!givenName && isSecretByName(givenName, value);
}
