import { foldKey } from "@confstack/core";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { remembered } from "../data.js";

/** What a schema or an object expects at one key: all that the binder needs in order to read it. */
export type Shape = Scalar | Section | List | Union | Lazy | typeof ANY | typeof NULL;

export interface Scalar {
  readonly kind: "scalar";
  /** For messages: "an integer". */
  readonly expected: string;
  /** Gives `undefined` for text that is not of this type. */
  readonly convert: (text: string) => unknown;
  /** The only values allowed, by the names that select them. */
  readonly choices?: ReadonlyMap<string, unknown>;
}

export interface Property {
  readonly name: string;
  readonly folded: string;
  readonly shape: Shape;
  /** The shape with its notes, which `shape` leaves out so that reading need not step over them. */
  readonly noted: Shape;
  readonly required: boolean;
}

export interface PlacedProperty extends Property {
  /** Its index among its section's properties. */
  readonly position: number;
}

export interface Section {
  readonly kind: "section";
  readonly properties: readonly PlacedProperty[];
  /** What becomes of other keys: read as this shape, reported, skipped, or (`undefined`) left to the options. */
  readonly rest: Shape | "refuse" | "skip" | undefined;
  readonly byFoldedName: ReadonlyMap<string, PlacedProperty>;
  /** Remembers `positionOf`, since the items of a list repeat the same few names. */
  readonly positionsByName: Map<string, number>;
  /** How each property was written when it was last read. The next item of a list is likely to have it the same. */
  readonly lastSpellings: string[];
  /** Whether a property is named like a member of `Object.prototype`, which a schema would take for its value. */
  readonly shadowsPrototype: boolean;
}

export interface List {
  readonly kind: "list";
  /** A tuple's fixed positions. */
  readonly positions: readonly Shape[];
  readonly item: Shape;
  /** Whether an item with no value is the binder's to report, because no schema will see it. */
  readonly unchecked: boolean;
}

export interface Union {
  readonly kind: "union";
  readonly members: readonly Shape[];
  /** Whether text is handed over as written, whatever the members could make of it. */
  readonly keepsText?: boolean;
}

/** Stands for a shape that may contain itself, or for one that has notes. */
export interface Lazy {
  readonly kind: "lazy";
  readonly resolve: () => Shape;
  readonly notes?: Notes;
}

/** What a schema says beside its types. */
export interface Notes {
  readonly description?: string;
  readonly format?: string;
  /** A function, because a default may be one, and is then called only if someone asks. */
  readonly getDefault?: () => unknown;
  readonly defaultIsOutput?: boolean;
  readonly transforms?: boolean;
  readonly secret?: boolean;
  readonly deprecated?: boolean;
  /** What the schema asks for, where the shape reads more than that so that the schema can judge it. */
  readonly declared?: Shape;
}

export const ANY = { kind: "any" } as const;
export const NULL = { kind: "null" } as const;

export const withNotes = (shape: Shape, notes: Notes): Lazy => ({ kind: "lazy", resolve: () => shape, notes });

const withoutNotes = (shape: Shape): Shape =>
  shape.kind === "lazy" && shape.notes ? withoutNotes(shape.resolve()) : shape;

/** Whether a shape is `ANY`, as far as can be told without resolving one that may contain itself. */
export const isAny = (shape: Shape): boolean => withoutNotes(shape) === ANY;

/** For `never`, `undefined` and the end of a tuple: whatever is there is read, for the schema to refuse. */
export const NOTHING: Shape = /* @__PURE__ */ withNotes(ANY, { declared: { kind: "union", members: [] } });

export const property = (name: string, shape: Shape, required = false): Property => ({
  name,
  folded: foldKey(name),
  shape: withoutNotes(shape),
  noted: shape,
  required,
});

export function section(fields: readonly Property[], rest?: Section["rest"]): Section {
  const properties = fields.map(({ name, folded, shape, noted, required }, position) => {
    return { name, folded, shape, noted, required, position };
  });
  return {
    kind: "section",
    properties,
    rest,
    byFoldedName: new Map(properties.map((entry) => [entry.folded, entry])),
    positionsByName: new Map(),
    lastSpellings: properties.map(({ name }) => name),
    shadowsPrototype: properties.some(({ name }) => name in Object.prototype),
  };
}

export const list = (item: Shape, positions: readonly Shape[] = [], unchecked = false): List => ({
  kind: "list",
  positions,
  item,
  unchecked,
});

export const union = (members: readonly Shape[]): Shape =>
  members.length > 1 ? { kind: "union", members } : (members[0] ?? ANY);

export function lazy(make: () => Shape): Lazy {
  let shape: Shape | undefined;
  return { kind: "lazy", resolve: () => (shape ??= make()) };
}

export const resolved = (shape: Shape): Exclude<Shape, Lazy> =>
  shape.kind === "lazy" ? resolved(shape.resolve()) : shape;

/** The notes of a shape and of its members, taken together. The outermost has the last word. */
export interface Facts {
  readonly description: string | undefined;
  readonly getDefault: Notes["getDefault"];
  readonly defaultIsOutput: boolean;
  readonly transforms: boolean;
  /** The outermost schema that transforms, where its library lets it be run alone. */
  readonly transformer: StandardSchemaV1 | undefined;
  readonly secret: boolean | undefined;
  readonly deprecated: boolean;
}

/** The schemas whose notes say that they transform. */
export const transformers = new WeakMap<Notes, StandardSchemaV1>();

function addNotes(shape: Shape, notes: Notes[], seen: Set<Shape>): void {
  if ((shape.kind !== "lazy" && shape.kind !== "union") || seen.has(shape)) return;
  seen.add(shape);
  if (shape.kind === "union") for (const member of shape.members) addNotes(member, notes, seen);
  else {
    if (shape.notes) notes.push(shape.notes);
    addNotes(shape.notes?.declared ?? shape.resolve(), notes, seen);
  }
}

/** The facts of several shapes that stand at one key. */
export function factsOfAll(shapes: readonly Shape[]): Facts {
  const notes: Notes[] = [];
  const seen = new Set<Shape>();
  for (const shape of shapes) addNotes(shape, notes, seen);
  const defaulted = notes.find((each) => each.getDefault);
  return {
    description: notes.find((each) => each.description !== undefined)?.description,
    getDefault: defaulted?.getDefault,
    defaultIsOutput: defaulted?.defaultIsOutput ?? false,
    transforms: notes.some((each) => each.transforms),
    transformer: notes.map((each) => transformers.get(each)).find(Boolean),
    secret: notes.some((each) => each.secret) || notes.find((each) => each.secret === false)?.secret,
    deprecated: notes.some((each) => each.deprecated),
  };
}

const NO_FACTS = /* @__PURE__ */ factsOfAll([]);
const facts = new WeakMap<Shape, Facts>();

export const factsOf = (shape: Shape): Facts =>
  shape.kind === "lazy" || shape.kind === "union" ? remembered(facts, shape, () => factsOfAll([shape])) : NO_FACTS;
