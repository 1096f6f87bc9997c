import { ConfigurationError, errorField, printable } from "@confstack/core";
import { fs } from "./builtins.js";
import { diskFileProvider, readingDisk } from "./disk.js";
import { checkSize } from "./limits.js";
import { stat } from "./stat.js";

/** A pipe gives its text once, and a password manager may ask its user at every read. */
const remembered = new Map<string, Uint8Array>();

/** Returns how many bytes came: 0 if no writer has the pipe open, `undefined` if one has but is silent. */
function readSome(descriptor: number, into: Uint8Array): number | undefined {
  try {
    return fs.readSync(descriptor, into);
  } catch (error) {
    if (errorField(error, "code") === "EAGAIN") return undefined;
    throw error;
  }
}

function drain(path: string, maxBytes: number, timeout: number): Uint8Array {
  const deadline = performance.now() + timeout;
  const sleeper = new Int32Array(new SharedArrayBuffer(4));
  const scratch = Buffer.allocUnsafe(65_536);
  const chunks: Uint8Array[] = [];
  let size = 0;
  let hasWriter = false;
  // A blocking read could not be given up at the deadline.
  const descriptor = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  try {
    for (;;) {
      const count = readSome(descriptor, scratch);
      if (count === 0 && hasWriter) return Buffer.concat(chunks);
      hasWriter ||= count !== 0;
      if (count) {
        size += count;
        checkSize(path, size, maxBytes);
        chunks.push(Buffer.from(scratch.subarray(0, count)));
      } else if (performance.now() < deadline) {
        Atomics.wait(sleeper, 0, 0, 1);
      } else {
        const problem = hasWriter ? "its writer did not finish" : "nothing was written to it";
        const remedy = "Start or unlock the program that writes it, or raise pipeTimeout.";
        const message = `${path} is a named pipe, and ${problem} within ${timeout} ms. ${remedy}`;
        throw new ConfigurationError("READ_FAILED", printable(message), { source: path });
      }
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The bytes of the named pipe at a path, or `undefined` if there is none. Without a timeout, only those read before. */
function readPipe(path: string, maxBytes: number, timeout: number | undefined): Uint8Array | undefined {
  return readingDisk(path, () => {
    const stats = stat(path);
    // A script may remove its pipe once that has been read.
    if (!stats) return remembered.get(path);
    if (!stats.isFIFO()) return void remembered.delete(path);
    if (!remembered.has(path)) {
      if (timeout === undefined) {
        const message = `${path} has become a named pipe, which is read only at the start. Restart the program.`;
        throw new ConfigurationError("NOT_A_FILE", printable(message), { source: path });
      }
      remembered.set(path, drain(path, maxBytes, timeout));
    }
    return remembered.get(path);
  });
}

/** Reads the disk, and takes a named pipe too. Few paths are pipes, so that is looked into only when the read is refused. */
export function readFileOrPipe(path: string, maxBytes: number, timeout: number | undefined): Uint8Array | undefined {
  try {
    if (!remembered.has(path)) return diskFileProvider.read(path, maxBytes);
  } catch (error) {
    if (errorField(error, "code") !== "NOT_A_FILE") throw error;
  }
  return readPipe(path, maxBytes, timeout) ?? diskFileProvider.read(path, maxBytes);
}
