import type { SchemaPart } from "@confstack/binder";
import { foldKey, looksSecret } from "@confstack/core";
import { declaredKey } from "./declarations.js";
import { ANY_KEY, isFlag, isList, listParts, partAt } from "./parts.js";

type Path = readonly string[];

/** Whether a path is at or under a pattern. With `isWide`, `ANY_KEY` also stands for several segments. */
function fits(pattern: Path, path: Path, isWide: boolean): boolean {
  const [name, ...rest] = pattern;
  if (name === undefined) return true;
  if (name !== ANY_KEY) return name === path[0] && fits(rest, path.slice(1), isWide);
  return path.some((_, index) => (isWide || index === 0) && fits(rest, path.slice(index + 1), isWide));
}

/** Which keys the `secrets` option and the schema make secret. */
export class SecretKeys {
  readonly #root: SchemaPart | undefined;
  /** The folded paths of the option, by their first name. */
  readonly #patterns = new Map<string | undefined, Path[]>();

  constructor(root: SchemaPart | undefined, keys: readonly string[]) {
    this.#root = root;
    for (const key of keys) {
      const pattern = declaredKey(root, key, "secrets").path.map(foldKey);
      this.#patterns.set(pattern[0], [...(this.#patterns.get(pattern[0]) ?? []), pattern]);
    }
  }

  #patternsFor([first]: Path): Path[] {
    return [...(this.#patterns.get(first) ?? []), ...(this.#patterns.get(ANY_KEY) ?? [])];
  }

  /** Whether the option names a key or a section above it. */
  include(key: string): boolean {
    if (!this.#patterns.size) return false;
    const path = foldKey(key).split(":");
    const patterns = this.#patternsFor(path);
    if (!patterns.length) return false;
    // A record's key with colons in it, such as a URL, takes up several segments.
    const isWide = !this.#root || !partAt(this.#root, key.split(":"));
    return patterns.some((pattern) => fits(pattern, path, isWide));
  }

  /** Whether text under a key is a declared secret, or stands for a list or section with a secret in it. */
  areInText(key: string, part = this.#root && partAt(this.#root, key.split(":"))): boolean {
    if (this.include(key)) return true;
    if (!part || !(part.properties || part.entries || isList(part))) return false;
    const path = foldKey(key).split(":");
    const isBelow = (pattern: Path) => path.every((name, at) => [name, ANY_KEY].includes(pattern[at] ?? ":"));
    if (this.#patternsFor(path).some(isBelow)) return true;
    return listParts(part, true).some((inner) => !isFlag(inner.part) && looksSecret(`${key}:${inner.path.join(":")}`));
  }
}
