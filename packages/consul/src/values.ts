import { type ConfigurationData, ConfigurationError, type ConfigurationValue, errorField } from "@confstack/core";
import { parseText } from "@confstack/file";
import { parseJson, parseJsonValue } from "@confstack/json";
import { keyValuesToData } from "@confstack/remote";
import type { Entry } from "./agent.js";
import type { Settings } from "./settings.js";

export const bytesOf = ({ Value }: Entry): Buffer => Buffer.from(Value ?? "", "base64");

/** The settings that these keys of Consul give. */
export function readValues(
  entries: Iterable<{ key: string; value: Uint8Array }>,
  { name, path, json, maxBytes }: Settings,
): Map<string, ConfigurationValue> {
  return keyValuesToData(entries, {
    name,
    prefix: path,
    json,
    parseJson: (text, key) => parseText(text, parseJsonValue, { name: `Consul key ${key}`, maxBytes }),
  });
}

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
  const entries = listed.map((entry) => ({ key: entry.Key, value: bytesOf(entry) }));
  if (recurse) return readValues(entries, settings);
  const document = entries.filter(({ key }) => key === path);
  const [text] = keyValuesToData(document, { name }).values();
  return typeof text === "string" ? parseDocument(text, settings) : {};
}
