// Turns the fields of secrets into the layer's data.
import { ConfigurationError, type ConfigurationValue, foldKey, joinKey, quote } from "@confstack/core";
import { parseText } from "@confstack/file";
import { parseJson } from "@confstack/json";
import type { Answer } from "./client.js";

export type Fields = ReadonlyMap<string, ConfigurationValue>;

/** The fields in an answer. KV version 2 has them one level down. */
export function fieldsOf({ text }: Answer, path: string, isVersioned: boolean): Fields {
  const member = (object: unknown) => (object instanceof Map ? object.get("data") : undefined);
  const data = member(parseText(text, parseJson, { name: `Vault's answer for ${path}` }));
  const fields = isVersioned ? member(data) : data;
  if (fields instanceof Map) return fields;
  throw new ConfigurationError("INVALID_DATA", `Vault's answer for ${path} has no fields. Check the path.`);
}

/** Objects are spread into full keys, so that two secrets can fill one section. A list stays one setting. */
function* spread(fields: Fields, parent: string | undefined): Generator<[string, ConfigurationValue]> {
  for (const [name, value] of fields) {
    if (value instanceof Map && value.size) yield* spread(value, joinKey(parent, name));
    else yield [joinKey(parent, name), value];
  }
}

/** No two secrets may set one key: most have a `password`, say. */
export function toData(secrets: readonly { path: string; key?: string; fields?: Fields }[]): Fields {
  const data = new Map<string, ConfigurationValue>();
  const owners = new Map<string, (typeof secrets)[number]>();
  for (const secret of secrets) {
    for (const [key, value] of spread(secret.fields ?? new Map(), secret.key)) {
      const owner = owners.get(foldKey(key));
      if (owner) {
        const problem =
          owner === secret
            ? `${secret.path} sets ${quote(key)} twice, since keys match in any letter case. Remove one.`
            : `${owner.path} and ${secret.path} both set ${quote(key)}. ` +
              "Put each under its own key with { path, key }, or add one as a later layer to have it win.";
        throw new ConfigurationError("DUPLICATE_KEY", `In Vault, ${problem}`, { key });
      }
      owners.set(foldKey(key), secret);
      data.set(key, value);
    }
  }
  return data;
}

const textOf = (data: unknown) =>
  JSON.stringify(data, (_, value) => (value instanceof Map ? { map: [...value] } : value));

export const isSameData = (a: unknown, b: unknown): boolean => textOf(a) === textOf(b);
