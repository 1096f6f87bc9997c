import type { ConfigurationSnapshot, ConfigurationTransform, Rewrite } from "@confstack/core";
import { parseText } from "@confstack/file";
import { parseJsonValue } from "@confstack/json";
import type { Names } from "./names.js";

const isJsonObject = (value: string) => value.trimStart().startsWith("{");

/** The texts in parsed JSON, by flat key. Lists are left out, as they replace what is below them. */
function leavesOf(value: unknown, key: string): (readonly [key: string, text: string])[] {
  if (typeof value === "string") return [[key, value]];
  return value instanceof Map ? [...value].flatMap(([name, inner]) => leavesOf(inner, `${key}:${name}`)) : [];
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
  return leavesOf(parsed, holder).flatMap(([written, value]) => {
    const key = names.spelledBy(written)[0]?.path.join(":") ?? written;
    return layerOf(key) < layerOf(holder) ? { key, value, secret, partOf: holder } : [];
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
      const isSection = !!(part?.properties ?? part?.entries) && !part?.values.length;
      return isSection ? spread(merged, key, names) : [];
    });
}
