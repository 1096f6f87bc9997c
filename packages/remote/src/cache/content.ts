// The content of a cache file, version 1, as docs/stores.md describes it. Every later release must read it.
import {
  ConfigurationBuilder,
  type ConfigurationData,
  type ConfigurationNode,
  type ConfigurationValue,
  foldKey,
  joinKey,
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

function* keysBelow(node: ConfigurationNode | undefined, path?: string): Generator<[string, ConfigurationNode]> {
  for (const child of node?.children() ?? []) {
    const key = joinKey(path, child.key);
    yield [key, child];
    yield* keysBelow(child, key);
  }
}

/** The content as JSON text, and the first key whose value diagnostics would mask, if there is one. */
export function encodeContent(
  { data, isSecret }: RemoteResult,
  allSecret: boolean,
  isSecretInRoot?: (key: string) => boolean,
): { json: string; secretKey: string | undefined } {
  const source = { build: () => ({ name: "the data to cache", load: () => data }) };
  const alone = new ConfigurationBuilder().add(source).build();
  const keys = [...keysBelow(alone.getNode())];
  const secretKeys = keys.map(([key]) => key).filter((key) => isSecret?.(key));
  const isMasked = (key: string) => allSecret || isSecret?.(key) || alone.isSecret(key) || isSecretInRoot?.(key);
  const [secretKey] = keys.find(([key, { value }]) => typeof value === "string" && isMasked(key)) ?? [];
  return { json: JSON.stringify({ data: toStored(data), allSecret, secretKeys }), secretKey };
}

export function decodeContent(json: string): Pick<RemoteResult<never>, "data" | "isSecret"> {
  const { data, allSecret, secretKeys }: { data: Stored; allSecret: boolean; secretKeys: string[] } = JSON.parse(json);
  const folded = new Set(secretKeys.map(foldKey));
  return { data: fromStored(data) as ConfigurationData, isSecret: (key) => allSecret || folded.has(foldKey(key)) };
}
