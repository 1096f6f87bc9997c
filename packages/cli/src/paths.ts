import { ConfigurationError, printable } from "@confstack/core";

export const fs = process.getBuiltinModule("node:fs");
export const paths = process.getBuiltinModule("node:path");

// An app's builder runs in --dir, so the folder that the user typed paths in has to be remembered.
const startedIn = process.cwd();

// After a plain statSync of a named pipe, Node 20 stops following symlinks in the next import.
const stat = (path: string) => fs.statSync(path, { bigint: true });

export const isFolder = (path: string) => fs.existsSync(path) && stat(path).isDirectory();

export const isFile = (path: string) => fs.existsSync(path) && !isFolder(path);

/** Unlike a named pipe, it can be read a second time. */
export const isRegularFile = (path: string) => fs.existsSync(path) && stat(path).isFile();

export const notFound = (what: string) => new ConfigurationError("FILE_NOT_FOUND", printable(`${what} was not found.`));

/** The folder that `--dir` names. */
export function projectFolder(dir = "."): string {
  const folder = paths.resolve(startedIn, dir);
  if (!isFolder(folder)) throw notFound(`The folder ${folder}`);
  return folder;
}

/** A path from the folder that the user typed it in. */
export const typedPath = (path: string) => paths.resolve(startedIn, path);

/** A path that an option names: from the project's folder, or else from the working directory. */
export const existingPath = (path: string, folder: string) =>
  [paths.resolve(folder, path), typedPath(path)].find(fs.existsSync);

export function findPath(path: string, folder: string): string {
  const found = existingPath(path, folder);
  if (!found) throw notFound(`The file ${paths.resolve(folder, path)}`);
  return found;
}

/** A folder and those above it, nearest first. */
export function foldersUp(folder: string): string[] {
  const parent = paths.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUp(parent)];
}

/** The nearest file or folder of this name, in a folder or above it. */
export const nearest = (name: string, folder: string) =>
  foldersUp(folder)
    .map((each) => paths.join(each, name))
    .find(fs.existsSync);
