import type { SchemaPart } from "@confstack/binder";
import { remembered } from "@confstack/binder/internal";
import { foldKey, looksSecret } from "@confstack/core";
import { declaredKey } from "./declarations.js";
import { ANY_KEY, isFlag, isList, listParts, partAt, partBelow } from "./parts.js";
import { fits, indexPatterns, type Path } from "./patterns.js";

const propertiesByFoldedName = new WeakMap<SchemaPart, ReadonlyMap<string, SchemaPart>>();

/** Of properties that differ only in case, the first stands for all. */
function foldedProperties({ properties }: SchemaPart): ReadonlyMap<string, SchemaPart> {
  return new Map([...(properties ?? [])].reverse().map(([name, inner]) => [foldKey(name), inner]));
}

/** What the metadata says at a path or above it. Keys come in any letter case, and a record's key may have colons. */
function metadataAt(part: SchemaPart, path: Path): boolean | undefined {
  if (part.secret || !path.length) return part.secret;
  const [name = "", ...rest] = path;
  const property =
    part.properties?.get(name) ??
    remembered(propertiesByFoldedName, part, () => foldedProperties(part)).get(foldKey(name));
  const inner = property ?? partBelow(part, name);
  if (!inner || inner === part) return part.secret;
  const said = metadataAt(inner, rest);
  const mayRunOn = said === undefined && !property && part.entries && rest.length > 0 && !partAt(inner, rest);
  return (mayRunOn ? metadataAt(part, rest) : said) ?? part.secret;
}

/** Which keys the `secrets` option and the schema make secret. */
export class SecretKeys {
  readonly #root: SchemaPart | undefined;
  readonly #hasPatterns: boolean;
  readonly #patternsFor: (path: Path) => Path[];

  constructor(root: SchemaPart | undefined, keys: readonly string[]) {
    this.#root = root;
    this.#hasPatterns = keys.length > 0;
    this.#patternsFor = indexPatterns(keys.map((key) => declaredKey(root, key, "secrets").path.map(foldKey)));
  }

  #isInOption(key: string): boolean {
    if (!this.#hasPatterns) return false;
    const path = foldKey(key).split(":");
    const patterns = this.#patternsFor(path);
    if (!patterns.length) return false;
    // A record's key with colons in it, such as a URL, takes up several segments.
    const isWide = !this.#root || !partAt(this.#root, key.split(":"));
    return patterns.some((pattern) => fits(pattern, path, isWide));
  }

  /** `true` if the option or the metadata names a key or a section above it; `false` if it only looks secret. */
  readonly declared = (key: string): boolean | undefined =>
    this.#isInOption(key) || (this.#root && metadataAt(this.#root, key.split(":")));

  /** Whether a key is a declared secret, or a list or section that may have one in it. */
  areAtOrUnder(key: string, part = this.#root && partAt(this.#root, key.split(":"))): boolean {
    if (this.declared(key)) return true;
    const path = foldKey(key).split(":");
    const isBelow = (pattern: Path) =>
      path.every((name, at) => name === ANY_KEY || [name, ANY_KEY].includes(pattern[at] ?? ":"));
    return (
      this.#patternsFor(path).some(isBelow) || (!!part && listParts(part, true).some((inner) => inner.part.secret))
    );
  }

  /** Whether text under a key is a declared secret, or stands for a list or section with a secret in it. */
  areInText(key: string, part = this.#root && partAt(this.#root, key.split(":"))): boolean {
    if (!part || !(part.properties || part.entries || isList(part))) return !!this.declared(key);
    if (this.areAtOrUnder(key, part)) return true;
    return listParts(part, true).some(({ path, part: inner }) => {
      const innerKey = `${key}:${path.join(":")}`;
      return !isFlag(inner) && looksSecret(innerKey) && this.declared(innerKey) !== false;
    });
  }
}
