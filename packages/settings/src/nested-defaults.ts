// The layer of defaults has no keys in list items, record entries and optional sections, which exist only when another
// layer makes them. Where a layer sets one key of an object or list that has a default there, the rest of that default
// goes straight into the schema's input.
import type { SchemaPart } from "@confstack/binder";
import { type ConfigurationSnapshot, foldKey } from "@confstack/core";
import {
  type Default,
  defaultAt,
  type Given,
  givenAt,
  hasPieces,
  isReplaced,
  MAX_DEPTH,
  type Place,
  pieceOf,
} from "./find-defaults.js";
import { partBelow } from "./parts.js";
import { isDefault } from "./schema-defaults.js";
import { type Data, holderAt, isObject, isPlain, put } from "./values.js";

// A lazy schema may make new parts without end.
const MAX_PARTS_TO_SEARCH = 1000;
const MAX_LEVELS_TO_SEARCH = 8;

interface NestedPlace extends Place {
  /** Whether the layer of defaults may have nothing here. */
  readonly isNested: boolean;
  /** Whether a layer gave it, or a section above it, as one text. */
  readonly isInText: boolean;
}

const partsIn = ({ properties, positions, items, entries }: SchemaPart) =>
  [...(properties?.values() ?? []), ...positions, items, entries].filter((part) => part !== undefined);

/** Whether anything but the root's own properties may have an object or a list as its default. */
function mayHaveNestedDefaults(root: SchemaPart): boolean {
  const topLevel = new Set(root.properties?.values());
  const seen = new Set<SchemaPart>();
  let level = partsIn(root).flatMap((part) => (topLevel.has(part) ? partsIn(part) : part));
  for (let depth = 0; level.length; depth++) {
    if (depth === MAX_LEVELS_TO_SEARCH || seen.size > MAX_PARTS_TO_SEARCH) return true;
    if (level.some(({ defaultValue }) => isObject(defaultValue) && Object.keys(defaultValue).length)) return true;
    for (const part of level) seen.add(part);
    level = [...new Set(level.flatMap(partsIn))].filter((part) => !seen.has(part));
  }
  return false;
}

/** The default whose pieces apply under a place. Each item calls a function anew, as the schema would. */
function wholeAt(place: NestedPlace): Given | undefined {
  const given = givenAt(place);
  if (!hasPieces(place.part, given) || isReplaced(place.node)) return undefined;
  return place.isNested && !given.isPiece ? { ...given, value: given.remake() } : given;
}

function placeBelow(parent: NestedPlace, whole: Given | undefined, name: string, step = name): NestedPlace | undefined {
  const { part, node } = parent;
  const inner = partBelow(part, name);
  const piece = pieceOf(whole, name);
  // Under z.unknown(), every level is the same part, and only the first has its default.
  if (!inner || (inner === part && part.takesAnything && !piece)) return undefined;
  const child = node?.child(foldKey(name));
  const mayBeAbsent = !whole && !part.required && parent.path.length > 0;
  return {
    part: inner,
    path: [...parent.path, step],
    node: child,
    piece,
    isInUnion: false,
    isInTransform: parent.isInTransform || part.transforms,
    isNested: parent.isNested || mayBeAbsent || isReplaced(node) || !part.properties?.has(name),
    isInText: parent.isInText || typeof child?.value === "string",
  };
}

/** One binding's work. */
class Completion {
  /** The pieces that the schema would not take as input, since they are what a transform gives. */
  readonly outputs: Default[] = [];

  constructor(readonly config: ConfigurationSnapshot) {}

  /** Gives the input for a place with the pieces that it lacks. An object is changed in place. */
  complete(place: NestedPlace | undefined, input: unknown): unknown {
    if (!place || place.path.length > MAX_DEPTH) return input;
    if (input === undefined) return this.#fromPiece(place);
    if (place.part.isUnion) return input;
    if (Array.isArray(input)) return this.#list(place, input);
    return isPlain(input) ? this.#section(place, input) : input;
  }

  #fromPiece(place: NestedPlace): unknown {
    const { part, piece, isNested } = place;
    if (!isNested || !piece || givenAt(place) !== piece) return undefined;
    if (hasPieces(part, piece) && !part.isUnion) {
      if (isPlain(piece.value)) return this.#section(place, {});
      return (piece.value as unknown[]).map((_, index) =>
        this.complete(placeBelow(place, piece, `${index}`), undefined),
      );
    }
    const entry = defaultAt(place, piece);
    if (!entry.isInput && entry.isOutput) this.outputs.push(entry);
    return entry.isInput ? entry.value : undefined;
  }

  #section(place: NestedPlace, input: Data): Data {
    const whole = wholeAt(place);
    for (const name of Object.keys({ ...(whole?.value as Data), ...input })) {
      const given = Object.hasOwn(input, name) ? input[name] : undefined;
      const value = this.complete(placeBelow(place, whole, name), given);
      if (value !== given) put(input, name, value);
    }
    return input;
  }

  #list(place: NestedPlace, input: readonly unknown[]): unknown[] {
    const set = place.node?.children().filter((item) => !isDefault(item, this.config)) ?? [];
    // The binder closes gaps, so an item's key need not be its position.
    const isByKey = !place.isInText && set.length === input.length;
    const items = new Map(input.map((item, index) => [(isByKey && set[index]?.key) || `${index}`, item]));
    const whole = place.isInText ? undefined : wholeAt(place);
    const lent = isByKey && place.isNested && Array.isArray(whole?.value) ? Object.keys(whole.value) : [];
    const completed: unknown[] = [];
    for (const name of new Set([...lent, ...items.keys()])) {
      const value = this.complete(placeBelow(place, whole, name, `${completed.length}`), items.get(name));
      if (value !== undefined || items.has(name)) completed.push(value);
    }
    return completed;
  }
}

/** Two steps of a binding: before the schema runs, and after. */
export interface NestedDefaults {
  completeInput(input: unknown): void;
  completeOutput(output: unknown): void;
}

// Kept, because every `forTest` and each of a tool's bindings asks again.
const needsSteps = new WeakMap<SchemaPart, boolean>();

/** The steps for a schema, or `undefined` if it needs none. `snapshot` gives the generation that is being bound. */
export function nestedDefaultsOf(
  root: SchemaPart | undefined,
  snapshot: () => ConfigurationSnapshot,
): NestedDefaults | undefined {
  if (!root) return undefined;
  if (!needsSteps.has(root)) needsSteps.set(root, mayHaveNestedDefaults(root));
  if (!needsSteps.get(root)) return undefined;
  let outputs: readonly Default[] = [];
  return {
    completeInput(input) {
      const config = snapshot();
      const flags = { isInUnion: false, isInTransform: false, isNested: false, isInText: false };
      const top = { part: root, path: [], node: config.getNode(), piece: undefined, ...flags };
      const completion = new Completion(config);
      const completed = completion.complete(top, input);
      if (Array.isArray(input)) Object.assign(input, completed);
      outputs = completion.outputs;
    },
    completeOutput(output) {
      for (const { path, value } of outputs) {
        const holder = holderAt(output, path);
        if (holder) put(holder, path.at(-1) as string, value);
      }
    },
  };
}
