import { type ConfigurationBuilder, type ConfigurationRoot, foldKey } from "@confstack/core";
import { buildApp } from "./app-module.js";
import { type Invocation, type Options, UsageError } from "./command.js";
import { FORMATS, formatOf, splitFormat } from "./formats.js";
import { findPath, fs, isFolder, projectFolder } from "./paths.js";
import { tell } from "./terminal.js";

/** Options that an app's own builder takes the place of. */
const LAYER_OPTIONS = {
  file: { short: "f", value: "FILE", repeatable: true, help: "Add a file above appsettings (repeatable)" },
  encoding: { value: "NAME", help: "The encoding of each --file (default: UTF-8)" },
  prefix: { value: "TEXT", help: "Read only the variables that start with this" },
  interpolate: { help: "Resolve ${Other:Key} references" },
  "key-file": { value: "FILE", help: "Encryption keys (default: CONFSTACK_KEYS)" },
  "no-decrypt": { help: "Leave encrypted values as they are" },
} as const satisfies Options;

export const SOURCE_OPTIONS = {
  dir: { short: "d", value: "FOLDER", help: "The folder of the appsettings files" },
  ...LAYER_OPTIONS,
  builder: { value: "MODULE", help: "Use the app's own builder" },
} as const satisfies Options;

export const LOAD_OPTIONS = {
  environment: { short: "e", value: "NAME", help: "Such as Development (default: as an app finds it)" },
  ...SOURCE_OPTIONS,
} as const satisfies Options;

export const REVEAL = { reveal: { help: "Show secrets" } } as const satisfies Options;
export const ALL = { all: { help: "Include unrelated environment variables" } } as const satisfies Options;
export const TEXT_OR_JSON = { format: { choices: ["text", "json"], help: "Default: text" } } as const satisfies Options;

type Request = Pick<Invocation<typeof LOAD_OPTIONS>, "options" | "overrides">;

async function fileAdder(argument: string, folder: string) {
  const [format, written] = splitFormat(argument);
  const path = findPath(written, folder);
  const add = isFolder(path)
    ? (await import("@confstack/key-per-file")).addKeyPerFile
    : await FORMATS[format ?? formatOf(path)]();
  return { add, path };
}

/** The default stack of layers, with the files and steps that the options ask for. */
export async function standardBuilder({ options, overrides }: Request, watch = false): Promise<ConfigurationBuilder> {
  const basePath = projectFolder(options.dir);
  const files = await Promise.all((options.file ?? []).map((file) => fileAdder(file, basePath)));
  const { createDefaultBuilder } = await import("@confstack/defaults");
  const builder = createDefaultBuilder({
    basePath,
    environment: options.environment,
    envPrefix: options.prefix,
    args: overrides,
    reloadOnChange: watch,
  }).beforeOverrides((inner) => {
    for (const { add, path } of files) add(inner, path, { reloadOnChange: watch, encoding: options.encoding });
  });
  if (!options["no-decrypt"]) {
    (await import("@confstack/encryption")).addDecryption(builder, { keyFile: options["key-file"] });
  }
  if (options.interpolate) (await import("@confstack/interpolation")).addInterpolation(builder);
  return builder;
}

/** An app skips arguments that are not its settings. Here, each one after `--` was meant to count. */
function checkOverrides(args: readonly string[]): void {
  const isSwitch = (argument = "") => /^(--|\/)[^=]+$/.test(argument);
  const skipped = args.findIndex((arg, index) => !arg.includes("=") && !isSwitch(arg) && !isSwitch(args[index - 1]));
  if (skipped < 0) return;
  // By position, since the argument may be a secret.
  throw new UsageError(`Argument ${skipped + 1} after "--" is not KEY=VALUE. Options go before "--".`);
}

/** A misspelt name would otherwise pass for an environment that changes nothing. */
function noteMissingFile({ environment, dir }: Request["options"]): void {
  if (environment === undefined) return;
  const file = `appsettings.${environment}.json`;
  if (!fs.readdirSync(projectFolder(dir)).map(foldKey).includes(foldKey(file))) tell("note", `There is no ${file}.`);
}

/** Loads the configuration that a reading command works on. `again` says that it will be loaded more than once. */
export async function load(request: Request, { watch = false, again = false } = {}): Promise<ConfigurationRoot> {
  const { options, overrides: args } = request;
  if (!options.builder) {
    checkOverrides(args);
    noteMissingFile(options);
    return (await standardBuilder(request, watch)).build();
  }
  const clash = Object.keys(LAYER_OPTIONS).find((name) => name in options);
  if (clash) throw new UsageError(`--${clash} cannot be used with --builder, which chooses all the layers itself.`);
  return buildApp(
    options.builder,
    { basePath: projectFolder(options.dir), environment: options.environment, args },
    again,
  );
}
