import type { BigIntStats, Stats } from "node:fs";
import { fs, paths } from "./builtins.js";
import { attempt, lstat } from "./stat.js";

const MAX_LINKS = 40;

/** The entries of one real directory that a path depends on. */
export interface Stop {
  readonly identity: string;
  /** `undefined` stands for all of them. */
  names: Set<string> | undefined;
}

const exactStat = (path: string): BigIntStats | undefined =>
  attempt(() => fs.statSync(path, { bigint: true, throwIfNoEntry: false }));
const list = (directory: string) => attempt(() => fs.readdirSync(directory, { withFileTypes: true })) ?? [];
const segmentsOf = (path: string) => path.slice(paths.parse(path).root.length).split(paths.sep).filter(Boolean);

/**
 * Follows a path, and visits each entry on the way that is not a real directory: symlinks, and the file or the first
 * missing name. Returns the real directory that the path leads to, if it leads to one.
 */
export function follow(
  path: string,
  visit: (directory: string, name: string, stats: Stats | undefined) => void,
): string | undefined {
  let directory = paths.parse(path).root;
  const pending = segmentsOf(path);
  for (let links = 0; pending.length && links < MAX_LINKS; ) {
    const name = pending.shift() as string;
    const entry = paths.join(directory, name);
    const stats = attempt(() => lstat(entry));
    if (stats?.isDirectory()) {
      directory = entry;
      continue;
    }
    visit(directory, name, stats);
    const target = stats?.isSymbolicLink() ? attempt(() => fs.readlinkSync(entry)) : undefined;
    if (target === undefined) return undefined;
    directory = paths.parse(target).root || directory;
    pending.unshift(...segmentsOf(target));
    links++;
  }
  return pending.length ? undefined : directory;
}

/**
 * The directories in which a change can alter what the path reads: the one that holds it (or the nearest that exists),
 * each that holds a symlink on the way and, for a folder, the folder itself.
 */
export function routeOf(path: string): Map<string, Stop> {
  const route = new Map<string, Stop>();

  function stopAt(directory: string): Stop {
    const stop = route.get(directory) ?? { identity: `${exactStat(directory)?.ino}`, names: new Set() };
    route.set(directory, stop);
    return stop;
  }
  const visit = (directory: string, name: string) => stopAt(directory).names?.add(name);

  const folder = follow(path, visit);
  if (folder !== undefined) {
    stopAt(folder).names = undefined;
    for (const entry of list(folder)) if (entry.isSymbolicLink()) follow(paths.join(folder, entry.name), visit);
  }
  return route;
}

/** Text that changes when the file does, or when any file directly in the folder does. */
export function stampOf(path: string): string {
  const describe = (stats: BigIntStats | undefined) =>
    `${stats?.ino}/${stats?.size}/${stats?.mtimeNs}/${stats?.ctimeNs}`;
  const stats = exactStat(path);
  const entries = stats?.isDirectory() ? list(path).map((entry) => exactStat(paths.join(path, entry.name))) : [];
  return [stats, ...entries].map(describe).join();
}
