import { ConfigurationError, type ConfigurationValue, foldKey, quote, TypedText } from "@confstack/core";
import { type KeyValue, type KeyValueOptions, keyValuesToData } from "./key-values.js";

type Value = string | null | undefined;

/** One key of the store. */
interface Stored {
  /** As the store has it. */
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

/** What the store holds, and how it spells each section, by folded key. */
function indexEntries(entries: Iterable<KeyValue>, options: KeyValueOptions) {
  const stored = new Map<string, Stored>();
  const spellings = new Map<string, string>();
  const bytes = new Map<string, Buffer>();
  for (const entry of entries) {
    bytes.set(entry.key, Buffer.from(entry.value));
    for (const [key, value] of keyValuesToData([entry], options)) {
      stored.set(foldKey(key), { name: entry.key, key, value });
      for (const parent of parentsOf(key)) spellings.set(foldKey(parent), parent);
    }
  }
  return { stored, spellings, bytes };
}

function refusal(key: string, reason: string, { name }: KeyValueOptions): ConfigurationError {
  return new ConfigurationError("INVALID_ARGUMENT", `Cannot save ${quote(key)} to ${name}: ${reason}`, { key });
}

function nameNewKey(key: string, spellings: ReadonlyMap<string, string>, options: KeyValueOptions): string {
  if (key.includes("/")) throw refusal(key, 'readers would take the "/" in it for the start of a section.', options);
  if (key.split(":").includes("") || Buffer.from(key).toString() !== key) {
    throw refusal(key, "it has an empty part, or half of a character.", options);
  }
  // It joins the folder that is there, in that folder's case.
  const parent = parentsOf(key).find((section) => spellings.has(foldKey(section))) ?? "";
  const spelt = (spellings.get(foldKey(parent)) ?? "") + key.slice(parent.length);
  return (options.prefix ?? "") + spelt.replaceAll(":", "/");
}

function readsBack(name: string, text: string, options: KeyValueOptions): boolean {
  try {
    const [read] = keyValuesToData([{ key: name, value: Buffer.from(text) }], options).values();
    return read === text;
  } catch {
    return false;
  }
}

/** The text to store. Every reader must get from it the very value that was validated. */
function encode(key: string, name: string, value: Value, options: KeyValueOptions): string | undefined {
  const { json } = options;
  if (value === undefined) return undefined;
  if (options.parseJson && (typeof json === "function" ? json(name) : json)) return JSON.stringify(value);
  if (value === null) throw refusal(key, "the store has no null. Save empty text, or undefined to delete it.", options);
  if (readsBack(name, value, options)) return value;
  const reason = /^\s*[[{]/.test(value)
    ? "readers would take its value for JSON. Save a list or an object, or have the json option leave this key as text."
    : "its value would not be read back as it is written.";
  throw refusal(key, reason, options);
}

/**
 * The new text of a JSON value, given the changes at and below its key. It can be deleted or replaced as a whole.
 * Editing a part would mean writing the rest anew, without its comments and the form of its numbers.
 */
function replaceDocument({ name, key, value }: Stored, changes: ReadonlyMap<string, Value>, options: KeyValueOptions) {
  const own = changes.get(foldKey(key));
  const parts = [...changes].filter(([part, text]) => part !== foldKey(key) && text !== undefined);
  if ([...keysIn(key, value)].every((part) => changes.has(foldKey(part)))) {
    if (!parts.length) return encode(key, name, own, options);
    const items = parts.map((_, position) => changes.get(foldKey(`${key}:${position}`)));
    // Empty text beside the items is there to hide a lower layer's list, which a JSON list does by itself.
    if (Array.isArray(value) && (own === undefined || own === "") && !items.includes(undefined))
      return JSON.stringify(items);
  }
  const remedy = "Edit that value in the store, or store its settings as separate keys.";
  throw refusal(key, `${quote(name)} is one JSON value, and a save cannot change a part of it. ${remedy}`, options);
}

/**
 * The reverse of `keyValuesToData`, for a store's `write`: the texts to put, and `undefined` to delete, by the store's
 * own keys. It leaves out what would change nothing, and refuses what would not be read back as it was saved.
 */
export function planKeyValueWrites(
  changes: ReadonlyMap<string, string | null | undefined>,
  entries: Iterable<KeyValue>,
  options: KeyValueOptions,
): Map<string, string | undefined> {
  const { stored, spellings, bytes } = indexEntries(entries, options);
  const writes = new Map<string, string | undefined>();
  const documents = new Map<Stored, Map<string, Value>>();
  for (const [key, value] of changes) {
    const own = stored.get(foldKey(key));
    const holders = own ? [own] : parentsOf(key).map((parent) => stored.get(foldKey(parent)));
    const document = holders.find((holder) => isDocument(holder?.value));
    if (document) {
      documents.set(document, (documents.get(document) ?? new Map()).set(foldKey(key), value));
    } else if (own || value !== undefined) {
      const name = own?.name ?? nameNewKey(key, spellings, options);
      writes.set(name, encode(key, name, value, options));
    }
  }
  for (const [document, inside] of documents) writes.set(document.name, replaceDocument(document, inside, options));

  const isNew = ([name, text]: [string, string | undefined]) =>
    text === undefined || !bytes.get(name)?.equals(Buffer.from(text));
  return new Map([...writes].filter(isNew));
}
