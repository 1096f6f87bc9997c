import { ConfigurationError, type ConfigurationValue, quote } from "@confstack/core";

/** A key as the store has it, and its value. */
export interface KeyValue {
  readonly key: string;
  readonly value: Uint8Array | string;
}

/** How `keyValuesToData` reads a listing. */
export interface KeyValueOptions {
  /** The store's name, for errors. */
  readonly name: string;
  /** The folder to read, ending in `/`, which is taken off each key. Default: every key. */
  readonly prefix?: string;
  /** Which values are JSON: all, none, or those whose key in the store passes a test. Default: objects and arrays. */
  readonly json?: boolean | ((key: string) => boolean);
  /** Reads one JSON value, and throws `PARSE_ERROR` if it is not one. Without it, all values stay text. */
  parseJson?(text: string, key: string): ConfigurationValue;
}

const MAY_BE_JSON = /^\s*[[{]/;
// A quoted name or item, or a comment, after the bracket. "[::1]:80" and "{Time} {Message}" have none.
const MEANT_AS_JSON = /^\s*[[{][\s[{]*("|\/[/*])/;

/** Parses the text if `isJson` says so. Where that is left open, it parses objects and arrays. */
export function parseIfJson(
  text: string,
  isJson: boolean | undefined,
  parse: (text: string) => ConfigurationValue,
): ConfigurationValue {
  if (!(isJson ?? MAY_BE_JSON.test(text))) return text;
  try {
    return parse(text);
  } catch (error) {
    if (isJson || !(error instanceof ConfigurationError) || error.code !== "PARSE_ERROR") throw error;
    if (!MEANT_AS_JSON.test(text)) return text;
    // Taking a broken document for text would quietly drop every key in it.
    const message = `${error.message} If this value is not JSON, say so with the json option.`;
    throw new ConfigurationError(error.code, message, { ...error });
  }
}

/** Turns the keys of a store such as Consul or etcd into data: `/` nests, JSON is spread out, folders are skipped. */
export function keyValuesToData(
  entries: Iterable<KeyValue>,
  { name, prefix = "", json, parseJson }: KeyValueOptions,
): Map<string, ConfigurationValue> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  function decode(key: string, value: Uint8Array): string {
    try {
      return decoder.decode(value);
    } catch {
      const message = `${name}: the value of ${quote(key)} is not valid UTF-8. Store it as text, or outside the prefix.`;
      throw new ConfigurationError("INVALID_ENCODING", message, { key });
    }
  }

  const data = new Map<string, ConfigurationValue>();
  for (const { key: stored, value } of entries) {
    const isFolder = stored.endsWith("/");
    if (!stored.startsWith(prefix) || (isFolder && !value.length)) continue;
    const key = stored.slice(prefix.length, isFolder ? -1 : undefined).replaceAll("/", ":");
    if (!key) {
      const message = `${name}: the folder itself holds a value. Move it to a key inside the folder.`;
      throw new ConfigurationError("INVALID_DATA", message, { key: stored });
    }
    if (data.has(key)) {
      const message = `${name}: ${quote(stored)} and another key both give ${quote(key)}. Remove one.`;
      throw new ConfigurationError("DUPLICATE_KEY", message, { key });
    }
    const isJson = typeof json === "function" ? !!json(stored) : json;
    const text = typeof value === "string" ? value : decode(stored, value);
    data.set(key, parseJson ? parseIfJson(text, isJson, () => parseJson(text, stored)) : text);
  }
  return data;
}
