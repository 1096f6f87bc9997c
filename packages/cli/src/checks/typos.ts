import { closestName, describeOrigin, foldKey, joinKey, quote } from "@confstack/core";
import type { Write } from "./writes.js";

// A section this wide holds data, such as one entry per customer, and not settings.
const MAX_NEIGHBOURS = 200;

/** Names by folded key, and the layers that write at or under each. */
interface Branch {
  readonly name: string;
  readonly layers: Set<number>;
  readonly children: Map<string, Branch>;
  readonly first: Write;
}

/** Whether two near names are more likely a pair, such as Replica1 and Replica2 or MinSize and MaxSize. */
function arePair(a: string, b: string): boolean {
  const stem = (name: string) => foldKey(name).replace(/\d+|MIN|MAX/g, "");
  return stem(a) === stem(b);
}

/** Keys that the base file lacks, and whose names are close to one that it has in the same section. */
export function findTypos(writes: readonly Write[], isRelated: (topKey: string) => boolean): string[] {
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

  function typosIn(level: Map<string, Branch>, path?: string): string[] {
    const known = [...level.values()].filter(({ layers }) => layers.has(baseLayer));
    return [...level.values()].flatMap(({ name, layers, children, first }) => {
      const key = joinKey(path, name);
      if (layers.has(baseLayer)) return typosIn(children, key);
      if (known.length > MAX_NEIGHBOURS) return [];
      // Whoever writes both spellings in one layer means both.
      const candidates = known.filter((other) => !other.layers.has(first.layer) && !arePair(name, other.name));
      const meant = closestName(
        name,
        candidates.map((other) => other.name),
      );
      if (meant === undefined || (path === undefined && !isRelated(name))) return [];
      return `${describeOrigin(first)}: key ${quote(key)} is not in ${source.name}. Did you mean ${quote(joinKey(path, meant))}?`;
    });
  }
  return typosIn(top);
}
