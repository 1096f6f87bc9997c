import type { ConfigurationData } from "@confstack/core";
import { parseText } from "@confstack/file";
import { parseJson, parseJsonValue } from "@confstack/json";
import { keyValuesToData } from "@confstack/remote/internal";
import type { Entry } from "./agent.js";
import type { Settings } from "./settings.js";

/** Turns a listing into the layer's data. */
export function toData(listed: readonly Entry[], { name, path, recurse, json, maxBytes }: Settings): ConfigurationData {
  const entries = listed.map(({ Key, Value }) => ({ key: Key, value: Buffer.from(Value ?? "", "base64") }));
  const optionsFor = (key: string) => ({ name: `Consul key ${key}`, maxBytes });
  const parseValue = (text: string, key: string) => parseText(text, parseJsonValue, optionsFor(key));
  if (recurse) return keyValuesToData(entries, { name, prefix: path, json, parseJson: parseValue });
  const document = entries.filter(({ key }) => key === path);
  const [text] = keyValuesToData(document, { name, prefix: "", json: false, parseJson: parseValue }).values();
  return typeof text === "string" ? parseText(text, parseJson, optionsFor(path)) : {};
}
