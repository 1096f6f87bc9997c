import type { SchemaPart } from "@confstack/binder";
import { flatName, quote } from "@confstack/core";
import { declaredKey, invalid } from "./declarations.js";
import { ANY_KEY } from "./parts.js";

const SEPARATOR = /[:_.-]/;

/** The `renamed` option. An old name may be spelled in any way, and may be that of a whole section. */
export class Renames {
  /** The new keys, by the flat old names, longest first. */
  readonly #keys: (readonly [old: string, key: string])[] = [];
  /** The old names and the new, flat. */
  readonly #flatNames: string[] = [];

  constructor(
    root: SchemaPart | undefined,
    renamed: Readonly<Record<string, string>>,
    isSetting: (name: string) => boolean,
  ) {
    for (const [old, key] of Object.entries(renamed)) {
      if (typeof key !== "string" || !flatName(old))
        throw invalid("The renamed option takes old names, each with a key.");
      if (declaredKey(root, key, "renamed").path.includes(ANY_KEY)) {
        throw invalid(`An old name stands for one key, so ${quote(old)} cannot be ${quote(key)}.`, key);
      }
      if (isSetting(old)) throw invalid(`The renamed option lists ${quote(old)}, which still names a setting.`, key);
      this.#keys.push([flatName(old), key]);
      this.#flatNames.push(flatName(old), flatName(key));
    }
    this.#keys.sort(([a], [b]) => b.length - a.length);
  }

  /** A key with its new name in place of the old one that it is or starts with. */
  apply(key: string): string | undefined {
    if (!this.#keys.length) return undefined;
    const flat = flatName(key);
    for (const [old, renamed] of this.#keys) {
      if (!flat.startsWith(old)) continue;
      let end = 0;
      for (let letters = 0; letters < old.length; end++) if (!SEPARATOR.test(key.charAt(end))) letters++;
      if (end === key.length || SEPARATOR.test(key.charAt(end))) return renamed + key.slice(end);
    }
    return undefined;
  }

  has(name: string): boolean {
    return this.#keys.some(([old]) => old === flatName(name));
  }

  /** Whether an old name, or a new one, may lie at or under a top-level key. */
  mayConcern(key: string): boolean {
    const flat = this.#keys.length ? flatName(key) : "";
    return this.#flatNames.some((name) => name.startsWith(flat) || flat.startsWith(name));
  }
}
