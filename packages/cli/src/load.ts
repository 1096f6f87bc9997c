import { type ConfigurationBuilder, type ConfigurationRoot, foldKey } from "@confstack/core";
import type { Inspection } from "@confstack/settings";
import { buildApp } from "./app-module.js";
import { type Invocation, type Options, UsageError } from "./command.js";
import { DEFINITION_OPTIONS, type Definition, findDefinition, NO_DEFINITION } from "./definition.js";
import { environmentsIn } from "./environments.js";
import { FILE_OPTIONS } from "./file-options.js";
import { type NamedFile, namedFile } from "./files.js";
import { isFlagKey } from "./flags/definition.js";
import { isFile, isFolder, paths, projectFolder, typedPath } from "./paths.js";
import { tell } from "./terminal.js";

export const ENVIRONMENT = {
  environment: { short: "e", value: "NAME", help: "Such as Development (default: as an app finds it)" },
} as const satisfies Options;

export const KEY_FILE = {
  "key-file": { value: "FILE", help: "Encryption keys (default: CONFSTACK_KEYS)" },
} as const satisfies Options;

export const NO_DECRYPT = { "no-decrypt": { help: "Leave encrypted values as they are" } } as const satisfies Options;

export const BUILDER = { builder: { value: "MODULE", help: "Use the app's own builder" } } as const satisfies Options;

/** Options that an app's own builder takes the place of. */
const LAYER_OPTIONS = {
  file: { short: "f", value: "FILE", repeatable: true, help: "Add a file above the app's own (repeatable)" },
  prefix: { value: "TEXT", help: "Read only the variables that start with this" },
  interpolate: { help: "Resolve ${Other:Key} references" },
  ...KEY_FILE,
  ...NO_DECRYPT,
  ...FILE_OPTIONS,
} as const satisfies Options;

export const SOURCE_OPTIONS = {
  ...DEFINITION_OPTIONS,
  ...NO_DEFINITION,
  ...LAYER_OPTIONS,
  ...BUILDER,
} as const satisfies Options;

export const LOAD_OPTIONS = { ...ENVIRONMENT, ...SOURCE_OPTIONS } as const satisfies Options;

export const REVEAL = { reveal: { help: "Show secrets" } } as const satisfies Options;
export const ALL = { all: { help: "Include unrelated environment variables" } } as const satisfies Options;
export const TEXT_OR_JSON = { format: { choices: ["text", "json"], help: "Default: text" } } as const satisfies Options;

export type Request = Pick<Invocation<typeof LOAD_OPTIONS>, "options" | "overrides">;

/** An app that has a definition, loaded but not validated. */
export interface App {
  readonly definition: Definition;
  readonly inspection: Inspection;
}

export interface Loaded {
  readonly config: ConfigurationRoot;
  readonly app?: App;
}

export const extraFiles = (options: Request["options"]): Promise<NamedFile[]> =>
  Promise.all((options.file ?? []).map((file) => namedFile(file, projectFolder(options.dir), options)));

/** Adds what `--file` and `--interpolate` ask for. */
async function extraLayers(options: Request["options"], reloadOnChange: boolean) {
  const files = await extraFiles(options);
  const interpolation = options.interpolate ? await import("@confstack/interpolation") : undefined;
  return (builder: ConfigurationBuilder) => {
    for (const file of files) file.addTo(builder, { reloadOnChange });
    interpolation?.addInterpolation(builder);
  };
}

export async function addDecryptionTo(builder: ConfigurationBuilder, options: Request["options"]): Promise<void> {
  if (options["no-decrypt"]) return;
  const keyFile = options["key-file"];
  (await import("@confstack/encryption")).addDecryption(builder, { keyFile: keyFile && keyPath(keyFile) });
}

/** The path of `--key-file`. What is no file stays as typed: the keyring refuses a key there without printing it. */
export const keyPath = (keyFile: string) => (isFile(typedPath(keyFile)) ? typedPath(keyFile) : keyFile);

