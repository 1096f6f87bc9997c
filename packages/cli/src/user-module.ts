import { ConfigurationError, errorField, printable } from "@confstack/core";
import { UsageError } from "./command.js";
import { findPath, fs, nearest, paths } from "./paths.js";
import { reserveStdout } from "./terminal.js";

type Exports = Record<string, unknown>;

const isOurs = (error: unknown) => /^(Configuration|Binding)Error$/.test(String(errorField(error, "name")));

/** Node 20 cannot read TypeScript, and later versions read only part of it: no enums, and no "./x.js" for x.ts. */
async function importTypeScript(file: string): Promise<Exports> {
  const { createJiti } = await import("jiti");
  const folder = paths.dirname(file);
  const modules = nearest("node_modules", folder);
  const jiti = createJiti(file, {
    interopDefault: false,
    // By default the cache may be the shared temporary folder, which is no place for the user's code.
    fsCache: modules !== undefined && paths.join(modules, ".cache", "jiti"),
    tsconfigPaths: nearest("tsconfig.json", folder) ?? false,
  });
  return jiti.import<Exports>(file);
}

const timesImported = new Map<string, number>();

/** With `afresh`, a file that has run before runs again. What it imports does not. */
async function importFile(file: string, afresh: boolean): Promise<Exports> {
  const url = process.getBuiltinModule("node:url").pathToFileURL(file);
  const times = timesImported.get(file) ?? 0;
  timesImported.set(file, times + 1);
  if (afresh && times) {
    url.search = `?again=${times}`;
    // CommonJS, and with it jiti, keeps modules by their paths.
    delete process.getBuiltinModule("node:module").createRequire(file).cache[fs.realpathSync(file)];
  }
  const hasOwnLoader = /--(import|loader|experimental-loader|require)\b/.test(
    [process.env.NODE_OPTIONS, ...process.execArgv].join(" "),
  );
  if (/\.[cm]?ts$/.test(file) && !hasOwnLoader) return importTypeScript(file);
  try {
    return await import(url.href);
  } catch (error) {
    if (errorField(error, "code") === "ERR_UNKNOWN_FILE_EXTENSION") return importTypeScript(file);
    throw error;
  }
}

/** Runs a user's module. `FILE#name` also names one of its exports. */
export async function importModule(argument: string, folder: string, { afresh = false } = {}) {
  const [, path = argument, name] = /^(.+)#([\w$]+)$/s.exec(argument) ?? [];
  const file = findPath(path, folder);
  reserveStdout();
  let module: Exports;
  try {
    module = await importFile(file, afresh);
  } catch (error) {
    if (isOurs(error)) throw error;
    // Node follows a missing module's name with the stack of files that required it.
    const [reason] = String(error).split("\nRequire stack:");
    const message = `Could not load ${file}: ${reason?.replace(/\s*\n\s*/g, " ")}`;
    throw new ConfigurationError("LOAD_FAILED", printable(message), { cause: error });
  }
  // TypeScript's CommonJS output keeps its exports one level down.
  const inner = module.default as Exports | undefined;
  return { path, name, exports: inner?.__esModule ? inner : module };
}

/** One export of a user's module: the one that `FILE#name` names, else the default, else one of the usual names. */
export async function importFrom(argument: string, folder: string, usualNames: readonly string[]): Promise<unknown> {
  const { path, name, exports } = await importModule(argument, folder);
  const names = name ? [name] : ["default", ...usualNames];
  const found = names.map((candidate) => exports[candidate]).find((value) => value !== undefined);
  if (found === undefined) throw new UsageError(`${path} has no export named ${names.join(" or ")}.`);
  return found;
}
