import { type ConfigurationData, ConfigurationError, errorField } from "@confstack/core";
import { parseText } from "@confstack/file";
import { parseJson, parseJsonValue } from "@confstack/json";
import { type KeyValueOptions, keyValuesToData, planKeyValueWrites } from "@confstack/remote";
import type { Entry } from "./agent.js";
import type { Settings } from "./settings.js";

const pairOf = ({ Key, Value }: Entry) => ({ key: Key, value: Buffer.from(Value ?? "", "base64") });

const optionsOf = ({ name, path, json, maxBytes }: Settings): KeyValueOptions => ({
  name,
  prefix: path,
  json,
  parseJson: (text, key) => parseText(text, parseJsonValue, { name: `Consul key ${key}`, maxBytes }),
});

/** Values by their key in Consul. `undefined` deletes. */
export type Writes = ReadonlyMap<string, string | undefined>;

/** The puts and deletions that make these changes. */
export const planWrites = (
  changes: ReadonlyMap<string, string | null | undefined>,
  entries: readonly Entry[],
  settings: Settings,
): Writes => planKeyValueWrites(changes, entries.map(pairOf), optionsOf(settings));

/** The line that a parser's error gives, as the packages yaml, js-yaml and smol-toml do. */
function lineOf(error: unknown): number | undefined {
  const first = errorField(errorField(errorField(error, "linePos"), "0"), "line");
  const lines = [first, Number(errorField(errorField(error, "mark"), "line")) + 1, errorField(error, "line")];
  return lines.find(Number.isInteger) as number | undefined;
}

function parseDocument(text: string, { path, parse, maxBytes }: Settings): ConfigurationData {
  const name = `Consul key ${path}`;
  if (!parse) return parseText(text, parseJson, { name, maxBytes });
  try {
    return parse(text) ?? {};
  } catch (error) {
    if (error instanceof ConfigurationError) throw error;
    const line = lineOf(error);
    const reason = "the parse function threw. Its message is left out, since it may quote a secret.";
    throw new ConfigurationError("PARSE_ERROR", `${name}${line ? `:${line}` : ""}: ${reason}`);
  }
}

/** Turns a listing into the layer's data. */
export function toData(listed: readonly Entry[], settings: Settings): ConfigurationData {
  const { name, path, recurse } = settings;
  const entries = listed.map(pairOf);
  if (recurse) return keyValuesToData(entries, optionsOf(settings));
  const document = entries.filter(({ key }) => key === path);
  const [text] = keyValuesToData(document, { name }).values();
  return typeof text === "string" ? parseDocument(text, settings) : {};
}
