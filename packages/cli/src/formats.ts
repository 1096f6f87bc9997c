import { type ConfigurationBuilder, quote } from "@confstack/core";
import type { FileOptions } from "@confstack/file";
import { UsageError } from "./command.js";
import { paths } from "./paths.js";

type AddFile = (builder: ConfigurationBuilder, path: string, options: FileOptions) => unknown;

/** Each format's library is loaded only when a file needs it. */
export const FORMATS = {
  json: async (): Promise<AddFile> => (await import("@confstack/json")).addJsonFile,
  yaml: async (): Promise<AddFile> => (await import("@confstack/yaml")).addYamlFile,
  xml: async (): Promise<AddFile> => (await import("@confstack/xml")).addXmlFile,
  config: async (): Promise<AddFile> => (await import("@confstack/xml")).addAppConfigFile,
  ini: async (): Promise<AddFile> => (await import("@confstack/ini")).addIniFile,
  toml: async (): Promise<AddFile> => (await import("@confstack/toml")).addTomlFile,
  env: async (): Promise<AddFile> => (await import("@confstack/dotenv")).addDotenvFile,
};

export type Format = keyof typeof FORMATS;

const isFormat = (name: string): name is Format => Object.hasOwn(FORMATS, name);

/** Splits an argument such as `yaml:settings.txt`. Most have no format in front. */
export function splitFormat(argument: string): [format: Format | undefined, path: string] {
  const [, name = "", path = ""] = /^(\w+):(.+)$/s.exec(argument) ?? [];
  return isFormat(name) ? [name, path] : [undefined, argument];
}

/** The format that a file's name tells, if it tells one. */
export function formatByName(path: string): Format | undefined {
  const name = paths.basename(path).toLowerCase();
  const extension = name
    .replace(/^.*\./s, "")
    .replace(/^yml$/, "yaml")
    .replace(/^jsonc$/, "json");
  if (name.includes(".") && isFormat(extension)) return extension;
  return name.startsWith(".env.") ? "env" : undefined;
}

export function formatOf(path: string): Format {
  const format = formatByName(path);
  if (format) return format;
  const known = Object.keys(FORMATS).join(", ");
  throw new UsageError(
    `The name ${quote(path)} does not tell its format. Put one in front, as in yaml:FILE (${known}).`,
  );
}
