import { ConfigurationError, printable } from "@confstack/core";
import { diskFileProvider, type FileContents } from "@confstack/file";

const fs = process.getBuiltinModule("node:fs");
const { join } = process.getBuiltinModule("node:path");

const MAX_ATTEMPTS = 10;

const statOf = (path: string) => fs.statSync(path, { throwIfNoEntry: false });

/** Differs after the folder, or the Kubernetes `..data` link in it, has been swapped for another. */
function versionOf(directory: string): string {
  const data = fs.lstatSync(join(directory, "..data"), { throwIfNoEntry: false });
  return `${statOf(directory)?.ino}/${data?.isSymbolicLink() && fs.readlinkSync(join(directory, "..data"))}`;
}

function readOnce(directory: string, isWanted: (name: string) => boolean, maxBytes: number | undefined): FileContents {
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
    }
  }
  return files;
}

/** Reads the folder's files by name, all from one version of it. Returns `undefined` if there is no folder. */
export function readFolder(
  directory: string,
  isWanted: (name: string) => boolean,
  maxBytes: number | undefined,
): FileContents | undefined {
  const fail = (code: string, problem: string, cause?: unknown) =>
    new ConfigurationError(code, printable(`The folder ${directory} ${problem}`), { source: directory, cause });
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    try {
      if (!statOf(directory)) return undefined;
      const version = versionOf(directory);
      const files = readOnce(directory, isWanted, maxBytes);
      if (versionOf(directory) === version) return files;
    } catch (cause) {
      const { code, syscall } = cause as NodeJS.ErrnoException;
      if (!syscall) throw cause;
      // ENOENT means that something was swapped away under the read.
      if (code !== "ENOENT") throw fail("READ_FAILED", `could not be read (${code}).`, cause);
    }
  }
  throw fail("READ_FAILED", `was replaced during each of ${MAX_ATTEMPTS} attempts to read it.`);
}
