import { ConfigurationError, flatName, printable } from "@confstack/core";
import type { DefinitionTools } from "@confstack/settings";
import { type Options, UsageError, type Values } from "./command.js";
import { enterEnvironment } from "./environments.js";
import { fs, paths, projectFolder } from "./paths.js";
import { tell } from "./terminal.js";
import { importModule } from "./user-module.js";

/** What a definition tells tools. It may come from another copy of the package than the command's. */
export type Definition = DefinitionTools;

export const DEFINITION_FILES = ["ts", "mts", "js", "mjs", "cjs"].map((extension) => `confstack.config.${extension}`);

export const DEFINITION_OPTIONS = {
  dir: { short: "d", value: "FOLDER", help: "The app's folder" },
  definition: { value: "MODULE", help: "Default: confstack.config.ts or .js there" },
} as const satisfies Options;

export const NO_DEFINITION = {
  "no-definition": { help: "Do not look for a definition" },
} as const satisfies Options;

type Choice = Values<typeof DEFINITION_OPTIONS & typeof NO_DEFINITION> & {
  readonly environment?: string;
  readonly prefix?: string;
  readonly builder?: string;
  readonly schema?: string;
};

const has = (value: unknown, property: string) => property in Object(value);

const isForAnotherOption = (value: unknown) =>
  typeof value === "function" || ["buildAsync", "reloadAsync", "~standard", "then"].some((name) => has(value, name));

/** The definition files in a folder. */
export const definitionFilesIn = (folder: string) =>
  DEFINITION_FILES.filter((name) => fs.existsSync(paths.join(folder, name)));

function discover(folder: string): string | undefined {
  const found = definitionFilesIn(folder);
  // x.ts beside x.js is a source and its compiled copy.
  const distinct = found.filter((name) => !(name.endsWith("js") && found.includes(name.replace(/js$/, "ts"))));
  if (distinct.length > 1) throw new UsageError(`There are ${distinct.join(" and ")}. Choose one with --definition.`);
  return distinct[0];
}

/** Runs a definition as its app would: in its folder, and with the variables that choose its environment. */
async function runDefinition(argument: string, options: Choice): Promise<Definition | undefined> {
  const folder = projectFolder(options.dir);
  process.chdir(folder);
  enterEnvironment(options.environment);
  // A module that also calls load() must not take our options for its settings.
  process.argv.splice(2);
  const { path, name, exports } = await importModule(argument, folder, { afresh: true });
  const candidates = name ? [exports[name]] : [exports.default, ...Object.values(exports)];
  const found = candidates.find((value) => has(value, "~confstack")) as { "~confstack": Definition } | undefined;
  const definition = found?.["~confstack"];
  if (definition?.version === 1) return options.prefix ? withPrefix(definition, options.prefix) : definition;
  if (definition) {
    const message = `${path} was made by a newer confstack than this command. Upgrade the command.`;
    throw new ConfigurationError("LOAD_FAILED", printable(message));
  }
  // The name was free in release 1, so a project may keep its builder or its schema in it.
  if (!options.definition && candidates.some(isForAnotherOption)) {
    tell("note", `${path} exports no definition, so it is not used.`);
    return undefined;
  }
  throw new UsageError(`${argument} must export what defineSettings returns.`);
}

/** A schema may depend on NODE_ENV, so each environment, and each container, gets a run of its own. */
let lastRun:
  | { readonly environment?: string; readonly variables: object; readonly definition: Promise<Definition | undefined> }
  | undefined;

/** The app's definition, unless there is none or the options choose something else. */
export async function findDefinition(options: Choice): Promise<Definition | undefined> {
  const rival = (["builder", "schema", "no-definition"] as const).find((name) => options[name]);
  if (rival && options.definition) throw new UsageError(`--definition cannot be used with --${rival}.`);
  const argument = rival ? undefined : (options.definition ?? discover(projectFolder(options.dir)));
  if (argument === undefined) return undefined;
  const { environment } = options;
  if (!lastRun || lastRun.environment !== environment || lastRun.variables !== process.env) {
    lastRun = { environment, variables: process.env, definition: runDefinition(argument, options) };
  }
  return lastRun.definition;
}

/** The definition as it names its variables under another prefix than its own. */
function withPrefix(definition: Definition, envPrefix: string): Definition {
  const own = definition.envPrefix ?? "";
  const swap = (name: string, from: string, to: string) =>
    name.startsWith(from) ? to + name.slice(from.length) : name;
  // Names from the `variables` option are whole names, which no prefix changes.
  const spells = (name: string, key: string) => flatName(name) === flatName(own + key);
  return {
    ...definition,
    envPrefix,
    keyFor: (name) => definition.keyFor(swap(name, envPrefix, own)) ?? definition.keyFor(name),
    variablesFor: (key) =>
      definition.variablesFor(key).map((name) => (spells(name, key) ? swap(name, own, envPrefix) : name)),
    inspect: (options) => definition.inspect({ ...options, envPrefix }),
  };
}

export async function requireDefinition(options: Choice): Promise<Definition> {
  const definition = await findDefinition(options);
  if (definition) return definition;
  const advice = 'Write one with "confstack init", or name it with --definition.';
  throw new ConfigurationError(
    "FILE_NOT_FOUND",
    printable(`${projectFolder(options.dir)} has no definition. ${advice}`),
  );
}
