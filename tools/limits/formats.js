import { addDotenvFile } from "@confstack/dotenv";
import { addIniFile } from "@confstack/ini";
import { addJsonFile } from "@confstack/json";
import { addAppConfigFile, addXmlFile } from "@confstack/xml";
import { addYamlFile } from "@confstack/yaml";

/** Adds a file of each format. */
export const ADD_FILE = {
  json: addJsonFile,
  xml: addXmlFile,
  appConfig: addAppConfigFile,
  ini: addIniFile,
  npmIni: (builder, path, options) => addIniFile(builder, path, { ...options, dialect: "npm" }),
  yaml: addYamlFile,
  dotenv: addDotenvFile,
};
