import { type ConfigurationBuilder, ConfigurationError } from "@confstack/core";
import { addFile, addText, type FileFormat, type FileOptions, type TextOptions } from "@confstack/file";
import { readDotnetLine } from "./dotnet-dialect.js";
import { createNpmLineReader } from "./npm-dialect.js";
import { iniFormat } from "./reader.js";

/** What `addIniFile` and `addIniText` take beside the usual options. */
export interface IniOptions {
  /**
   * `"dotnet"` (the default) takes everything after `=` as the value.
   * `"npm"` has inline comments, escapes, `key[]=` lists, bare keys, and sections that nest on dots.
   */
  readonly dialect?: "dotnet" | "npm";
  /** What a key that is written again in its section gives: an error (the default), a list, or its last value. */
  readonly repeats?: "error" | "list" | "last";
}

function formatFor({ dialect = "dotnet", repeats = "error" }: IniOptions = {}): FileFormat {
  if (!["error", "list", "last"].includes(repeats)) {
    throw new ConfigurationError("INVALID_ARGUMENT", 'repeats must be "error", "list" or "last".');
  }
  if (dialect === "dotnet") return iniFormat(() => readDotnetLine, repeats);
  if (dialect === "npm") return iniFormat(createNpmLineReader, repeats);
  throw new ConfigurationError("INVALID_ARGUMENT", 'dialect must be "dotnet" or "npm".');
}

/** Adds an INI file. `[Smtp]` followed by `Port=25` sets `Smtp:Port`. */
export function addIniFile<Builder extends ConfigurationBuilder>(
  builder: Builder,
  path: string | URL,
  options?: FileOptions & IniOptions,
): Builder {
  return addFile(builder, path, formatFor(options), options);
}

/** Adds INI held in a string, read as `addIniFile` reads a file. */
export function addIniText<Builder extends ConfigurationBuilder>(
  builder: Builder,
  text: string,
  options?: TextOptions & IniOptions,
): Builder {
  return addText(builder, text, formatFor(options), { ...options, name: options?.name ?? "INI text" });
}
