import { type ConfigurationBuilder, type ConfigurationTransform, looksSecret } from "@confstack/core";
import { createDefaultBuilder, type DefaultBuilder, type Environment } from "@confstack/defaults";
import { addDotenvFiles, type DotenvOptions, type DotenvVariable, readDotenvFiles } from "@confstack/dotenv";
import { addDecryption, createKeyring, isEncrypted } from "@confstack/encryption";
import { diskFileProvider } from "@confstack/file";
import type { Plan } from "../definition/plan.js";
import { argumentTypeOf, readsFileFor } from "../names/mapping.js";
import { withinAny } from "../names/patterns.js";
import { refuseCiphertext } from "./ciphertext.js";
import { dotenvFilesOf, existsIn, findInDotenv } from "./dotenv-files.js";
import { isForFlags, type Resolving } from "./resolving.js";

/** A password manager may first ask its user to unlock it. */
const PIPE_TIMEOUT_MS = 30_000;

/** The layers of a definition, ready to build. */
export interface Stack {
  readonly builder: DefaultBuilder;
  readonly basePath: string;
  /** Whether a provider's name is that of a file which other apps inherit too. */
  isInherited(provider: string): boolean;
  dotenvVariables(): Map<string, DotenvVariable>;
  /** The variables that the .env files leave blank, each with its file and line. */
  blankLines(): Map<string, DotenvVariable & { readonly place: string }>;
  /** The names, of the machine and of .env files, that were passed over because they lack the prefix. */
  readonly unprefixed: ReadonlySet<string>;
}

type VariableOptions = Pick<DotenvOptions, "ignoreEmpty" | "ignoreServiceLinks" | "secretFiles" | "mapName">;

function dotenvOptionsOf({ names, options }: Plan, variableOptions: VariableOptions): DotenvOptions {
  const { env, polling, quietPeriod, encoding, maxBytes, maxKeys, reloadOnChange = true, decrypt = true } = options;
  const keyOf = (name: string) => names.keyFor(name) ?? name;
  const isPublic = withinAny(options.public ?? []);
  return {
    ...{ env, reloadOnChange, polling, quietPeriod, encoding, maxBytes, maxKeys },
    ...variableOptions,
    optional: true,
    pipeTimeout: PIPE_TIMEOUT_MS,
    expand: true,
    repeats: "last",
    // A line for another tool, such as USER_ID=${UID} for Compose, may refer to what only that tool has.
    isNeeded: (name) => !options.skipValidation && (!names.root || !!names.root.entries || names.reachesSetting(name)),
    isSecret(name, text) {
      const key = keyOf(name);
      return (
        names.secrets.areInText(key) || (names.secrets.declared(key) ?? (!isPublic(key) && looksSecret(key, text)))
      );
    },
    decrypt(name, text) {
      if (!decrypt) return text;
      const key = name.replaceAll("__", ":");
      const aliases = [names.keyOfVariable(key, name) ?? key, keyOf(name)];
      return createKeyring({ env }).decrypt(key, text, { aliases }).value;
    },
  };
}

/** `--FeatureManagement:Beta` is a switch, and what lies deeper takes a value. */
const flagTypeOf = (key: string) => (key.split(":").length === 2 ? "boolean" : "value");

/** In a build without its keys, what cannot be decrypted is missing. */
const hideEncrypted: ConfigurationTransform = (merged) =>
  merged.findKeys(isEncrypted).map((key) => ({ key, value: "", hide: true }));