/** The default stack of layers, with the files and steps that the options ask for. */
export async function standardBuilder({ options, overrides }: Request, watch = false): Promise<ConfigurationBuilder> {
  const { createDefaultBuilder } = await import("@confstack/defaults");
  const builder = createDefaultBuilder({
    basePath: projectFolder(options.dir),
    environment: options.environment,
    envPrefix: options.prefix,
    args: overrides,
    reloadOnChange: watch,
  }).beforeOverrides(await extraLayers(options, watch));
  await addDecryptionTo(builder, options);
  return builder;
}

/** This process's variables, with the keys that the options ask for. */
export function appVariables({ "key-file": keyFile }: Request["options"]): NodeJS.ProcessEnv {
  return keyFile ? { ...process.env, CONFSTACK_KEYS: undefined, CONFSTACK_KEY_FILE: keyPath(keyFile) } : process.env;
}

/** Loads the layers of a definition. Only what was asked for is passed, so that its own options hold. */
export async function inspectApp(definition: Definition, { options, overrides }: Request, watch = false): Promise<App> {
  const inspection = await definition.inspect({
    environment: options.environment,
    env: options["key-file"] ? appVariables(options) : undefined,
    args: overrides,
    decrypt: !options["no-decrypt"],
    watch,
    moreSources: await extraLayers(options, watch),
  });
  // `sources` may name a file by the environment too.
  const name = foldKey(options.environment ?? "");
  const isOwn = (path: string) =>
    foldKey(paths.relative(inspection.basePath, path))
      .split(/[\\/._-]/)
      .includes(name);
  if (!inspection.config.files().some(({ path, found }) => found && isOwn(path))) {
    noteMissingFile(options, inspection.basePath, true);
  }
  return { definition, inspection };
}

/** An app skips arguments that are not its settings. Here, each one after `--` was meant to count. */
function checkOverrides(args: readonly string[], definition: Definition | undefined): void {
  const isSwitch = (argument = "") => /^(--|\/)[^=]+$/.test(argument);
  const skipped = args.findIndex((arg, index) => !arg.includes("=") && !isSwitch(arg) && !isSwitch(args[index - 1]));
  // By position, since the argument may be a secret.
  if (skipped >= 0)
    throw new UsageError(`Argument ${skipped + 1} after "--" is not KEY=VALUE. Options go before "--".`);
  if (!definition?.root?.properties || definition.root.entries) return;
  const unknown = args.findIndex((arg, index) => {
    if (!arg.startsWith("--") && isSwitch(args[index - 1])) return false;
    const name = arg.replace(/^(--|\/)|=.*$/gs, "");
    const isKnown = [name, name.replace(/^no-/, "")].some((key) => definition.keyFor(key) !== undefined);
    return !isKnown && foldKey(name) !== "ENVIRONMENT" && !isFlagKey(definition, name);
  });
  if (unknown >= 0) tell("warning", `Argument ${unknown + 1} after "--" names no setting.`);
}

/** A misspelt name would otherwise pass for an environment that changes nothing. */
function noteMissingFile(options: Request["options"], folder: string, withDotenv: boolean): void {
  const { environment } = options;
  if (environment === undefined || "all-environments" in options || !isFolder(folder)) return;
  if (environmentsIn(folder, withDotenv).map(foldKey).includes(foldKey(environment))) return;
  const dotenv = withDotenv ? ` or .env.${environment.toLowerCase()}` : "";
  tell("note", `There is no appsettings.${environment}.json${dotenv}.`);
}

/** Loads the configuration that a reading command works on. `again` says that it will be loaded more than once. */
export async function load(request: Request, { watch = false, again = false } = {}): Promise<Loaded> {
  const { options, overrides: args } = request;
  const definition = await findDefinition(options);
  if (options.builder) {
    const clash = Object.keys(LAYER_OPTIONS).find((name) => name in options);
    if (clash) throw new UsageError(`--${clash} cannot be used with --builder, which chooses all the layers itself.`);
    const context = { basePath: projectFolder(options.dir), environment: options.environment, args };
    return { config: await buildApp(options.builder, context, again) };
  }
  checkOverrides(args, definition);
  if (!definition) {
    noteMissingFile(options, projectFolder(options.dir), false);
    return { config: (await standardBuilder(request, watch)).build() };
  }
  const app = await inspectApp(definition, request, watch);
  return { config: app.inspection.config, app };
}
