import { closestName, foldKey, joinKey, quote } from "@confstack/core";
import { type Problem, problemAt } from "../problems.js";
import type { Write } from "./writes.js";

// A section this wide holds data, such as one entry per customer, and not settings.
const MAX_NEIGHBOURS = 200;
// Nobody makes more typos than this, and each costs a search.
const MAX_TYPOS = 500;

/** Names by folded key, and the layers that write at or under each. */
interface Branch {
  readonly name: string;
  readonly layers: Set<number>;
  readonly children: Map<string, Branch>;
  readonly first: Write;
}

/** What is worked out once for a name, to rule out most candidates cheaply. */
function profileOf(name: string) {
  const folded = foldKey(name);
  const letters = new Array<number>(32).fill(0);
  for (let index = 0; index < folded.length; index++) (letters[folded.charCodeAt(index) % 32] as number)++;
  // Near names with one stem are more likely a pair, such as Replica1 and Replica2 or MinSize and MaxSize.
  return { letters, stem: folded.replace(/\d+|MIN|MAX/g, "") };
}

type Profile = ReturnType<typeof profileOf>;

/** A typo is at most two edits away, and each edit adds one letter and removes one at most. */
function mayBeTypo(a: Profile, b: Profile): boolean {
  let differences = 0;
  for (let index = 0; index < a.letters.length && differences <= 4; index++) {
    differences += Math.abs((a.letters[index] as number) - (b.letters[index] as number));
  }
  return differences <= 4 && a.stem !== b.stem;
}

/** Keys that the base file lacks, and whose names are close to one that it has in the same section. */
export function findTypos(writes: readonly Write[], isRelated: (topKey: string) => boolean): Problem[] {
  const top = new Map<string, Branch>();
  let base: Write | undefined;
  for (const write of writes) {
    if (write.location?.file && write.layer < (base?.layer ?? Infinity)) base = write;
    let level = top;
    for (const name of write.key.split(":")) {
      const branch = level.get(foldKey(name)) ?? { name, layers: new Set(), children: new Map(), first: write };
      level.set(foldKey(name), branch);
      branch.layers.add(write.layer);
      level = branch.children;
    }
  }
  if (!base) return [];
  const { layer: baseLayer, source } = base;

  const typos: Problem[] = [];

  function search(level: Map<string, Branch>, path?: string): void {
    const known = [...level.values()].filter(({ layers }) => layers.has(baseLayer));
    const isSearched = known.length < level.size && known.length <= MAX_NEIGHBOURS;
    const profiles = isSearched ? known.map((branch) => ({ ...branch, profile: profileOf(branch.name) })) : [];
    for (const { name, layers, children, first } of level.values()) {
      const key = joinKey(path, name);
      if (children.size && layers.has(baseLayer)) search(children, key);
      if (!isSearched || layers.has(baseLayer) || typos.length >= MAX_TYPOS) continue;
      const profile = profileOf(name);
      // Whoever writes both spellings in one layer means both.
      const candidates = profiles.filter(
        (other) => !other.layers.has(first.layer) && mayBeTypo(profile, other.profile),
      );
      const meant = closestName(
        name,
        candidates.map((other) => other.name),
      );
      if (meant === undefined || (path === undefined && !isRelated(name))) continue;
      const text = `key ${quote(key)} is not in ${source.name}. Did you mean ${quote(joinKey(path, meant))}?`;
      typos.push(problemAt({ ...first, key }, "LIKELY_TYPO", text));
    }
  }
  search(top);
  return typos;
}
