// The keys of an option such as `secrets` or `public`, in which `ANY_KEY` stands for any name.
import { remembered } from "@confstack/binder/internal";
import { foldKey } from "@confstack/core";
import { ANY_KEY } from "./parts.js";

export type Path = readonly string[];

/** Whether a path is at or under a pattern. With `isWide`, `ANY_KEY` also stands for several segments. */
export function fits(pattern: Path, path: Path, isWide: boolean): boolean {
  const [name, ...rest] = pattern;
  if (name === undefined) return true;
  if (name !== ANY_KEY) return name === path[0] && fits(rest, path.slice(1), isWide);
  return path.some((_, index) => (isWide || index === 0) && fits(rest, path.slice(index + 1), isWide));
}

/** Returns a function that gives the patterns whose first name fits a path. Both must be folded. */
export function indexPatterns(patterns: readonly Path[]): (path: Path) => Path[] {
  const byFirstName = new Map<string | undefined, Path[]>();
  for (const pattern of patterns) remembered(byFirstName, pattern[0], () => []).push(pattern);
  return ([first]) => [...(byFirstName.get(first) ?? []), ...(byFirstName.get(ANY_KEY) ?? [])];
}

/** Returns a function that says whether a key is at or under one of an option's. */
export function withinAny(keys: readonly string[]): (key: string) => boolean {
  const patternsFor = indexPatterns(keys.map((key) => foldKey(key).split(":")));
  return (key) => {
    const path = foldKey(key).split(":");
    return patternsFor(path).some((pattern) => fits(pattern, path, false));
  };
}
