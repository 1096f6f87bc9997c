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
import { type Data, isPlain, toScalar } from "./values.js";

export const SCHEMA_DEFAULTS = "schema defaults";

// A default may contain itself, and so may a schema whose every level has one.
const MAX_DEPTH = 32;

interface Default {
  readonly path: readonly string[];
  readonly value: unknown;
  /** Whether it is a piece of the default of a section or list, which the schema supplies only as a whole. */
  readonly isPiece: boolean;
  /** Whether the schema would take it as input. */
  readonly isInput: boolean;
  /** Whether the schema's output should have this very value, at this very path. */
  readonly isOutput: boolean;
}

interface Place {
  readonly part: SchemaPart;
  readonly path: readonly string[];
  readonly node: ConfigurationNode | undefined;
  /** What the default of a section or list above says of this place, and whether it says so in the output's terms. */
  readonly piece?: { readonly value: unknown; readonly isOutput: boolean };
  readonly isInUnion: boolean;
  readonly isInTransform: boolean;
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
  const { part, path, node, isInUnion, isInTransform } = place;
  const isSet = !!node && (typeof node.value === "string" || node.isList || node.childCount > 0);
  if (path.length > MAX_DEPTH || (!isSet && node?.value === null && part.nullable)) return found;
  // What a transform gave cannot be read as input, and inside another transform it has no place in the output either.
  const piece = place.piece?.isOutput && part.transforms && isInTransform ? undefined : place.piece;
  const { value, isOutput } = piece ?? { value: part.defaultValue, isOutput: part.defaultIsOutput };
  const isTransformed = isOutput && part.transforms;
  const isContainer = !isTransformed && (isPlain(value) || (Array.isArray(value) && value.length > 0));

  if (!isSet && path.length && !isContainer) {
    if (value !== undefined && value !== null) {
      const keepsPath = !isInUnion && !isInTransform;
      const isInput = !isTransformed && !isInUnion;
      found.push({ path, value, isPiece: !!piece, isInput, isOutput: keepsPath && (isOutput || !part.transforms) });
    }
    if (value !== undefined || !part.required) return found;
  }

  // Text, an empty list or another member of a union takes the place of a whole default.
  const isReplaced = isSet && (part.isUnion || !node.childCount);
  const fallback = isContainer && !isReplaced ? (value as Data) : undefined;
  const below = { isInUnion: isInUnion || part.isUnion, isInTransform: isInTransform || part.transforms };
  for (const name of namesBelow(place, fallback)) {
    const inner = partBelow(part, name);
    const given = fallback && Object.hasOwn(fallback, name) ? fallback[name] : undefined;
    if (!inner) continue;
    const next = { ...below, part: inner, path: [...path, name], node: node?.child(foldKey(name)) };
    collect(given === undefined ? next : { ...next, piece: { value: given, isOutput } }, found);
  }
  return found;
}

/** A default as the layer holds it. What has no text, such as a Set, is there as a key with no value. */
function toData({ value, isInput }: Default): ConfigurationValue {
  return toScalar(value) ?? (isInput && Array.isArray(value) ? [] : {});
}

const defaultsBeside = (part: SchemaPart, node: ConfigurationNode | undefined) =>
  collect({ part, path: [], node, isInUnion: false, isInTransform: false }, []);

/** A schema's defaults, as a layer. */
export interface SchemaDefaults {
  readonly source: ConfigurationSource;
  /** Shows the defaults that depend on other layers: those in list items, records and optional sections. */
  readonly transform: ConfigurationTransform;
  /** Whether the binder must read this key of the layer, because the schema would not supply it. */
  isInput(key: string): boolean;
  /** The defaults that stand as they are, at their own path, in the schema's output. */
  readonly outputs: readonly Pick<Default, "path" | "value" | "isPiece">[];
}

export function createSchemaDefaults(root: SchemaPart | undefined): SchemaDefaults {
  const defaults = root ? defaultsBeside(root, undefined) : [];
  const keyOf = ({ path }: Default) => path.join(":");
  const data = new Map(defaults.map((entry) => [keyOf(entry), toData(entry)]));
  const inputs = new Set<string>();
  for (const { path } of defaults.filter((entry) => entry.isPiece && entry.isInput)) {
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
    outputs: defaults.filter((entry) => entry.isOutput),
  };
}
