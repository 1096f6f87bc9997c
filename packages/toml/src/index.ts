import { type ConfigurationBuilder, errorField } from "@confstack/core";
import { addFile, addText, type FileFormat, type FileOptions, type TextOptions } from "@confstack/file";
import { checkSize } from "./size.js";
import { readTables, type Tables } from "./tables.js";
import { hasControlCharacter, validate } from "./validate.js";

const parseToml: FileFormat = (text, context) => {
  // Text that is asked for its lines has passed the checks before.
  if (context.mark) return readTables(text, context).top;
  checkSize(text, context);
  let tables: Tables;
  try {
    tables = readTables(text, context);
  } catch (error) {
    // The parser may find an earlier fault, and says more of it.
    if (errorField(error, "code") !== "LIMIT_EXCEEDED") validate(text, context);
    throw error;
  }
  if (!tables.isPlainlyValid || hasControlCharacter(text)) validate(text, context);
  return tables.top;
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
