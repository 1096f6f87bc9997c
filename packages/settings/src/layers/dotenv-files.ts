import type { Environment } from "@confstack/defaults";
import { type DotenvOptions, readDotenvFiles } from "@confstack/dotenv";
import { diskFileProvider } from "@confstack/file";

function statIn(basePath: string, name: string) {
  const path = diskFileProvider.resolve(name, basePath);
  try {
    // Without `bigint`, a stat of a named pipe keeps Node 20 from following links at the next import.
    return process.getBuiltinModule("node:fs").statSync(path, { throwIfNoEntry: false, bigint: true });
  } catch {
    // The read that follows reports a path that cannot be used.
    return undefined;
  }
}

// A folder named .env is usually a Python environment.
const isNoFolder = (basePath: string, name: string) =>
  !/(^|\/)\.env$/.test(name) || !statIn(basePath, name)?.isDirectory();

const inFolder = (folder: string | undefined, name: string) => (folder === undefined ? name : `${folder}/${name}`);

/** The .env files of an environment, lowest first: in a folder, or else in the base path. */
export function dotenvFilesOf(environment: Environment, basePath: string, folder: string | undefined): string[] {
  const lowerCase = environment.name.toLowerCase();
  const spelled = (suffix: string) => {
    const exact = `.env.${environment.name}${suffix}`;
    return lowerCase !== environment.name && statIn(basePath, inFolder(folder, exact))
      ? exact
      : `.env.${lowerCase}${suffix}`;
  };
  // Tests should give the same result on every machine, so they leave out a developer's own file.
  const local = environment.is("test") ? [] : [".env.local"];
  const names = new Set([".env", spelled(""), ...local, spelled(".local")]);
  return Array.from(names, (name) => inFolder(folder, name)).filter((name) => isNoFolder(basePath, name));
}

export const existsIn = (basePath: string, name: string): boolean => !!statIn(basePath, name);

/** The value of the first of the variables that .env.local or .env sets, in any of some folders. */
export function findInDotenv(
  variables: readonly string[],
  basePath: string,
  folders: readonly (string | undefined)[],
  options: DotenvOptions,
) {
  const names = folders.flatMap((folder) => [inFolder(folder, ".env"), inFolder(folder, ".env.local")]);
  const files = names.filter((name) => isNoFolder(basePath, name));
  const found = readDotenvFiles(files, { ...options, basePath, names: variables, isNeeded: undefined });
  return variables.map((name) => found.get(name)?.value.trim()).find(Boolean);
}
