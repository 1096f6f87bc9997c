import type { ConfigurationBuilder } from "@confstack/core";
import { addFile, addText, type FileFormat, type FileOptions, type TextOptions } from "@confstack/file";
import { checkSize } from "./size.js";
import { readTables } from "./tables.js";
import { validate } from "./validate.js";

const parseToml: FileFormat = (text, context) => {
  // Text that is asked for its lines has passed these before.
  if (!context.mark) {
    checkSize(text, context);
    validate(text, context);
  }
  return readTables(text, context);
};
parseToml.validWhenCut = true;

/** Adds a TOML file. Numbers and dates keep the text that was written, so `1.10` arrives unchanged. */
export function addTomlFile<Builder extends ConfigurationBuilder>(
  builder: Builder,
  path: string | URL,
  options?: FileOptions,
): Builder {
  return addFile(builder, path, parseToml, options);
}

/** Adds TOML held in a string, read as `addTomlFile` reads a file. */
export function addTomlText<Builder extends ConfigurationBuilder>(
  builder: Builder,
  text: string,
  options?: TextOptions,
): Builder {
  return addText(builder, text, parseToml, { ...options, name: options?.name ?? "TOML text" });
}
