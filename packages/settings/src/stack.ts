import { looksSecret } from "@confstack/core";
import { createDefaultBuilder, type DefaultBuilder } from "@confstack/defaults";
import { addDotenvFiles, type DotenvOptions, type DotenvVariable, readDotenvFiles } from "@confstack/dotenv";
import { addDecryption, createKeyring } from "@confstack/encryption";
import { diskFileProvider } from "@confstack/file";
import { dotenvFilesOf, findInDotenv } from "./dotenv-files.js";
import { argumentTypeOf, keyMapperFor, type LayerKind, readsFileFor } from "./habits.js";
import { spreadJsonObjects } from "./json-objects.js";
import type { Names } from "./names.js";
import type { SchemaDefaults } from "./schema-defaults.js";
import type { InspectOptions } from "./tools-contract.js";

/** A password manager may first ask its user to unlock it. */
const PIPE_TIMEOUT_MS = 30_000;
const APPSETTINGS_FILES = 2;
const VARIABLES = "environment variables";

/** The layers of a definition, ready to build. */
export interface Stack {
  readonly builder: DefaultBuilder;
  readonly basePath: string;
  /** The kind of a provider that this builder has made, by its name. */
  kindOf(provider: string | undefined): LayerKind;
  dotenvVariables(): Map<string, DotenvVariable>;
  /** The variables that the .env files leave blank, each with its file and line. */
  blankLines(): Map<string, string>;
}

function dotenvOptionsOf(names: Names, options: InspectOptions): DotenvOptions {
  const { env, polling, quietPeriod, encoding, maxBytes, maxKeys, reloadOnChange = true, decrypt = true } = options;
  const keyOf = (name: string) => names.keyFor(name) ?? name;
  return {
    ...{ env, reloadOnChange, polling, quietPeriod, encoding, maxBytes, maxKeys },
    ...variableOptionsOf(names, options),
    optional: true,
    pipeTimeout: PIPE_TIMEOUT_MS,
    expand: true,
    repeats: "last",
    // A line for another tool, such as USER_ID=${UID} for Compose, may refer to what only that tool has.
    isNeeded: (name) => !names.root || !!names.root.entries || names.reachesSetting(name),
    isSecret(name) {
      const key = keyOf(name);
      return names.secrets.areInText(key) || looksSecret(key);
    },
    decrypt(name, text) {
      if (!decrypt) return text;
      const key = name.replaceAll("__", ":");
      const aliases = [names.keyOfVariable(key, name) ?? key, keyOf(name)];
      return createKeyring({ env }).decrypt(key, text, { aliases }).value;
    },
  };
}

function variableOptionsOf(names: Names, { ignoreEmpty = true, ignoreServiceLinks = true }: InspectOptions) {
  const secretFiles = (key: string) => readsFileFor(names, key);
  return { ignoreEmpty, ignoreServiceLinks, secretFiles, mapName: names.keyOfVariable };
}

/** The rules by which layers merge, which `forTest` shares. */
export function mergeRulesOf({ arrays = "replace", nulls }: InspectOptions) {
  return { arrays, nulls: nulls ?? (arrays === "replace" ? "clear" : "hide") } as const;
}

/** Stacks the defaults, the files, `sources`, variables and arguments, each under the schema's names. */
export function createStack(names: Names, defaults: SchemaDefaults, options: InspectOptions): Stack {
  const basePath = diskFileProvider.resolve(options.basePath ?? ".", process.cwd());
  const dotenv = dotenvOptionsOf(names, options);
  const dotenvNames = new Set<string | undefined>();
  const kindOf = (name: string | undefined): LayerKind => {
    if (name === VARIABLES) return "variable";
    return dotenvNames.has(name) ? "dotenv" : "file";
  };

  const builder = createDefaultBuilder({
    ...options,
    ...mergeRulesOf(options),
    ...variableOptionsOf(names, options),
    // USER_FILE would stand for USER, which fills no setting and is nearly always set too.
    secretFiles: (key) => !names.belongsToSystem(key) && readsFileFor(names, key),
    basePath,
    envPrefix: undefined,
    mapKey: keyMapperFor(names, (provider) => kindOf(provider.name)),
    typeOf: names.root && ((key) => argumentTypeOf(names, key)),
    findEnvironment: (variables) => findInDotenv(variables, basePath, dotenv),
  });

  const files = dotenvFilesOf(builder.environment, basePath);
  for (const file of files) dotenvNames.add(file);
  const { sources } = builder;
  const count = sources.length;
  addDotenvFiles(builder, files, dotenv);
  sources.splice(APPSETTINGS_FILES, 0, ...sources.splice(count));
  sources.unshift(defaults.source);
  for (const add of [options.sources, options.moreSources]) if (add) builder.beforeOverrides(add);

  // Before the other transforms, so that interpolation can refer to a default.
  builder.addTransform(defaults.transform, { order: -200 });
  // After decryption and interpolation, which make the text.
  builder.addTransform(spreadJsonObjects(names), { order: 200 });
  if (options.decrypt ?? true) addDecryption(builder, { env: options.env, prefix: options.envPrefix });

  const read = (more: DotenvOptions) => readDotenvFiles(files, { ...dotenv, basePath, isNeeded: undefined, ...more });
  function blankLines(): Map<string, string> {
    const blank = [...read({ ignoreEmpty: false, expand: false, secretFiles: false })].filter(
      ([, { value }]) => !value,
    );
    const place = ({ file, line }: DotenvVariable) => `${files.find((name) => file.endsWith(name)) ?? file}:${line}`;
    return new Map(blank.map(([name, variable]) => [name, place(variable)]));
  }
  return { builder, basePath, kindOf, dotenvVariables: () => read({}), blankLines };
}
