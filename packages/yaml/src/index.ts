import type { ConfigurationBuilder } from "@confstack/core";
import { addFile, addText, type FileFormat, type FileOptions, type TextOptions } from "@confstack/file";
import { compose } from "./compose.js";
import { toData } from "./data.js";

const parseYaml: FileFormat = (text, context) => toData(compose(text, context), context);

/** Adds a YAML file. Scalars keep the text that was written, so `no`, `010` and `1.10` arrive unchanged. */
export function addYamlFile<Builder extends ConfigurationBuilder>(
  builder: Builder,
  path: string | URL,
  options?: FileOptions,
): Builder {
  return addFile(builder, path, parseYaml, options);
}

/** Adds YAML held in a string, read as `addYamlFile` reads a file. */
export function addYamlText<Builder extends ConfigurationBuilder>(
  builder: Builder,
  text: string,
  options?: TextOptions,
): Builder {
  return addText(builder, text, parseYaml, { ...options, name: options?.name ?? "YAML text" });
}
