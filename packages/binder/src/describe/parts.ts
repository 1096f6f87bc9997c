import type { StandardSchemaV1 } from "@standard-schema/spec";
import { ABSOLUTE_URL, BIGINT, BOOLEAN, DATE, INTEGER, NUMBER, OTHER_TEXT, TEXT } from "./scalars.js";
import { describedShape } from "./schema-shape.js";
import {
  type Facts,
  factsOf,
  factsOfAll,
  type List,
  NOTHING,
  type Property,
  type Scalar,
  type Section,
  type Shape,
} from "./shape.js";

/** One kind of single value that a part of a schema takes. */
export interface SchemaValue {
  readonly type: "string" | "integer" | "number" | "boolean" | "bigint" | "date" | "url" | "enum";
  /** The members of an enum, or a literal's value. */
  readonly choices?: readonly unknown[];
  /** The form of a string, by its name in JSON Schema where it has one: `uri`, `email`, `uuid`, `date-time`. */
  readonly format?: string;
}

/**
 * What a schema takes at one key. A union has several of `values`, `properties`, `entries` and `items`.
 * In a schema that contains itself, so do the parts: the same object comes round again.
 */
export interface SchemaPart {
  /** Whether it is a property that has no default and is not optional, in every member of a union. */
  readonly required: boolean;
  readonly nullable: boolean;
  readonly description: string | undefined;
  /** `undefined` if it has none. A default that is a function is called when this is first read. */
  readonly defaultValue: unknown;
  /** Asks the schema for its default anew, so that one which is a function is called again. */
  makeDefault(): unknown;
  /** Whether the default is given out as it is, as in zod 4, and does not pass through the schema as input would. */
  readonly defaultIsOutput: boolean;
  /** Whether its output is not its input. The parts in it speak for themselves. */
  readonly transforms: boolean;
  /** What the schema's metadata says. `false` is for a name that only looks secret. */
  readonly secret?: boolean | undefined;
  readonly deprecated?: boolean;
  readonly values: readonly SchemaValue[];
  /** An object's properties, or those of all the objects in a union. */
  readonly properties: ReadonlyMap<string, SchemaPart> | undefined;
  /** A record's values, or a loose object's other keys. */
  readonly entries: SchemaPart | undefined;
  /** A list's items, or those that follow a tuple's positions. */
  readonly items: SchemaPart | undefined;
  /** A tuple's positions. */
  readonly positions: readonly SchemaPart[];
  /** Whether it takes any data, as `z.unknown()` does, or does not say what it takes. */
  readonly takesAnything: boolean;
  /** Whether it refuses unknown keys. */
  readonly strict: boolean;
  /** Whether it has more than one member, `null` and `undefined` aside. */
  readonly isUnion: boolean;
}

const TYPES = new Map<Scalar, SchemaValue["type"]>([
  [TEXT, "string"],
  [OTHER_TEXT, "string"],
  [INTEGER, "integer"],
  [NUMBER, "number"],
  [BOOLEAN, "boolean"],
  [BIGINT, "bigint"],
  [DATE, "date"],
  [ABSOLUTE_URL, "url"],
]);

/** Gives one part for the same shapes every time, which is how a schema that contains itself comes to an end. */
type PartFor = (shapes: readonly Shape[], required: boolean) => SchemaPart;

function propertiesOf(sections: readonly Section[], partFor: PartFor): Map<string, SchemaPart> {
  const twins = new Map<string, Property[]>();
  for (const { properties } of sections) {
    for (const entry of properties) twins.set(entry.name, twins.get(entry.name)?.concat(entry) ?? [entry]);
  }
  const parts = new Map<string, SchemaPart>();
  twins.forEach((entries, name) => {
    const required = entries.length === sections.length && entries.every((entry) => entry.required);
    const shapes = entries.map((entry) => entry.noted);
    parts.set(name, partFor(shapes, required));
  });
  return parts;
}

/** The members of some shapes, with all unions opened. */
class Members {
  readonly values: SchemaValue[] = [];
  readonly sections: Section[] = [];
  readonly lists: List[] = [];
  nullable = false;
  takesAnything = false;
  readonly #seen = new Set<Shape>();

  add(shape: Shape, format: string | undefined): void {
    if (shape.kind === "scalar") {
      this.#addValue(shape, format);
      return;
    }
    if (this.#seen.has(shape)) return;
    this.#seen.add(shape);
    if (shape.kind === "lazy") {
      this.add(shape.notes?.declared ?? shape.resolve(), shape.notes?.format ?? format);
    } else if (shape.kind === "union") {
      for (const member of shape.members) this.add(member, format);
    } else if (shape.kind === "section") this.sections.push(shape);
    else if (shape.kind === "list") this.lists.push(shape);
    else if (shape.kind === "null") this.nullable = true;
    else this.takesAnything = true;
  }

  #addValue(scalar: Scalar, format: string | undefined): void {
    const type = TYPES.get(scalar);
    if (scalar.choices) this.values.push({ type: "enum", choices: [...new Set(scalar.choices.values())] });
    else if (type && !this.values.some((value) => value.type === type && value.format === format)) {
      this.values.push(format ? { type, format } : { type });
    }
  }
}

