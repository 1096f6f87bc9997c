import { ConfigurationError, type ConfigurationValue, foldKey, quote, TypedText } from "@confstack/core";
import type { Entry } from "./agent.js";
import type { Settings } from "./settings.js";
import { bytesOf, readValues } from "./values.js";

/** Values by their key in Consul. `undefined` deletes. */
export type Writes = ReadonlyMap<string, string | undefined>;

type Value = string | null | undefined;

/** One key of Consul. */
interface Stored {
  /** As Consul has it. */
  readonly name: string;
  /** As the configuration has it. */
  readonly key: string;
  readonly value: ConfigurationValue;
}

/** Whether the value is a JSON object or array. */
const isDocument = (value: ConfigurationValue): value is ConfigurationValue & object =>
  typeof value === "object" && value !== null && !(value instanceof TypedText);

function* keysIn(key: string, value: ConfigurationValue): Generator<string> {
  if (!isDocument(value)) return yield key;
  const members = Symbol.iterator in value && !Array.isArray(value) ? value : Object.entries(value);
  for (const [name, member] of members as Iterable<[string, ConfigurationValue]>)
    yield* keysIn(`${key}:${name}`, member);
}

/** `a:b:c` gives `a:b`, then `a`. */
function parentsOf(key: string): string[] {
  const parents = [];
  for (let end = key.lastIndexOf(":"); end > 0; end = key.lastIndexOf(":", end - 1)) parents.push(key.slice(0, end));
  return parents;
}

/** What Consul holds, and how it spells each section, by folded key. */
function indexListing(listing: readonly Entry[], settings: Settings) {
  const stored = new Map<string, Stored>();
  const spellings = new Map<string, string>();
  for (const entry of listing) {
    const name = entry.Key;
    for (const [key, value] of readValues([{ key: name, value: bytesOf(entry) }], settings)) {
      stored.set(foldKey(key), { name, key, value });
      for (const parent of parentsOf(key)) spellings.set(foldKey(parent), parent);
    }
  }
  return { stored, spellings };
}

function refusal(key: string, reason: string, { name }: Settings): ConfigurationError {
  return new ConfigurationError("INVALID_ARGUMENT", `Cannot save ${quote(key)} to ${name}: ${reason}`, { key });
}

function nameNewKey(key: string, spellings: ReadonlyMap<string, string>, settings: Settings): string {
  if (key.includes("/")) throw refusal(key, 'readers would take the "/" in it for the start of a section.', settings);
  if (key.split(":").some((part) => /^\.{0,2}$/.test(part)) || Buffer.from(key).toString() !== key) {
    throw refusal(key, 'it has an empty, "." or ".." part, or half of a character.', settings);
  }
  // It joins the folder that is there, in that folder's case.
  const parent = parentsOf(key).find((section) => spellings.has(foldKey(section))) ?? "";
  const spelt = (spellings.get(foldKey(parent)) ?? "") + key.slice(parent.length);
  return settings.path + spelt.replaceAll(":", "/");
}

function readsBack(name: string, text: string, settings: Settings): boolean {
  try {
    const [read] = readValues([{ key: name, value: Buffer.from(text) }], settings).values();
    return read === text;
  } catch {
    return false;
  }
}

/** The text to store. Every reader must get from it the very value that was validated. */
function encode(key: string, name: string, value: Value, settings: Settings): string | undefined {
  const { json } = settings;
  if (value === undefined) return undefined;
  if (typeof json === "function" ? json(name) : json) return JSON.stringify(value);
  if (value === null) throw refusal(key, "Consul has no null. Save empty text, or undefined to delete it.", settings);
  if (readsBack(name, value, settings)) return value;
  const reason = /^\s*[[{]/.test(value)
    ? "readers would take its value for JSON. Save a list or an object, or have the json option leave this key as text."
    : "its value would not be read back as it is written.";
  throw refusal(key, reason, settings);
}

/**
 * The new text of a JSON value, given the changes at and below its key. It can be deleted or replaced as a whole.
 * Editing a part would mean writing the rest anew, without its comments and the form of its numbers.
 */
function replaceDocument({ name, key, value }: Stored, changes: ReadonlyMap<string, Value>, settings: Settings) {
  const own = changes.get(foldKey(key));
  const parts = [...changes].filter(([part, text]) => part !== foldKey(key) && text !== undefined);
  if ([...keysIn(key, value)].every((part) => changes.has(foldKey(part)))) {
    if (!parts.length) return encode(key, name, own, settings);
    const items = parts.map((_, position) => changes.get(foldKey(`${key}:${position}`)));
    // Empty text beside the items is there to hide a lower layer's list, which a JSON list does by itself.
    if (Array.isArray(value) && (own === undefined || own === "") && !items.includes(undefined))
      return JSON.stringify(items);
  }
  const remedy = "Edit that value in Consul, or store its settings as separate keys.";
  throw refusal(key, `${quote(name)} is one JSON value, and a save cannot change a part of it. ${remedy}`, settings);
}

/** The puts and deletions that make these changes, leaving out those that would change nothing. */
export function planWrites(changes: ReadonlyMap<string, Value>, listing: readonly Entry[], settings: Settings): Writes {
  const { stored, spellings } = indexListing(listing, settings);
  const writes = new Map<string, string | undefined>();
  const documents = new Map<Stored, Map<string, Value>>();
  for (const [key, value] of changes) {
    const own = stored.get(foldKey(key));
    const holders = own ? [own] : parentsOf(key).map((parent) => stored.get(foldKey(parent)));
    const document = holders.find((holder) => isDocument(holder?.value));
    if (document) {
      documents.set(document, (documents.get(document) ?? new Map()).set(foldKey(key), value));
    } else if (own || value !== undefined) {
      const name = own?.name ?? nameNewKey(key, spellings, settings);
      writes.set(name, encode(key, name, value, settings));
    }
  }
  for (const [document, inside] of documents) writes.set(document.name, replaceDocument(document, inside, settings));

  const bytes = new Map(listing.map((entry) => [entry.Key, bytesOf(entry)]));
  const isNew = ([name, text]: [string, string | undefined]) =>
    text === undefined || !bytes.get(name)?.equals(Buffer.from(text));
  return new Map([...writes].filter(isNew));
}
