import {
  ConfigurationBuilder,
  type ConfigurationData,
  ConfigurationError,
  type ConfigurationValue,
  foldKey,
  joinKey,
  quote,
  TypedText,
} from "@confstack/core";
import { parseText } from "@confstack/file";
import { parseJsonValue } from "@confstack/json";
import { parseIfJson } from "@confstack/remote";
import type { AwsSecret } from "./options.js";
import type { Version } from "./service.js";

type Setting = readonly [key: string, value: ConfigurationValue];

const isObject = (value: ConfigurationValue): value is ConfigurationData =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof TypedText);

/** Objects are spread into full keys, so that two secrets can fill one section. A list stays one setting. */
function* spread(key: string | undefined, value: ConfigurationValue): Generator<Setting> {
  const members = isObject(value) ? [...(Symbol.iterator in value ? value : Object.entries(value))] : [];
  for (const [name, member] of members) yield* spread(joinKey(key, name), member);
  if (!members.length && key !== undefined) yield [key, value];
}

/** The settings that one version of a secret gives. */
function readSecret({ id, key, json }: AwsSecret, { name, text }: Version): Setting[] {
  const parse = () => parseText(text, parseJsonValue, { name: `AWS secret ${id}`, secret: true });
  const value = parseIfJson(text, json, parse);
  return [...spread(key ?? (isObject(value) ? undefined : name.replaceAll("/", ":")), value)];
}

function setTwice(key: string, first: AwsSecret, second: AwsSecret, source: string): ConfigurationError {
  const problem =
    first === second
      ? `the secret ${quote(first.id)} sets ${quote(key)} twice. Remove one.`
      : `the secrets ${quote(first.id)} and ${quote(second.id)} both set ${quote(key)}. ` +
        "Put each under its own key with { id, key }, or add one as a later layer to have it win.";
  return new ConfigurationError("DUPLICATE_KEY", `${source}: ${problem}`, { key });
}

/** The layer's data. No two secrets may set one key: most database secrets have a `password`, say. */
export function toData(secrets: readonly AwsSecret[], versions: ReadonlyMap<string, Version>, source: string) {
  const data = new Map<string, ConfigurationValue>();
  const owners = new Map<string, AwsSecret>();
  for (const secret of secrets) {
    const version = versions.get(secret.id);
    for (const [key, value] of version ? readSecret(secret, version) : []) {
      const owner = owners.get(foldKey(key));
      if (owner) throw setTwice(key, owner, secret, source);
      owners.set(foldKey(key), secret);
      data.set(key, value);
    }
  }
  return data;
}

/** The held versions, with as many of the fetched ones as leave the data valid, and what is wrong with the rest. */
export function rotate(
  secrets: readonly AwsSecret[],
  held: ReadonlyMap<string, Version>,
  fetched: ReadonlyMap<string, Version>,
  source: string,
): { versions: ReadonlyMap<string, Version>; error?: unknown } {
  function problemWith(versions: ReadonlyMap<string, Version>): unknown {
    try {
      const load = () => toData(secrets, versions, source);
      // The root finds twins that toData cannot, as inside a list, and would refuse the whole layer for them.
      new ConfigurationBuilder().add({ build: () => ({ name: source, secret: true, load }) }).build();
      return undefined;
    } catch (error) {
      return error;
    }
  }

  if (!fetched.size) return { versions: held };
  // Together first, since two secrets may have exchanged keys.
  let versions = new Map([...held, ...fetched]);
  if (!problemWith(versions)) return { versions };
  versions = new Map(held);
  const waiting = new Map(fetched);
  // A key that has left one secret is free for another, so each success allows a further round.
  for (;;) {
    const before = waiting.size;
    let error: unknown;
    for (const [id, version] of waiting) {
      const candidate = new Map(versions).set(id, version);
      const problem = problemWith(candidate);
      error ??= problem;
      if (problem) continue;
      versions = candidate;
      waiting.delete(id);
    }
    if (waiting.size === before) return { versions, error };
  }
}
