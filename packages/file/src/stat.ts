import type { Stats } from "node:fs";
import { fs, paths } from "./builtins.js";

/**
 * Node 20's `realpathSync` stops following symlinks while the last `stat` in the process was of a pipe or a socket.
 * The program's next `import` would then fail under pnpm, so such a `stat` is followed by another.
 */
function coverPipe<Found extends Stats | undefined>(stats: Found): Found {
  if (stats?.isFIFO() || stats?.isSocket()) fs.statSync(paths.sep, { throwIfNoEntry: false });
  return stats;
}

export const stat = (path: string) => coverPipe(fs.statSync(path, { throwIfNoEntry: false }));
export const lstat = (path: string) => coverPipe(fs.lstatSync(path, { throwIfNoEntry: false }));

/** What cannot be looked at counts as missing; reading the file is what reports it. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
