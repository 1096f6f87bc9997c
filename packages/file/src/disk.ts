import type { Stats } from "node:fs";
import { ConfigurationError, errorField, printable } from "@confstack/core";
import { fs, paths } from "./builtins.js";
import type { FileProvider } from "./file-provider.js";
import { checkSize, DEFAULT_MAX_BYTES } from "./limits.js";
import { recordOrigin } from "./origin.js";
import { stat } from "./stat.js";
import { watchPath } from "./watch.js";

function toPath(path: string | URL): string {
  if (typeof path === "string" && !path.startsWith("file://")) return path;
  return process.getBuiltinModule("node:url").fileURLToPath(path);
}

function refuseSpecialFile(path: string, stats: Stats): void {
  if (stats.isFile()) return;
  const kind = stats.isDirectory() ? "a directory" : stats.isFIFO() ? "a FIFO" : "a device";
  const advice = stats.isFIFO() ? " To read a named pipe once, pass { pipeTimeout: 10000 }." : "";
  const message = `${path} is ${kind}, not a regular file.${advice}`;
  throw new ConfigurationError("NOT_A_FILE", printable(message), { source: path });
}

function readRegularFile(path: string, maxBytes: number): Uint8Array | undefined {
  // Looking first is cheaper than the error for a missing file, and does not wake the writer of a pipe.
  const found = stat(path);
  if (!found) return undefined;
  refuseSpecialFile(path, found);
  // Should it have just become a FIFO, opening it without O_NONBLOCK would wait for a writer for ever.
  const descriptor = fs.openSync(path, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
  try {
    const stats = fs.fstatSync(descriptor);
    refuseSpecialFile(path, stats);
    checkSize(path, stats.size, maxBytes);
    const bytes = fs.readFileSync(descriptor);
    recordOrigin(bytes, path, stats);
    return bytes;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Runs a read of the disk. A missing file gives `undefined`, and any other failure a `ConfigurationError`. */
export function readingDisk(path: string, read: () => Uint8Array | undefined): Uint8Array | undefined {
  try {
    return read();
  } catch (cause) {
    if (cause instanceof ConfigurationError) throw cause;
    const code = errorField(cause, "code");
    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    const message = `Could not read ${path} (${code}). Check that it is a file that this user may read.`;
    throw new ConfigurationError("READ_FAILED", printable(message), { source: path, cause });
  }
}

/** The real file system, and the default `fileProvider`. It watches folders as well as files. */
export const diskFileProvider: Required<FileProvider> = {
  resolve: (path, basePath) => paths.resolve(toPath(basePath), toPath(path)),
  read: (path, maxBytes = DEFAULT_MAX_BYTES) => readingDisk(path, () => readRegularFile(path, maxBytes)),
  watch: watchPath,
};
