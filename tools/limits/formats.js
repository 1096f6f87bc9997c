import { addDotenvFile } from "@confstack/dotenv";
import { addIniFile } from "@confstack/ini";
import { addJsonFile } from "@confstack/json";
import { addTomlFile } from "@confstack/toml";
import { addAppConfigFile, addXmlFile } from "@confstack/xml";
import { addYamlFile } from "@confstack/yaml";

/** @import { ConfigurationBuilder } from "@confstack/core" */
/** @typedef {(builder: ConfigurationBuilder, path: string, options?: { maxKeys?: number, reloadOnChange?: boolean }) => ConfigurationBuilder} AddFile */

/**
 * Adds a file of each format.
 * @type {Record<string, AddFile>}
 */
export const ADD_FILE = {
  json: addJsonFile,
  xml: addXmlFile,
  appConfig: addAppConfigFile,
  ini: addIniFile,
  npmIni: (builder, path, options) => addIniFile(builder, path, { ...options, dialect: "npm" }),
  yaml: addYamlFile,
  toml: addTomlFile,
  dotenv: addDotenvFile,
};
