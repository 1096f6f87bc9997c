// What the disk can tell of bytes that were read from it. Bytes from other file providers have no origin.
import type { Stats } from "node:fs";
import { paths } from "./builtins.js";
import { lastEventOf } from "./directory-events.js";
import { follow } from "./route.js";
import { attempt, stat } from "./stat.js";

/** The file that some bytes came from, as it was when they were read. */
export interface Origin extends Pick<Stats, "dev" | "ino" | "mtimeMs" | "ctimeMs"> {
  readonly path: string;
}

const origins = new WeakMap<Uint8Array, Origin>();

export function recordOrigin(bytes: Uint8Array, path: string, { dev, ino, mtimeMs, ctimeMs }: Stats): void {
  origins.set(bytes, { path, dev, ino, mtimeMs, ctimeMs });
}

export const originOf = (bytes: Uint8Array | undefined): Origin | undefined => bytes && origins.get(bytes);

const statOf = (path: string) => attempt(() => stat(path));
const isSameFile = (a: Origin, b: Origin | Stats | undefined) => a.ino === b?.ino && a.dev === b.dev;

export const isOnDisk = (path: string): boolean => statOf(path) !== undefined;

/** Whether the path now leads to another file, or to none. */
export const wasReplaced = (origin: Origin): boolean => !isSameFile(origin, statOf(origin.path));

/** Whether nobody touched the file between two reads. */
export function isUntouched(a: Origin | undefined, b: Origin | undefined): boolean {
  if (!a || !b) return a === b;
  return isSameFile(a, b) && a.mtimeMs === b.mtimeMs;
}

/**
 * Whether a changed file is written under its own name, where its writer may not have finished,
 * and did not arrive whole by a rename or a swap. `earlier` are the versions of it that were seen before.
 */
export function isWrittenInPlace(bytes: Uint8Array, origin: Origin, earlier: readonly Origin[]): boolean {
  if (earlier.some((version) => isSameFile(origin, version))) return true;

  let realPath = origin.path;
  let linkedAt = -Infinity;
  follow(origin.path, (directory, name, entry) => {
    realPath = paths.join(directory, name);
    if (entry?.isSymbolicLink()) linkedAt = Math.max(linkedAt, entry.ctimeMs);
  });
  // A link was pointed at it after its last write.
  if (linkedAt >= origin.ctimeMs) return false;

  // It is a new file. git, many editors and `rm f; command > f` make one under its final name.
  const event = lastEventOf(realPath);
  if (event === "change") return true;
  // A rename sets the change time alone. The clock may be too coarse to show it.
  if (origin.ctimeMs > origin.mtimeMs) return false;
  if (!bytes.length) return true;
  // Other systems call a write to a new file a rename too.
  if (event === "rename" && process.platform === "linux") return false;

  // No event saw it happen. Trust only a file that replaced another, was not written after it got its name,
  // and does not stop in the middle of a line.
  const namedAt = statOf(paths.dirname(realPath))?.mtimeMs ?? -Infinity;
  return !earlier.length || origin.mtimeMs > namedAt || bytes.at(-1) !== 0x0a;
}
