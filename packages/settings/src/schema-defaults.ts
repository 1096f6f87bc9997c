// The schema applies its own defaults, which need not pass its checks or fit its input. They are a layer as well,
// so that `config.get` and `explain` show them. The binder reads only the parts of a default that another layer
// has left over, as when a variable sets one property of an object that has a default.
import type { SchemaPart } from "@confstack/binder";
import {
  type ConfigurationNode,
  type ConfigurationSource,
  type ConfigurationTransform,
  type ConfigurationValue,
  foldKey,
} from "@confstack/core";
import { partBelow } from "./parts.js";
import { isPlain, toScalar } from "./values.js";

export const SCHEMA_DEFAULTS = "schema defaults";

// A default may contain itself, and so may a schema whose every level has one.
const MAX_DEPTH = 32;

interface Default {
  readonly path: readonly string[];
  /** A single value, or an empty list. */
  readonly value: unknown;
  /** Whether it is a piece of a larger default that can be read as input. */
  readonly isPiece: boolean;
  /** Whether the schema's output has it at the same path. */
  readonly keepsPath: boolean;
}

interface Place {
  readonly part: SchemaPart;
  readonly path: readonly string[];
  readonly node: ConfigurationNode | undefined;
  /** What the default of a section or list above says of this place. */
  readonly given: unknown;
  /** Whether a part above transforms its input or is a union. */
  readonly isReshaped: boolean;
}

/** The names one level down that a layer, the default or the schema has. */
function namesBelow({ part, node }: Place, fallback: unknown): Set<string> {
  const names = new Set(part.isUnion ? [] : part.properties?.keys());
  if (Array.isArray(fallback) ? !node?.childCount : isPlain(fallback)) {
    for (const name of Object.keys(fallback as object)) names.add(name);
  }
  if (!part.isUnion && (part.items || part.entries)) for (const { key } of node?.children() ?? []) names.add(key);
  return names;
}

/** Adds the defaults that apply at and below a place, because no layer has set them. */
function collect(place: Place, found: Default[]): Default[] {
  const { part, path, node, given } = place;
  const isSet = !!node && (typeof node.value === "string" || node.isList || node.childCount > 0);
  if (path.length > MAX_DEPTH || (!isSet && node?.value === null && part.nullable)) return found;
  const own = given === undefined ? part.defaultValue : given;
  const isReshaped = place.isReshaped || part.transforms || part.isUnion;
  // Text, an empty list or another member of a union takes the place of a whole default.
  const isReplaced = isSet && (part.isUnion || !node.childCount || typeof node.value === "string");
  const fallback = isReplaced ? undefined : own;

  const isEmptyList = Array.isArray(fallback) && !fallback.length;
  if (!isSet && path.length && (isEmptyList || toScalar(fallback) !== undefined)) {
    const isPiece = given !== undefined && !isReshaped;
    found.push({ path, value: fallback, isPiece, keepsPath: !isReshaped });
  }
  if (!isSet && path.length && !part.required && !isPlain(fallback) && !Array.isArray(fallback)) return found;

  for (const name of namesBelow(place, fallback)) {
    const inner = partBelow(part, name);
    const hasPiece = typeof fallback === "object" && fallback !== null && Object.hasOwn(fallback, name);
    const piece = hasPiece ? (fallback as Record<string, unknown>)[name] : undefined;
    const child = node?.child(foldKey(name));
    if (inner) collect({ part: inner, path: [...path, name], node: child, given: piece, isReshaped }, found);
  }
  return found;
}

const defaultsBeside = (part: SchemaPart, node: ConfigurationNode | undefined) =>
  collect({ part, path: [], node, given: undefined, isReshaped: false }, []);

/** A schema's defaults, as a layer. */
export interface SchemaDefaults {
  readonly source: ConfigurationSource;
  /** Shows the defaults that depend on other layers: those in list items, records and optional sections. */
  readonly transform: ConfigurationTransform;
  /** Whether the binder must read this key of the layer, because the schema would not supply it. */
  isInput(key: string): boolean;
  /** The defaults that the schema supplies itself, and that stand at their own path in its output. */
  readonly supplied: readonly Pick<Default, "path" | "value">[];
}

export function createSchemaDefaults(root: SchemaPart | undefined): SchemaDefaults {
  const defaults = root ? defaultsBeside(root, undefined) : [];
  const keyOf = ({ path }: Default) => path.join(":");
  const data = new Map(defaults.map((entry) => [keyOf(entry), (toScalar(entry.value) ?? []) as ConfigurationValue]));
  const inputs = new Set<string>();
  for (const { path } of defaults.filter((entry) => entry.isPiece)) {
    // The sections on the way to a piece are pieces too, up to the one whose default it is.
    let part = root;
    let isInDefault = root?.defaultValue !== undefined;
    for (const [index, name] of path.entries()) {
      if (isInDefault) inputs.add(foldKey(path.slice(0, index + 1).join(":")));
      part = part && partBelow(part, name);
      isInDefault ||= part?.defaultValue !== undefined;
    }
  }
  return {
    source: { build: () => ({ name: SCHEMA_DEFAULTS, load: () => data }) },
    transform: (merged) =>
      (root ? defaultsBeside(root, merged.getNode()) : []).flatMap((entry) => {
        const value = toScalar(entry.value);
        return value === undefined ? [] : { key: keyOf(entry), value: `${value}`, source: SCHEMA_DEFAULTS };
      }),
    isInput: (key) => inputs.size > 0 && inputs.has(foldKey(key)),
    supplied: defaults.filter((entry) => entry.keepsPath && !entry.isPiece),
  };
}
