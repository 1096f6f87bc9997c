import type { BindOptions } from "@confstack/binder";
import { type ConfigurationNode, type ConfigurationSnapshot, foldKey, joinKey } from "@confstack/core";
import type { LayerKind } from "./habits.js";
import type { Names } from "./names.js";
import type { SchemaDefaults } from "./schema-defaults.js";
import { JSON_SCHEMA_KEY } from "./unread.js";
import { holderAt, put, toScalar } from "./values.js";

/** Whether no layer but the schema's defaults has a say at or under a key. */
function isDefault(node: ConfigurationNode | undefined, config: ConfigurationSnapshot): boolean {
  const lowest = config.getNode()?.firstLayer;
  return !!node && (node.childCount || node.value === undefined ? node.topLayer : node.valueLayer) === lowest;
}

/** What differs between loading and `forTest`. */
export interface BindingContext {
  readonly describeMissing: BindOptions["describeMissing"];
  kindOf(provider: string | undefined): LayerKind;
  readonly hasPrefix: boolean;
}

/** How the binder reads a definition's layers. */
export function bindOptionsOf({ root }: Names, defaults: SchemaDefaults, context: BindingContext): BindOptions {
  const seesOtherKeys = !!root && (root.strict || !!root.entries);
  const properties = new Set(Array.from(seesOtherKeys ? (root.properties?.keys() ?? []) : [], foldKey));
  // A .env file also holds names for other tools, which are no fault. Prefixed variables are meant for this program.
  const foreign: LayerKind[] = root?.strict ? ["variable", "dotenv"] : context.hasPrefix ? [] : ["variable"];

  function isForeign(key: string, node: ConfigurationNode, config: ConfigurationSnapshot): boolean {
    if (node.value !== undefined) {
      const { overridden, ...winner } = config.explain(key);
      if (![winner, ...overridden].every(({ provider }) => foreign.includes(context.kindOf(provider)))) return false;
    }
    return node.children().every((child) => isForeign(joinKey(key, child.key), child, config));
  }

  return {
    keepTypes: true,
    describeMissing: context.describeMissing,
    ignore(key, node, config) {
      if (isDefault(node, config)) return !defaults.isInput(key);
      if (!seesOtherKeys || key.includes(":") || properties.has(foldKey(key))) return false;
      return key === JSON_SCHEMA_KEY || isForeign(key, node, config);
    },
  };
}

/**
 * Puts into the output the defaults that the schema does not give itself: the pieces of a larger one, and the first
 * value of one that is a function, such as `randomUUID`, which would otherwise change at every binding.
 */
export function restoreDefaults(output: unknown, defaults: SchemaDefaults, config: ConfigurationSnapshot): void {
  for (const { path, value, isPiece } of defaults.outputs) {
    const holder = holderAt(output, path);
    const name = path.at(-1) as string;
    // JSON text for a section can also give a null or a list, which `layerOf` does not see.
    if (!holder || holder[name] === value || holder[name] === null || Array.isArray(holder[name])) continue;
    const isAnotherResult = toScalar(value) !== undefined && typeof holder[name] === typeof value;
    if (!isPiece && !isAnotherResult) continue;
    const key = path.join(":");
    const isInText = (config.layerOf(key) ?? 0) > 0;
    if (!isInText && isDefault(config.getSection(key).getNode(), config)) put(holder, name, value);
  }
}
