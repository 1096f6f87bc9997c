import type { BindOptions } from "@confstack/binder";
import { type ConfigurationNode, type ConfigurationSnapshot, foldKey, joinKey } from "@confstack/core";
import type { LayerKind } from "./habits.js";
import type { Names } from "./names.js";
import { isDefault, type SchemaDefaults } from "./schema-defaults.js";
import { JSON_SCHEMA_KEY } from "./unread.js";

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
