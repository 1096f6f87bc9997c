import { ConfigurationError, errorField, printable } from "@confstack/core";
import { diskFileProvider, type FileContents } from "@confstack/file";

const fs = process.getBuiltinModule("node:fs");
const { join } = process.getBuiltinModule("node:path");

const MAX_ATTEMPTS = 10;
/** A file costs far more memory than a key in a document. */
export const DEFAULT_MAX_FILES = 10_000;
const MAX_TOTAL_BYTES = 32 * 2 ** 20;

interface Limits {
  readonly maxBytes?: number;
  readonly maxKeys?: number;
}

/** The files of one version of a folder. */
export interface Folder {
  readonly files: FileContents;
  readonly version: string;
}

const statOf = (path: string) => fs.statSync(path, { throwIfNoEntry: false });

/** Differs after the folder, or the Kubernetes `..data` link in it, has been swapped for another. */
function versionOf(directory: string): string {
  const data = fs.lstatSync(join(directory, "..data"), { throwIfNoEntry: false });
  return `${statOf(directory)?.ino}/${data?.isSymbolicLink() && fs.readlinkSync(join(directory, "..data"))}`;
}

/** Whether the folder has been swapped, made or removed since it had that version. */
export function wasSwapped(directory: string, version: string | undefined): boolean {
  try {
    return version !== (statOf(directory) && versionOf(directory));
  } catch {
    // Reading the folder is what reports it.
    return true;
  }
}

function readOnce(directory: string, isWanted: (name: string) => boolean, limits: Limits): FileContents {
  const { maxBytes, maxKeys = DEFAULT_MAX_FILES } = limits;
  const maxTotal = Math.max(MAX_TOTAL_BYTES, maxBytes ?? 0);
  const tooLarge = (limit: string) =>
    new ConfigurationError("LIMIT_EXCEEDED", printable(`The folder ${directory} is past the limit of ${limit}.`), {
      source: directory,
    });
  let total = 0;
  const files = new Map<string, Uint8Array>();
  // Kubernetes links a new key only after the swap, so the names in ..data count as well.
  const folders = [directory, join(directory, "..data")].filter(
    (folder, index) => !index || statOf(folder)?.isDirectory(),
  );
  for (const folder of folders) {
    for (const name of fs.readdirSync(folder).sort()) {
      const path = join(folder, name);
      if (files.has(name) || name.startsWith(".") || !isWanted(name) || statOf(path)?.isDirectory()) continue;
      const bytes = diskFileProvider.read(path, maxBytes);
      if (bytes) files.set(name, bytes);
      total += bytes?.length ?? 0;
      if (files.size > maxKeys) throw tooLarge(`${maxKeys} files. Raise it, as with { maxKeys: ${maxKeys * 4} }`);
      if (total > maxTotal) throw tooLarge(`${maxTotal} bytes in all. Raise it with the maxBytes option`);
    }
  }
  return files;
}

/** Reads the folder's files by name, all from one version of it. Returns `undefined` if there is no folder. */
export function readFolder(directory: string, isWanted: (name: string) => boolean, limits: Limits): Folder | undefined {
  const fail = (code: string, problem: string, cause?: unknown) =>
    new ConfigurationError(code, printable(`The folder ${directory} ${problem}`), { source: directory, cause });
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    try {
      if (!statOf(directory)) return undefined;
      const version = versionOf(directory);
      const files = readOnce(directory, isWanted, limits);
      if (versionOf(directory) === version) return { files, version };
    } catch (cause) {
      if (!errorField(cause, "syscall")) throw cause;
      const code = errorField(cause, "code");
      // ENOENT means that something was swapped away under the read.
      if (code !== "ENOENT") throw fail("READ_FAILED", `could not be read (${code}).`, cause);
    }
  }
  throw fail("READ_FAILED", `was replaced during each of ${MAX_ATTEMPTS} attempts to read it.`);
}
