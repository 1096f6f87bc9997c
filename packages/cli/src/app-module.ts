import { type ConfigurationBuilder, ConfigurationError, type ConfigurationRoot, printable } from "@confstack/core";
import { UsageError } from "./command.js";
import { findPath } from "./paths.js";
import { reserveStdout } from "./terminal.js";

const isOurs = (error: unknown) => error instanceof Error && /^(Configuration|Binding)Error$/.test(error.name);

/** One export of a user's module: the one that `FILE#name` names, else the default, else one of the usual names. */
export async function importFrom(argument: string, folder: string, usualNames: readonly string[]): Promise<unknown> {
  const [, path = argument, name] = /^(.+)#([\w$]+)$/s.exec(argument) ?? [];
  const file = findPath(path, folder);
  reserveStdout();
  let module: Record<string, unknown>;
  try {
    module = await import(process.getBuiltinModule("node:url").pathToFileURL(file).href);
  } catch (error) {
    if (isOurs(error)) throw error;
    const reason =
      /\.[cm]?ts$/.test(file) && (error as NodeJS.ErrnoException).code === "ERR_UNKNOWN_FILE_EXTENSION"
        ? 'this version of Node needs a loader for TypeScript, such as NODE_OPTIONS="--import tsx".'
        : String(error);
    throw new ConfigurationError("LOAD_FAILED", printable(`Could not load ${file}: ${reason}`), { cause: error });
  }
  // TypeScript's CommonJS output keeps its exports one level down.
  const inner = module.default as Record<string, unknown> | undefined;
  const exports = inner?.__esModule ? inner : module;
  const names = name ? [name] : ["default", ...usualNames];
  const found = names.map((candidate) => exports[candidate]).find((value) => value !== undefined);
  if (found === undefined) throw new UsageError(`${path} has no export named ${names.join(" or ")}.`);
  return found;
}

/** What a function that `--builder` names is called with. */
export interface AppContext {
  readonly basePath: string;
  readonly environment: string | undefined;
  readonly args: readonly string[];
}

/** Builds the app's own configuration, in a process that looks as the app's would. */
export async function buildApp(argument: string, context: AppContext, again: boolean): Promise<ConfigurationRoot> {
  process.chdir(context.basePath);
  process.argv.splice(2, Infinity, ...context.args);
  if (context.environment) {
    for (const name of ["DOTNET_ENVIRONMENT", "ASPNETCORE_ENVIRONMENT", "NODE_ENV"])
      process.env[name] = context.environment;
  }
  const exported = await importFrom(argument, context.basePath, ["builder", "config"]);
  if (again && typeof exported !== "function") {
    throw new UsageError(
      `To build two environments, ${argument} must export a function: ({ environment }) => builder.`,
    );
  }
  // By shape, since the app may hold another copy of the core.
  const made: Partial<ConfigurationBuilder & ConfigurationRoot> | undefined =
    typeof exported === "function" ? await exported(context) : await exported;
  if (made?.buildAsync) return made.buildAsync();
  if (made?.reloadAsync) return made as ConfigurationRoot;
  throw new UsageError(`${argument} must export a builder, a built configuration, or a function that returns one.`);
}
