import { ConfigurationError, printable } from "@confstack/core";

export const fs = process.getBuiltinModule("node:fs");
export const paths = process.getBuiltinModule("node:path");

// An app's builder runs in --dir, so the folder that the user typed paths in has to be remembered.
const startedIn = process.cwd();

export const isFolder = (path: string) => fs.existsSync(path) && fs.statSync(path).isDirectory();

export const notFound = (what: string) => new ConfigurationError("FILE_NOT_FOUND", printable(`${what} was not found.`));

/** The folder that `--dir` names. */
export function projectFolder(dir = "."): string {
  const folder = paths.resolve(startedIn, dir);
  if (!isFolder(folder)) throw notFound(`The folder ${folder}`);
  return folder;
}

/** A path that an option names: from the project's folder, or else from the working directory. */
export function findPath(path: string, folder: string): string {
  const found = [folder, startedIn].map((base) => paths.resolve(base, path)).find(fs.existsSync);
  if (!found) throw notFound(`The file ${paths.resolve(folder, path)}`);
  return found;
}
