// Works out which of a schema's defaults apply beside what the layers have set.
import type { SchemaPart } from "@confstack/binder";
import { type ConfigurationNode, foldKey } from "@confstack/core";
import { partBelow } from "./parts.js";
import { type Data, isPlain } from "./values.js";

// A default may contain itself, and so may a schema whose every level has one.
export const MAX_DEPTH = 32;

/** What the schema says of one place: its own default, or a piece of the default of a section or list above it. */
export interface Given {
  readonly value: unknown;
  readonly isPiece: boolean;
  /** Whether the schema gives it out as it is, and does not read it as input. */
  readonly skipsSchema: boolean;
  /** Asks the schema again. A function may give another value. */
  remake(): unknown;
}

/** A single value that applies because no layer has set its key. */
export interface Default extends Given {
  readonly path: readonly string[];
  /** Whether it lies in one member of a union, and so must go when a layer chooses any member. */
  readonly isInUnion: boolean;
  /** Whether the schema would take it as input. */
  readonly isInput: boolean;
  /** Whether it has a place in the schema's output, at this very path. */
  readonly isOutput: boolean;
}

export interface Place {
  readonly part: SchemaPart;
  readonly path: readonly string[];
  readonly node: ConfigurationNode | undefined;
  readonly piece: Given | undefined;
  readonly isInUnion: boolean;
  readonly isInTransform: boolean;
}

/** Whether a layer above the defaults has given a whole list or a `null` here. */
export const isReplaced = (node: ConfigurationNode | undefined) => !!node && node.replacedAt > 0;

export function givenAt({ part, piece, node, isInTransform }: Place): Given {
  // What a transform gave cannot be read as input, and inside another transform it has no place in the output either.
  const isUnusable = piece?.skipsSchema && part.transforms && isInTransform;
  if (piece && !isUnusable && !isReplaced(node)) return piece;
  const remake = () => part.makeDefault();
  return { value: part.defaultValue, isPiece: false, skipsSchema: part.defaultIsOutput, remake };
}

export function pieceOf(whole: Given | undefined, name: string): Given | undefined {
  const value = whole && Object.hasOwn(whole.value as Data, name) ? (whole.value as Data)[name] : undefined;
  if (!whole || value === undefined) return undefined;
  const remake = () => (whole.remake() as Data | undefined)?.[name];
  return { value, isPiece: true, skipsSchema: whole.skipsSchema, remake };
}

/** The names one level down that the schema, the default or a layer has. */
function namesBelow({ part, node }: Place, whole: unknown): Set<string> {
  const names = new Set(part.isUnion ? [] : part.properties?.keys());
  if (Array.isArray(whole) ? !node?.childCount : isPlain(whole)) {
    for (const name of Object.keys(whole as object)) names.add(name);
  }
  if (!part.isUnion && (part.items || part.entries)) for (const { key } of node?.children() ?? []) names.add(key);
  return names;
}

export function defaultAt({ part, path, isInUnion, isInTransform }: Place, given: Given): Default {
  const isInput = !(given.skipsSchema && part.transforms);
  const isOutput = !isInUnion && !isInTransform && (given.skipsSchema || !part.transforms);
  return { ...given, path, isInUnion, isInput, isOutput };
}

/** Whether a default is made of keys that a layer can set one by one. */
export function hasPieces(part: SchemaPart, { value, skipsSchema }: Given): boolean {
  const isTransformed = skipsSchema && part.transforms;
  return !isTransformed && (isPlain(value) || (Array.isArray(value) && value.length > 0));
}

function collect(place: Place, found: Default[]): void {
  const { part, path, node } = place;
  const isSet = !!node && (typeof node.value === "string" || node.isList || node.childCount > 0);
  if (path.length > MAX_DEPTH || (!isSet && node?.value === null && part.nullable)) return;
  const given = givenAt(place);
  const { value } = given;
  const isInPieces = hasPieces(part, given);

  if (!isSet && path.length && !isInPieces) {
    // The schema supplies a null of its own, but not one that is a piece.
    if (value !== undefined && (value !== null || given.isPiece)) found.push(defaultAt(place, given));
    if (value !== undefined || !part.required) return;
  }

  // Text, a whole list or any member of a union takes the place of a whole default.
  const givesWay = isSet && (part.isUnion || !node.childCount || isReplaced(node));
  const whole = isInPieces && !givesWay ? given : undefined;
  const isInUnion = place.isInUnion || part.isUnion;
  const isInTransform = place.isInTransform || part.transforms;
  for (const name of namesBelow(place, whole?.value)) {
    const inner = partBelow(part, name);
    if (!inner) continue;
    const child = node?.child(foldKey(name));
    const piece = pieceOf(whole, name);
    collect({ part: inner, path: [...path, name], node: child, piece, isInUnion, isInTransform }, found);
  }
}

/** The defaults that apply beside merged layers or, without them, when nothing is set. */
export function findDefaults(root: SchemaPart | undefined, node?: ConfigurationNode): Default[] {
  const found: Default[] = [];
  if (root) collect({ part: root, path: [], node, piece: undefined, isInUnion: false, isInTransform: false }, found);
  return found;
}
