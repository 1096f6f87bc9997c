import type { ConfigurationBuilder } from "@confstack/core";
import { addFile, addText, type FileFormat, type FileOptions, type TextOptions } from "@confstack/file";
import { readAppConfig } from "./app-config.js";
import { readSettings } from "./settings.js";
import { declaredEncoding, readTree } from "./tree.js";

/** Options of `addAppConfigFile`. */
export interface AppConfigOptions extends FileOptions {
  /** Accepts `file` and `configSource` attributes, whose files you then add yourself. Default: false. */
  readonly ignoreIncludes?: boolean;
}

/** `<add name connectionString providerName>` counts as one key. */
const ATTRIBUTES_OF_ADD = 3;

const parseXml: FileFormat = (text, context) => readSettings(readTree(text, context), context);
parseXml.declaredEncoding = declaredEncoding;

/** Adds an XML file. Elements and attributes below the root are keys, and repeated elements are a list. */
export function addXmlFile<Builder extends ConfigurationBuilder>(
  builder: Builder,
  path: string | URL,
  options?: FileOptions,
): Builder {
  return addFile(builder, path, parseXml, options);
}

/** Adds XML held in a string, read as `addXmlFile` reads a file. */
export function addXmlText<Builder extends ConfigurationBuilder>(
  builder: Builder,
  text: string,
  options?: TextOptions,
): Builder {
  return addText(builder, text, parseXml, { ...options, name: options?.name ?? "XML text" });
}

/** Adds the `<appSettings>` and `<connectionStrings>` of a classic web.config or App.config. */
export function addAppConfigFile<Builder extends ConfigurationBuilder>(
  builder: Builder,
  path: string | URL,
  { ignoreIncludes = false, ...options }: AppConfigOptions = {},
): Builder {
  const parse: FileFormat = (text, context) =>
    readAppConfig(readTree(text, context, ATTRIBUTES_OF_ADD), context, ignoreIncludes);
  parse.declaredEncoding = declaredEncoding;
  return addFile(builder, path, parse, options);
}
