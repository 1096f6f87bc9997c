import { ConfigurationError, printable } from "@confstack/core";
import type { DefinitionTools } from "@confstack/settings";
import { type Options, UsageError, type Values } from "./command.js";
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

/** Runs the app's definition, in the app's folder, unless there is none or the options choose something else. */
export async function findDefinition(options: Choice): Promise<Definition | undefined> {
  const rival = (["builder", "schema", "no-definition"] as const).find((name) => options[name]);
  if (rival && options.definition) throw new UsageError(`--definition cannot be used with --${rival}.`);
  if (rival) return undefined;
  const folder = projectFolder(options.dir);
  const argument = options.definition ?? discover(folder);
  if (argument === undefined) return undefined;

  process.chdir(folder);
  // A module that also calls load() must not take our options for its settings.
  process.argv.splice(2);
  const { path, name, exports } = await importModule(argument, folder);
  const candidates = name ? [exports[name]] : [exports.default, ...Object.values(exports)];
  const found = candidates.find((value) => has(value, "~confstack")) as { "~confstack": Definition } | undefined;
  if (found?.["~confstack"].version === 1) return found["~confstack"];
  if (found) {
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

export async function requireDefinition(options: Choice): Promise<Definition> {
  const definition = await findDefinition(options);
  if (definition) return definition;
  const advice = 'Write one with "confstack init", or name it with --definition.';
  throw new ConfigurationError(
    "FILE_NOT_FOUND",
    printable(`${projectFolder(options.dir)} has no definition. ${advice}`),
  );
}