/** Stacks the defaults, the files, `sources`, variables and arguments, each under the schema's names. */
export function createStack(plan: Plan, resolving: Resolving): Stack {
  const { names, options } = plan;
  const { env = process.env, ignoreEmpty = true, ignoreServiceLinks = true, decrypt = true, skipValidation } = options;
  const basePath = diskFileProvider.resolve(options.basePath ?? ".", process.cwd());
  const inherited = [options.inheritFrom ?? []].flat();
  /** `undefined` is the app's own. */
  const folders = [...inherited, undefined];
  const unprefixed = new Set<string>();
  const readsFiles = options.secretFiles !== false;
  const variableOptions: VariableOptions = {
    ignoreEmpty,
    ignoreServiceLinks,
    secretFiles: readsFiles && ((key) => readsFileFor(names, key)),
    mapName(key, variable) {
      const mapped = names.keyOfVariable(key, variable);
      if (mapped === undefined && options.envPrefix) unprefixed.add(variable);
      return mapped;
    },
  };
  const dotenv = dotenvOptionsOf(plan, variableOptions);
  let files: string[] = [];

  /** Each folder's .env files lie above its appsettings files, yet all of them are one cascade. */
  function addFiles(
    builder: ConfigurationBuilder & { environment: Environment },
    addAppSettings: (folder?: string) => void,
  ) {
    const byFolder = folders.map((folder) => dotenvFilesOf(builder.environment, basePath, folder));
    files = byFolder.flat();
    const cascade = addDotenvFiles(builder, files, dotenv).sources.splice(0);
    builder.add(resolving.defaults);
    for (const [index, folder] of folders.entries()) {
      addAppSettings(folder);
      builder.sources.push(...cascade.splice(0, byFolder[index]?.length));
    }
  }

  /** A build has the variables that name secret files, but not the files. */
  const hasFile = (key: string) =>
    Object.entries(env).some(([name, path = ""]) => {
      const isForKey = names.keyOfVariable(name.replaceAll("__", ":").replace(/_FILE$/i, ""), name) === key;
      return isForKey && /_FILE$/i.test(name) && existsIn(basePath, path);
    });
  const builder = createDefaultBuilder({
    ...options,
    ...resolving.builderOptions,
    ...variableOptions,
    // USER_FILE would stand for USER, which fills no setting and is nearly always set too.
    secretFiles:
      readsFiles &&
      ((key) => !names.belongsToSystem(key) && readsFileFor(names, key) && (!skipValidation || hasFile(key))),
    basePath,
    envPrefix: undefined,
    typeOf: names.root && ((key) => (options.flags && isForFlags(key) ? flagTypeOf(key) : argumentTypeOf(names, key))),
    findEnvironment: (variables) => findInDotenv(variables, basePath, folders, dotenv),
    addFiles,
  });
  for (const add of [options.sources, options.moreSources]) if (add) builder.beforeOverrides(add);

  const read = (more: DotenvOptions) => readDotenvFiles(files, { ...dotenv, basePath, isNeeded: undefined, ...more });
  const lines = () => read({ ignoreEmpty: false, expand: false, secretFiles: false });
  const hasKeys = env.CONFSTACK_KEYS || env.CONFSTACK_KEY_FILE;
  if (decrypt && skipValidation && !hasKeys) builder.addTransform(hideEncrypted, { order: -100 });
  else if (decrypt) addDecryption(builder, { env: options.env, prefix: options.envPrefix });
  if (decrypt && !skipValidation) {
    const variableNames = () => [...Object.keys(env), ...lines().keys()];
    builder.addTransform(refuseCiphertext(names, variableNames), { order: 1000 });
  }

  function blankLines() {
    const placeOf = ({ file, line }: DotenvVariable) =>
      `${files.find((name) => diskFileProvider.resolve(name, basePath) === file) ?? file}:${line}`;
    const blank = [...lines()].filter(([, { value }]) => !value);
    return new Map(blank.map(([name, variable]) => [name, { ...variable, place: placeOf(variable) }]));
  }
  const pathOf = (name: string) => diskFileProvider.resolve(name, basePath);
  const isInherited = (provider: string) => inherited.map(pathOf).includes(pathOf(`${provider}/..`));
  return { builder, basePath, isInherited, dotenvVariables: () => read({}), blankLines, unprefixed };
}
