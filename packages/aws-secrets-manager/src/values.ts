import {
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
export function readSecret({ id, key, json }: AwsSecret, { name, text }: Version): Setting[] {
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
