import type { ConfigurationBuilder } from "@confstack/core";
import { addFile, addText, type FileOptions, type TextOptions } from "@confstack/file";
import { streamJson } from "./reader.js";

export { parseJson, parseJsonValue, parseTypedJson } from "./reader.js";

/** Adds a JSON file. Comments and trailing commas are allowed, and numbers keep the text that was written. */
export function addJsonFile<Builder extends ConfigurationBuilder>(
  builder: Builder,
  path: string | URL,
  options?: FileOptions,
): Builder {
  return addFile(builder, path, streamJson, options);
}

/** Adds JSON held in a string, read as `addJsonFile` reads a file. */
export function addJsonText<Builder extends ConfigurationBuilder>(
  builder: Builder,
  text: string,
  options?: TextOptions,
): Builder {
  return addText(builder, text, streamJson, { ...options, name: options?.name ?? "JSON text" });
}
