import type { ConfigurationSnapshot, ConfigurationTransform, Rewrite } from "@confstack/core";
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

function spread(merged: ConfigurationSnapshot, holder: string, names: Names): Rewrite[] {
  const layerOf = (key: string) => merged.getSection(key).getNode()?.valueLayer ?? -1;
  let parsed: unknown;
  try {
    parsed = parseText(merged.get(holder) ?? "", parseJsonValue);
  } catch {
    // The binder says what is wrong with the text.
    return [];
  }
  const secret = merged.isSecret(holder);
  const holderLayer = layerOf(holder);
  return leavesOf(parsed, holder).flatMap(([written, value]): Rewrite[] => {
    const [match] = names.spelledBy(written);
    const key = match?.path.join(":") ?? written;
    const rewrites: Rewrite[] = [];
    if (typeof value !== "string" || (match?.part && isList(match.part))) {
      // A list or a null takes the place of what lower layers have. A null that the schema refuses leaves the default.
      const lowest = value === null && !match?.part?.nullable ? 1 : 0;
      for (const [below] of merged.getSection(key).entries()) {
        const layer = layerOf(below);
        if (layer >= lowest && layer < holderLayer)
          rewrites.push({ key: below, value: "", hide: true, partOf: holder });
      }
    }
    if (typeof value === "string" && layerOf(key) < holderLayer) rewrites.push({ key, value, secret, partOf: holder });
    return rewrites;
  });
}

/**
 * Shows the keys of a section that was given as JSON text, such as `DB={"host":"a"}`, to `get` and `explain`,
 * which would otherwise give the values that it overrode. The binder reads the text itself.
 */
export function spreadJsonObjects(names: Names): ConfigurationTransform {
  return (merged) =>
    merged.findKeys(isJsonObject).flatMap((key) => {
      const part = names.spelledBy(key)[0]?.part;
      const isSection = !!(part?.properties ?? part?.entries) && !part?.values.some(({ type }) => type === "string");
      return isSection ? spread(merged, key, names) : [];
    });
}
