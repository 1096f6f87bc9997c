import { type ConfigurationBuilder, ConfigurationError } from "@confstack/core";
import { addFile, addText, type FileFormat, type FileOptions, type TextOptions } from "@confstack/file";
import { compose } from "./compose.js";
import { toData } from "./data.js";
import { chooseDocument, type DocumentChoice } from "./documents.js";

export type { DocumentChoice };

/** What `addYamlFile` and `addYamlText` take beside the usual options. */
export interface YamlOptions {
  /**
   * For text with several documents: `"merge"` merges them, later over earlier; a number chooses one, from 0;
   * a function chooses those to merge. Default: a second document is an error.
   */
  readonly documents?: DocumentChoice;
}

function formatFor({ documents }: YamlOptions = {}): FileFormat {
  const isIndex = typeof documents === "number" && Number.isInteger(documents) && documents >= 0;
  if (documents !== undefined && documents !== "merge" && typeof documents !== "function" && !isIndex) {
    throw new ConfigurationError("INVALID_ARGUMENT", 'documents must be "merge", an index from 0 or a function.');
  }
  const format: FileFormat = (text, context) =>
    toData(chooseDocument(compose(text, context), documents, context), context);
  format.validWhenCut = true;
  return format;
}

/** Adds a YAML file. Scalars keep the text that was written, so `no`, `010` and `1.10` arrive unchanged. */
export function addYamlFile<Builder extends ConfigurationBuilder>(
  builder: Builder,
  path: string | URL,
  options?: FileOptions & YamlOptions,
): Builder {
  return addFile(builder, path, formatFor(options), options);
}

/** Adds YAML held in a string, read as `addYamlFile` reads a file. */
export function addYamlText<Builder extends ConfigurationBuilder>(
  builder: Builder,
  text: string,
  options?: TextOptions & YamlOptions,
): Builder {
  return addText(builder, text, formatFor(options), { ...options, name: options?.name ?? "YAML text" });
}