/** Works out nothing until it is asked, because at start-up most parts are only asked for their properties. */
class Part implements SchemaPart {
  readonly #shapes: readonly Shape[];
  readonly #required: boolean;
  readonly #partFor: PartFor;
  #foundMembers: Members | undefined;
  #foundFacts: Facts | undefined;
  #properties: ReadonlyMap<string, SchemaPart> | undefined;
  #default: { readonly value: unknown } | undefined;

  constructor(shapes: readonly Shape[], required: boolean, partFor: PartFor) {
    this.#shapes = shapes;
    this.#required = required;
    this.#partFor = partFor;
  }

  get #members(): Members {
    if (this.#foundMembers) return this.#foundMembers;
    const members = new Members();
    for (const shape of this.#shapes) members.add(shape, undefined);
    this.#foundMembers = members;
    return members;
  }

  get #facts(): Facts {
    this.#foundFacts ??= this.#shapes.length === 1 ? factsOf(this.#shapes[0] as Shape) : factsOfAll(this.#shapes);
    return this.#foundFacts;
  }

  get required(): boolean {
    return this.#required && !this.#facts.getDefault;
  }

  get nullable(): boolean {
    return this.#members.nullable;
  }

  get description(): string | undefined {
    return this.#facts.description;
  }

  get defaultValue(): unknown {
    this.#default ??= { value: this.makeDefault() };
    return this.#default.value;
  }

  makeDefault(): unknown {
    return this.#facts.getDefault?.();
  }

  get defaultIsOutput(): boolean {
    return this.#facts.defaultIsOutput;
  }

  get transforms(): boolean {
    return this.#facts.transforms;
  }

  get secret(): boolean | undefined {
    return this.#facts.secret;
  }

  get deprecated(): boolean {
    return this.#facts.deprecated;
  }

  get values(): readonly SchemaValue[] {
    return this.#members.values;
  }

  get properties(): ReadonlyMap<string, SchemaPart> | undefined {
    const { sections } = this.#members;
    if (this.#properties || sections.every(isRecord)) return this.#properties;
    this.#properties = propertiesOf(sections, this.#partFor);
    return this.#properties;
  }

  get entries(): SchemaPart | undefined {
    const { sections } = this.#members;
    return this.#inner(sections.flatMap(({ rest }) => (typeof rest === "object" ? [rest] : [])));
  }

  get items(): SchemaPart | undefined {
    return this.#inner(this.#members.lists.map(({ item }) => item).filter((item) => item !== NOTHING));
  }

  get positions(): readonly SchemaPart[] {
    const { lists } = this.#members;
    const length = Math.max(0, ...lists.map(({ positions }) => positions.length));
    const shapesAt = (index: number) => lists.map(({ positions, item }) => positions[index] ?? item);
    return Array.from({ length }, (_, index) => this.#partFor(shapesAt(index), false));
  }

  get takesAnything(): boolean {
    return this.#members.takesAnything;
  }

  get strict(): boolean {
    const { sections, takesAnything } = this.#members;
    return !takesAnything && sections.length > 0 && sections.every(({ rest }) => rest === "refuse");
  }

  get isUnion(): boolean {
    const { values, sections, lists, takesAnything } = this.#members;
    return values.length + sections.length + lists.length + Number(takesAnything) > 1;
  }

  #inner(shapes: readonly Shape[]): SchemaPart | undefined {
    return shapes.length ? this.#partFor(shapes, false) : undefined;
  }
}

const isRecord = ({ properties, rest }: Section) => !properties.length && typeof rest === "object";

/** The part that describes a shape. */
export function partOfShape(root: Shape): SchemaPart {
  const numbers = new Map<Shape, number>();
  const parts = new Map<string, SchemaPart>();

  function numberOf(shape: Shape): number {
    const number = numbers.get(shape) ?? numbers.size;
    numbers.set(shape, number);
    return number;
  }

  const partFor: PartFor = (shapes, required) => {
    const distinct = shapes.length > 1 ? [...new Set(shapes)] : shapes;
    const identity = `${required} ${distinct.map(numberOf)}`;
    const part = parts.get(identity) ?? new Part(distinct, required, partFor);
    parts.set(identity, part);
    return part;
  };

  return partFor([root], false);
}

const roots = new WeakMap<StandardSchemaV1, SchemaPart>();

/**
 * What a schema takes, in the same terms whichever library made it, or `undefined` if it cannot describe its input.
 * None of the schema's transforms or checks is run.
 */
export function describeSchema(schema: StandardSchemaV1): SchemaPart | undefined {
  const shape = describedShape(schema);
  if (shape && !roots.has(schema)) roots.set(schema, partOfShape(shape));
  return roots.get(schema);
}
