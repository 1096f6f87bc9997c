import { type ConfigurationSnapshot, type ConfigurationTransform, foldKey, type Rewrite } from "@confstack/core";
import { parseText } from "@confstack/file";
import { parseJsonValue } from "@confstack/json";
import type { Names } from "./names.js";
import { isList } from "./parts.js";

export const isJsonObject = (value: string) => value.trimStart().startsWith("{");

/** What parsed JSON holds, by flat key, down to its texts, lists and nulls. */
function leavesOf(value: unknown, key: string): (readonly [key: string, value: unknown])[] {
  if (!(value instanceof Map)) return [[key, value]];
  return [...value].flatMap(([name, inner]) => leavesOf(inner, `${key}:${name}`));
}

const valueLayerOf = (merged: ConfigurationSnapshot, key: string) => merged.getSection(key).getNode()?.valueLayer ?? -1;

/** The highest layer that gave a key its value, or that replaced it or a section above it. */
function lastSayOn(merged: ConfigurationSnapshot, key: string): number {
  let layer = -1;
  let node = merged.getNode();
  for (const segment of foldKey(key).split(":")) {
    node = node?.child(segment);
    layer = Math.max(layer, node?.replacedAt ?? -1);
  }
  return Math.max(layer, node?.valueLayer ?? -1);
}

/** The leaves of a key's JSON text. The binder says what is wrong with text that is broken. */
function leavesInText(merged: ConfigurationSnapshot, holder: string) {
  try {
    return leavesOf(parseText(merged.get(holder) ?? "", parseJsonValue), holder);
  } catch {
    return [];
  }
}

/** The rewrites that show what texts hold. `holders` are their keys, the one that wins first. */
function spread(merged: ConfigurationSnapshot, holders: readonly string[], names: Names): Iterable<Rewrite> {
  const rewrites = new Map<string, Rewrite>();
  const add = (rewrite: Rewrite) => rewrites.has(foldKey(rewrite.key)) || rewrites.set(foldKey(rewrite.key), rewrite);
  /** The folded keys at which a text has had a list or a null. */
  const replaced = new Set<string>();
  const isReplaced = (key: string) =>
    foldKey(key)
      .split(":")
      .some((_, index, all) => replaced.has(all.slice(0, index + 1).join(":")));

  for (const holder of holders) {
    const secret = merged.isSecret(holder);
    const holderLayer = valueLayerOf(merged, holder);
    for (const [written, value] of leavesInText(merged, holder)) {
      const [match] = names.spelledBy(written);
      const key = match?.path.join(":") ?? written;
      if (replaced.size && isReplaced(key)) continue;
      if (typeof value === "string" && lastSayOn(merged, key) < holderLayer)
        add({ key, value, secret, partOf: holder });
      if (typeof value === "string" && !(match?.part && isList(match.part))) continue;
      // A list or a null takes the place of what lower layers have. A null that the schema refuses leaves the default.
      replaced.add(foldKey(key));
      const lowest = value === null && !match?.part?.nullable ? 1 : 0;
      for (const [below] of merged.getSection(key).entries()) {
        const layer = valueLayerOf(merged, below);
        if (layer >= lowest && layer < holderLayer) add({ key: below, value: "", hide: true, partOf: holder });
      }
    }
  }
  return rewrites.values();
}

/**
 * Shows the keys of a section that was given as JSON text, such as `DB={"host":"a"}`, to `get` and `explain`,
 * which would otherwise give the values that it overrode. The binder reads the text itself.
 */
export function spreadJsonObjects(names: Names): ConfigurationTransform {
  function isSection(key: string): boolean {
    const part = names.spelledBy(key)[0]?.part;
    return !!(part?.properties ?? part?.entries) && !part?.values.some(({ type }) => type === "string");
  }

  return (merged) => {
    // Within one layer the deeper text wins, and it is found later.
    const holders = merged.findKeys(isJsonObject).filter(isSection).reverse();
    holders.sort((a, b) => valueLayerOf(merged, b) - valueLayerOf(merged, a));
    return spread(merged, holders, names);
  };
}
