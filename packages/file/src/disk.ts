import { ConfigurationError, printable } from "@confstack/core";
import { fs, paths } from "./builtins.js";
import type { FileProvider } from "./file-provider.js";
import { checkSize, DEFAULT_MAX_BYTES } from "./limits.js";
import { watchPath } from "./watch.js";

function toPath(path: string | URL): string {
  if (typeof path === "string" && !path.startsWith("file://")) return path;
  return process.getBuiltinModule("node:url").fileURLToPath(path);
}

function readRegularFile(path: string, maxBytes: number): Uint8Array {
  // Without O_NONBLOCK, opening a FIFO waits for a writer for ever.
  const descriptor = fs.openSync(path, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
  try {
    const stats = fs.fstatSync(descriptor);
    if (!stats.isFile()) {
      const kind = stats.isDirectory() ? "a directory" : stats.isFIFO() ? "a FIFO" : "a device";
      throw new ConfigurationError("NOT_A_FILE", printable(`${path} is ${kind}, not a regular file.`), {
        source: path,
      });
    }
    checkSize(path, stats.size, maxBytes);
    return fs.readFileSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The real file system, and the default `fileProvider`. It watches folders as well as files. */
export const diskFileProvider: Required<FileProvider> = {
  resolve: (path, basePath) => paths.resolve(toPath(basePath), toPath(path)),
  read(path, maxBytes = DEFAULT_MAX_BYTES) {
    try {
      return readRegularFile(path, maxBytes);
    } catch (cause) {
      if (cause instanceof ConfigurationError) throw cause;
      const { code } = cause as NodeJS.ErrnoException;
      if (code === "ENOENT" || code === "ENOTDIR") return undefined;
      const message = `Could not read ${path} (${code}). Check that it is a file that this user may read.`;
      throw new ConfigurationError("READ_FAILED", printable(message), { source: path, cause });
    }
  },
  watch: watchPath,
};
