import { type Options, UsageError, type Values } from "./command.js";

/** One flag for each provider option that an error may advise. */
export const FILE_OPTIONS = {
  encoding: { rare: true, value: "NAME", help: "Such as windows-1252 (default: UTF-8)" },
  dialect: { rare: true, choices: ["dotnet", "npm"], help: "INI (default: dotnet)" },
  repeats: { rare: true, choices: ["error", "last", "list"], help: "A repeated key in .env or INI (list: INI only)" },
  documents: { rare: true, value: "merge|INDEX", help: "YAML with several documents" },
  "ignore-includes": { rare: true, help: "An App.config that names other files" },
  "pipe-timeout": { rare: true, value: "MS", help: "Read a named pipe, within this time" },
  "max-keys": { rare: true, value: "COUNT", help: "Raise the limit on a file's keys" },
  "max-bytes": { rare: true, value: "COUNT", help: "Raise the limit on a file's size" },
  optional: { rare: true, help: "Pass over a file that does not exist" },
} as const satisfies Options;

export type FileFlags = Values<typeof FILE_OPTIONS>;

function wholeNumber(flag: string, text: string | undefined, expected = "a whole number"): number | undefined {
  if (text === undefined) return undefined;
  if (!/^\d{1,15}$/.test(text)) throw new UsageError(`--${flag} must be ${expected}.`);
  return Number(text);
}

/** The options for a file's provider. Each format reads those that it knows. */
export function providerOptions(flags: FileFlags, format: string) {
  const { encoding, dialect, repeats, documents, optional } = flags;
  return {
    encoding,
    dialect,
    optional,
    repeats: repeats === "list" && format !== "ini" ? undefined : repeats,
    documents: documents === "merge" ? documents : wholeNumber("documents", documents, "merge, or an index from 0"),
    ignoreIncludes: flags["ignore-includes"],
    pipeTimeout: wholeNumber("pipe-timeout", flags["pipe-timeout"]),
    maxKeys: wholeNumber("max-keys", flags["max-keys"]),
    maxBytes: wholeNumber("max-bytes", flags["max-bytes"]),
  };
}

function flagFor(option: string): string | undefined {
  const name = option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return Object.hasOwn(FILE_OPTIONS, name) ? `--${name}` : undefined;
}

const FORMAT_OF_FUNCTION: Readonly<Record<string, string>> = { addXmlFile: "xml", addAppConfigFile: "config" };

/** A provider's advice in the command line's words: `{ dialect: "npm" }` becomes `--dialect npm`. */
export function inFlags(message: string): string {
  return message
    .replace(/\{ (\w+): "?(\w+)"? \}/g, (advice, option, value) => {
      const flag = flagFor(option);
      return flag === undefined ? advice : value === "true" ? flag : `${flag} ${value}`;
    })
    .replace(/\bthe (\w+) option\b/g, (advice, option) => flagFor(option) ?? advice)
    .replace(/(?<=\b[Rr]aise )\w+/g, (option) => flagFor(option) ?? option)
    .replace(/\badd\w+File\b/g, (name) =>
      FORMAT_OF_FUNCTION[name] ? `--file ${FORMAT_OF_FUNCTION[name]}:FILE` : name,
    );
}
