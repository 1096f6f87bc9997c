// The schema applies its own defaults, which need not pass its checks or fit its input. They are a layer as well,
// so that `config.get` and `explain` show them. The binder reads only the pieces of a default that another layer
// has left over, as when a variable sets one property of an object that has a default.
import type { SchemaPart } from "@confstack/binder";
import {
  type ConfigurationNode,
  type ConfigurationSnapshot,
  type ConfigurationSource,
  type ConfigurationTransform,
  type ConfigurationValue,
  foldKey,
} from "@confstack/core";
import { type Default, findDefaults } from "./find-defaults.js";
import type { Names } from "./names.js";
import { partBelow } from "./parts.js";
import { holderAt, put, toScalar } from "./values.js";

export const SCHEMA_DEFAULTS = "schema defaults";

/** How to reach a root's `onError` listeners, by its provider of defaults. */
export const reporters = new WeakMap<object, (error: unknown) => void>();

const keyOf = ({ path }: Default) => path.join(":");

/** Whether no layer but the schema's defaults has a say at or under a key. */
export function isDefault(node: ConfigurationNode | undefined, config: ConfigurationSnapshot): boolean {
  const lowest = config.getNode()?.firstLayer;
  return !!node && (node.childCount || node.value === undefined ? node.topLayer : node.valueLayer) === lowest;
}

/** A default as the layer holds it. What has no text, such as a Set, is there as a key with no value. */
function toData({ value, isInput }: Default): ConfigurationValue {
  if (value === null) return null;
  return toScalar(value) ?? (isInput && Array.isArray(value) ? [] : {});
}

/** The folded keys of the pieces, and of the sections on the way to them, up to the one whose default they are. */
function keysOfPieces(root: SchemaPart | undefined, defaults: readonly Default[]): Set<string> {
  const keys = new Set<string>();
  for (const { path } of defaults.filter((entry) => entry.isPiece && entry.isInput)) {
    let part = root;
    let isInDefault = root?.defaultValue !== undefined;
    for (const [index, name] of path.entries()) {
      if (isInDefault) keys.add(foldKey(path.slice(0, index + 1).join(":")));
      part = part && partBelow(part, name);
      isInDefault ||= part?.defaultValue !== undefined;
    }
  }
  return keys;
}

/** Whether the schema's result stands where a default should, and is not what the schema made of that default. */
function mustRestore({ value, isPiece, isInput, remake }: Default, result: unknown): boolean {
  // JSON text for a section can also give a null or a list, which `layerOf` does not see.
  if (result === value || result === null || Array.isArray(result)) return false;
  const scalar = toScalar(value);
  if (scalar === undefined || typeof result !== typeof value) return isPiece;
  return (isPiece && !isInput) || toScalar(remake()) !== scalar;
}

function isInForce(entry: Default, config: ConfigurationSnapshot): boolean {
  const key = keyOf(entry);
  const scalar = toScalar(entry.value);
  if (scalar !== undefined && config.get(key) !== `${scalar}`) return false;
  const isInText = (config.layerOf(key) ?? 0) > 0;
  return !isInText && isDefault(config.getSection(key).getNode(), config);
}

/** A schema's defaults, as a layer. */
export interface SchemaDefaults {
  readonly source: ConfigurationSource;
  /** Shows the defaults that depend on other layers: those in list items, records, unions and optional sections. */
  readonly transform: ConfigurationTransform;
  /** Whether the binder must read this key of the layer, because the schema would not supply it. */
  isInput(key: string): boolean;
  /**
   * Puts into the schema's output the defaults that it does not give itself: the pieces that text cannot carry, and
   * the first value of a function, such as `randomUUID`, which would otherwise change at every binding.
   */
  restore(output: unknown, config: ConfigurationSnapshot): void;
}

export function createSchemaDefaults(names: Names): SchemaDefaults {
  const { root } = names;
  const defaults = findDefaults(root).filter((entry) => !entry.isInUnion);
  const data = new Map(defaults.map((entry) => [keyOf(entry), toData(entry)]));
  const inputs = keysOfPieces(root, defaults);
  return {
    source: {
      build({ reportError }) {
        const provider = { name: SCHEMA_DEFAULTS, load: () => data };
        reporters.set(provider, reportError);
        return provider;
      },
    },
    transform: (merged) =>
      findDefaults(root, merged.getNode()).flatMap((entry) => {
        const value = toScalar(entry.value);
        if (value === undefined) return [];
        const key = keyOf(entry);
        return { key, value: `${value}`, source: SCHEMA_DEFAULTS, secret: names.secrets.include(key) };
      }),
    isInput: (key) => inputs.size > 0 && inputs.has(foldKey(key)),
    restore(output, config) {
      for (const entry of defaults) {
        const holder = entry.isOutput && holderAt(output, entry.path);
        const name = entry.path.at(-1) as string;
        if (holder && mustRestore(entry, holder[name]) && isInForce(entry, config)) put(holder, name, entry.value);
      }
    },
  };
}
