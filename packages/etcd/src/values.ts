import { type ConfigurationData, ConfigurationError, quote } from "@confstack/core";
import { parseText } from "@confstack/file";
import { parseJson, parseJsonValue } from "@confstack/json";
import { type KeyValueOptions, keyValuesToData, planKeyValueWrites } from "@confstack/remote";
import type { Entry, Listing } from "./listing.js";
import type { Settings } from "./settings.js";

function decode(bytes: Buffer, part: "key" | "value", key: string, { name }: Settings): string {
  const text = bytes.toString();
  if (!text.includes("\uFFFD") || bytes.equals(Buffer.from(text))) return text;
  const message = `${name}: the ${part === "key" ? "key" : "value of"} ${quote(key)} is not valid UTF-8. Store it as text.`;
  throw new ConfigurationError("INVALID_ENCODING", message, { key });
}

const pairOf = ({ key, value }: Entry, settings: Settings) => ({
  key: decode(key, "key", key.toString(), settings),
  value,
});

const optionsOf = ({ name, path, json, maxBytes }: Settings): KeyValueOptions => ({
  name,
  prefix: path,
  json,
  parseJson: (text, key) => parseText(text, parseJsonValue, { name: `etcd key ${key}`, maxBytes }),
});

/** Values by their key in etcd. `undefined` deletes. */
export type Writes = ReadonlyMap<string, string | undefined>;

/** The puts and deletions that make these changes. */
export function planWrites(
  changes: ReadonlyMap<string, string | null | undefined>,
  listing: Listing,
  settings: Settings,
): Writes {
  const pairs = Array.from(listing.entries.values(), (entry) => pairOf(entry, settings));
  return planKeyValueWrites(changes, pairs, optionsOf(settings));
}

/** Turns a listing into the layer's data. */
export function toData(listing: Listing, settings: Settings): ConfigurationData {
  // A watch adds keys at the end. Every instance should see them in one order, however it learnt of them.
  const entries = [...listing.entries.values()].sort((a, b) => a.key.compare(b.key));
  if (!settings.isDocument) {
    const pairs = entries.map((entry) => pairOf(entry, settings));
    return keyValuesToData(pairs, optionsOf(settings));
  }
  const { path, maxBytes } = settings;
  const [document] = entries;
  if (!document) return {};
  return parseText(decode(document.value, "value", path, settings), parseJson, { name: `etcd key ${path}`, maxBytes });
}
