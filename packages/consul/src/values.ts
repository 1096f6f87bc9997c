import { type ConfigurationData, ConfigurationError, type ConfigurationValue, quote } from "@confstack/core";
import { parseText } from "@confstack/file";
import { parseJson, parseJsonValue } from "@confstack/json";
import type { Entry } from "./agent.js";
import type { Settings } from "./settings.js";

const MAY_BE_JSON = /^\s*[[{]/;
// A quoted name or item, or a comment, after the bracket. "[::1]:80" and "{Time} {Message}" have none.
const MEANT_AS_JSON = /^\s*[[{][\s[{]*("|\/[/*])/;

function decode({ Key, Value }: Entry, source: string): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(Buffer.from(Value ?? "", "base64"));
  } catch {
    const message = `${source}: the value of ${quote(Key)} is not valid UTF-8. Store it as text, or outside the prefix.`;
    throw new ConfigurationError("INVALID_ENCODING", message, { key: Key });
  }
}

function parseValue(entry: Entry, { name, json, maxBytes }: Settings): ConfigurationValue {
  const text = decode(entry, name);
  const chosen = typeof json === "function" ? !!json(entry.Key) : json;
  if (!(chosen ?? MAY_BE_JSON.test(text))) return text;
  try {
    return parseText(text, parseJsonValue, { name: `Consul key ${entry.Key}`, maxBytes });
  } catch (error) {
    if (chosen || !(error instanceof ConfigurationError) || error.code !== "PARSE_ERROR") throw error;
    if (!MEANT_AS_JSON.test(text)) return text;
    // Taking a broken document for text would quietly drop every key in it.
    const message = `${error.message} If this value is not JSON, say so with the json option.`;
    throw new ConfigurationError(error.code, message, { ...error });
  }
}

/** Turns a listing into the layer's data. */
export function toData(entries: readonly Entry[], settings: Settings): ConfigurationData {
  const { name, path, recurse, maxBytes } = settings;
  if (!recurse) {
    const entry = entries.find(({ Key }) => Key === path);
    return entry ? parseText(decode(entry, name), parseJson, { name: `Consul key ${path}`, maxBytes }) : {};
  }
  const data = new Map<string, ConfigurationValue>();
  for (const entry of entries) {
    const isFolder = entry.Key.endsWith("/");
    if (!entry.Key.startsWith(path) || (isFolder && !entry.Value)) continue;
    const key = entry.Key.slice(path.length, isFolder ? -1 : undefined).replaceAll("/", ":");
    if (!key) {
      const message = `${name}: the folder itself holds a value. Move it to a key inside the folder.`;
      throw new ConfigurationError("INVALID_DATA", message, { key: entry.Key });
    }
    if (data.has(key)) {
      const message = `${name}: ${quote(entry.Key)} and another key both give ${quote(key)}. Remove one.`;
      throw new ConfigurationError("DUPLICATE_KEY", message, { key });
    }
    data.set(key, parseValue(entry, settings));
  }
  return data;
}
