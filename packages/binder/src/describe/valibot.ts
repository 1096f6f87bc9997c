// Reads Valibot's schema objects, which have a JSON Schema only when another package wraps them.
import { asynchronousSchema } from "./advice.js";
import {
  checkedText,
  fixedKeys,
  instanceOf,
  intersection,
  literals,
  type Metadata,
  nullable,
  orFallback,
  withMetadata,
} from "./compose.js";
import { BIGINT, BOOLEAN, DATE, INTEGER, NUMBER } from "./scalars.js";
import { ANY, list, NOTHING, NULL, property, type Section, type Shape, section, union, withNotes } from "./shape.js";
import type { Walker } from "./walker.js";

/** A step of a pipe: a schema, a validation, a transformation or metadata. */
interface Step {
  readonly kind: string;
  readonly type: string;
  readonly pipe?: readonly Step[];
  readonly requirement?: unknown;
  readonly description?: string;
  readonly metadata?: Metadata;
}

/** Each type of schema has some of these. One with a `pipe` also has those of the pipe's first schema. */
export interface ValibotSchema extends Step {
  readonly async: boolean;
  readonly wrapped: ValibotSchema;
  readonly default: unknown;
  readonly fallback?: unknown;
  readonly literal: unknown;
  readonly enum?: Record<string, unknown>;
  /** The members of a union, or the values of an enum. */
  readonly options: readonly unknown[];
  readonly class: unknown;
  readonly item: ValibotSchema;
  readonly items: readonly ValibotSchema[];
  readonly rest: ValibotSchema;
  readonly entries: Record<string, ValibotSchema>;
  readonly key: ValibotSchema;
  readonly value: ValibotSchema;
  readonly getter: (input: unknown) => ValibotSchema;
}

/** Valibot calls these transformations too, but what comes out is of the type that went in. */
const KEEPS_TYPE = /^(?:brand|flavor|readonly|guard|normalize|trim|filter_|sort_|to_(?:m.._value|[a-z]+_case))/;
const TEXT_FORMS = new Set(["url", "starts_with", "ends_with", "includes"]);
const OPTIONAL = new Set(["optional", "exact_optional", "nullish"]);

const stepsOf = (step: Step): readonly Step[] => step.pipe?.flatMap(stepsOf) ?? [step];

const transforms = ({ kind, type }: Step) => kind === "schema" || (kind === "transformation" && !KEEPS_TYPE.test(type));

const called = (value: unknown): unknown => (typeof value === "function" ? value() : value);

const metadataIn = ({ description, metadata }: Step) => (description === undefined ? metadata : { description });

function textShape(checks: readonly Step[]): Shape {
  const forms = checks.filter(({ type, requirement }) => TEXT_FORMS.has(type) || requirement instanceof RegExp);
  return checkedText(forms.map(({ type }) => type));
}

function objectShape({ entries }: ValibotSchema, rest: Section["rest"], walker: Walker<ValibotSchema>): Shape {
  return walker.later(() => {
    const fields = Object.entries(entries);
    return section(
      fields.map(([name, field]) => property(name, walker.shapeOf(field), !OPTIONAL.has(field.type))),
      rest,
    );
  });
}

function withDefault(shape: Shape, schema: ValibotSchema): Shape {
  return schema.default === undefined ? shape : withNotes(shape, { getDefault: () => called(schema.default) });
}

/** `checks` are the steps that see the input as it was given. */
function ownShape(schema: ValibotSchema, checks: readonly Step[], walker: Walker<ValibotSchema>): Shape {
  const { shapeOf } = walker;
  const members = () => (schema.options as readonly ValibotSchema[]).map(shapeOf);
  switch (schema.type) {
    case "string":
      return textShape(checks);
    case "number":
      return checks.some(({ type }) => type === "integer" || type === "safe_integer") ? INTEGER : NUMBER;
    case "boolean":
      return BOOLEAN;
    case "bigint":
      return BIGINT;
    case "date":
      return DATE;
    case "instance":
      return instanceOf(schema.class);
    case "enum":
    case "picklist":
      return literals(schema.options, schema.enum);
    case "literal":
      return literals([schema.literal]);
    case "null":
      return NULL;
    case "never":
    case "undefined":
    case "void":
      return NOTHING;
    case "array":
      return list(shapeOf(schema.item));
    case "tuple":
    case "strict_tuple":
      return list(NOTHING, schema.items.map(shapeOf));
    case "loose_tuple":
      return list(ANY, schema.items.map(shapeOf));
    case "tuple_with_rest":
      return list(shapeOf(schema.rest), schema.items.map(shapeOf));
    case "object":
      return objectShape(schema, undefined, walker);
    case "strict_object":
      return objectShape(schema, "refuse", walker);
    case "loose_object":
      return objectShape(schema, ANY, walker);
    case "object_with_rest":
      return objectShape(schema, schema.rest.type === "never" ? "refuse" : shapeOf(schema.rest), walker);
    case "record":
      if (schema.key.type !== "picklist" && schema.key.type !== "enum") return section([], shapeOf(schema.value));
      return fixedKeys(schema.key.options, shapeOf(schema.value), false, "refuse");
    case "union":
    case "variant":
      return union(members());
    case "intersect":
      return intersection(members());
    case "lazy":
      // A getter that looks at the input has no one answer to give beforehand.
      return schema.getter.length ? ANY : walker.later(() => shapeOf(schema.getter(undefined)));
    case "optional":
    case "exact_optional":
    case "undefinedable":
      return withDefault(shapeOf(schema.wrapped), schema);
    case "nullish":
      return withDefault(nullable(shapeOf(schema.wrapped)), schema);
    case "nullable":
      return nullable(shapeOf(schema.wrapped));
    case "non_optional":
      // As made by v.required, which leaves the default of what it wraps unused.
      return shapeOf(
        schema.wrapped.type === "optional" && !schema.wrapped.pipe ? schema.wrapped.wrapped : schema.wrapped,
      );
    case "non_nullable":
    case "non_nullish":
      return shapeOf(schema.wrapped);
    default:
      return ANY;
  }
}

export function readValibot(schema: ValibotSchema, walker: Walker<ValibotSchema>): Shape {
  // Inside a synchronous schema, Valibot skips an asynchronous one, and gives `undefined` for its value.
  if (schema.async) throw asynchronousSchema();
  const steps = stepsOf(schema).slice(1);
  const firstTransform = steps.findIndex(transforms);
  const own = ownShape(schema, firstTransform < 0 ? steps : steps.slice(0, firstTransform), walker);
  const shape = "fallback" in schema ? orFallback(own, () => called(schema.fallback)) : own;
  return withMetadata(shape, Object.assign({}, ...steps.map(metadataIn)), firstTransform >= 0);
}
