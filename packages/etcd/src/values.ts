import { type ConfigurationData, ConfigurationError, type ConfigurationValue, quote } from "@confstack/core";
import { parseText } from "@confstack/file";
import { parseJson, parseJsonValue } from "@confstack/json";
import { keyValuesToData } from "@confstack/remote";
import type { Entry, Listing } from "./listing.js";
import type { Settings } from "./settings.js";

function decode(bytes: Buffer, part: "key" | "value", key: string, { name }: Settings): string {
  const text = bytes.toString();
  if (!text.includes("\uFFFD") || bytes.equals(Buffer.from(text))) return text;
  const message = `${name}: the ${part === "key" ? "key" : "value of"} ${quote(key)} is not valid UTF-8. Store it as text.`;
  throw new ConfigurationError("INVALID_ENCODING", message, { key });
}

/** The entry's key in etcd, as text. */
export const nameOf = ({ key }: Entry, settings: Settings): string => decode(key, "key", key.toString(), settings);

/** The settings that these keys of etcd give. */
export function readValues(
  entries: Iterable<{ key: string; value: Uint8Array }>,
  { name, path, json, maxBytes }: Settings,
): Map<string, ConfigurationValue> {
  return keyValuesToData(entries, {
    name,
    prefix: path,
    json,
    parseJson: (text, key) => parseText(text, parseJsonValue, { name: `etcd key ${key}`, maxBytes }),
  });
}

/** Turns a listing into the layer's data. */
export function toData(listing: Listing, settings: Settings): ConfigurationData {
  // A watch adds keys at the end. Every instance should see them in one order, however it learnt of them.
  const entries = [...listing.entries.values()].sort((a, b) => a.key.compare(b.key));
  if (!settings.isDocument) {
    return readValues(
      entries.map((entry) => ({ key: nameOf(entry, settings), value: entry.value })),
      settings,
    );
  }
  const { path, maxBytes } = settings;
  const [document] = entries;
  if (!document) return {};
  return parseText(decode(document.value, "value", path, settings), parseJson, { name: `etcd key ${path}`, maxBytes });
}
