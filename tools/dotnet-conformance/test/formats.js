import { addDotenvFile } from "@confstack/dotenv";
import { addIniFile } from "@confstack/ini";
import { addJsonFile } from "@confstack/json";
import { addAppConfigFile, addXmlFile } from "@confstack/xml";
import { addYamlFile } from "@confstack/yaml";

export const ADD_FILE = {
  json: addJsonFile,
  xml: addXmlFile,
  config: addAppConfigFile,
  ini: addIniFile,
  npm: (builder, path, options) => addIniFile(builder, path, { ...options, dialect: "npm" }),
  yaml: addYamlFile,
  dotenv: addDotenvFile,
};
