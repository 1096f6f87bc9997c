// The content of a cache file, version 1, as docs/formats.md describes it. Every later release must read it.
import {
  ConfigurationBuilder,
  type ConfigurationData,
  type ConfigurationValue,
  foldKey,
  TypedText,
} from "@confstack/core";
import type { RemoteResult } from "../store.js";

/** A value as JSON. Sections are lists of pairs, which keeps their order, repeated keys and keys like `__proto__`. */
type Stored = string | null | Stored[] | { number?: string; boolean?: string; entries?: [string, Stored][] };

function toStored(value: ConfigurationValue): Stored {
  if (value === undefined) return {};
  if (value === null || typeof value === "string") return value;
  if (value instanceof TypedText) return { [value.type]: value.text };
  if (typeof value === "boolean") return { boolean: `${value}` };
  if (typeof value === "number") return { number: `${value}` };
  if (typeof value === "bigint") return `${value}`;
  if (Array.isArray(value)) return Array.from(value, toStored);
  const entries = Symbol.iterator in value ? (value as Iterable<[string, ConfigurationValue]>) : Object.entries(value);
  return { entries: Array.from(entries, ([key, item]) => [`${key}`, toStored(item)]) };
}

function fromStored(stored: Stored): ConfigurationValue {
  if (stored === null || typeof stored === "string") return stored;
  if (Array.isArray(stored)) return stored.map(fromStored);
  if (stored.number !== undefined) return new TypedText(stored.number, "number");
  if (stored.boolean !== undefined) return new TypedText(stored.boolean, "boolean");
  const pairs = stored.entries?.map(([key, item]) => [key, fromStored(item)] as const);
  return pairs && { [Symbol.iterator]: () => pairs.values() };
}

/** The data as a configuration of its own, which knows every key and which of them look secret. */
const alone = (data: ConfigurationData) =>
  new ConfigurationBuilder().add({ build: () => ({ name: "the data to cache", load: () => data }) }).build();

/** The first key whose value diagnostics would mask, if there is one. */
export function findSecret(
  { data, isSecret }: RemoteResult,
  allSecret: boolean,
  isSecretInRoot?: (key: string) => boolean,
): string | undefined {
  const config = alone(data);
  const isMasked = (key: string) => allSecret || isSecret?.(key) || config.isSecret(key) || isSecretInRoot?.(key);
  return config.entries().find(([key, value]) => value && isMasked(key))?.[0];
}

export function encodeContent({ data, isSecret }: RemoteResult, allSecret: boolean): string {
  const keys = isSecret
    ? alone(data)
        .entries()
        .map(([key]) => key)
    : [];
  return JSON.stringify({ data: toStored(data), allSecret, secretKeys: keys.filter((key) => isSecret?.(key)) });
}

export function decodeContent(json: string): Pick<RemoteResult<never>, "data" | "isSecret"> {
  const { data, allSecret, secretKeys }: { data: Stored; allSecret: boolean; secretKeys: string[] } = JSON.parse(json);
  const folded = new Set(secretKeys.map(foldKey));
  return { data: fromStored(data) as ConfigurationData, isSecret: (key) => allSecret || folded.has(foldKey(key)) };
}
