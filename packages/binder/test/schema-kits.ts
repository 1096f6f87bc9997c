// The same few building blocks in each schema library, so that one table of cases can run on them all.
import { fromTypeBox, withJsonSchema } from "@confstack/binder";
import { Type as TypeBox0 } from "@sinclair/typebox";
import { Value as Value0 } from "@sinclair/typebox/value";
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as Effect from "effect/Effect";
import * as Effect4 from "effect/Schema";
import * as JSONSchema from "effect3/JSONSchema";
import * as Effect3 from "effect3/Schema";
import TypeBox1 from "typebox";
import Value1 from "typebox/value";
import * as v from "valibot";
import * as zod4 from "zod";
import * as mini from "zod/mini";
import * as zod3 from "zod3";
import * as earliestZod4 from "zod3/v4";

const zodKit = (z) => ({
  finish: (schema) => schema,
  string: z.string(),
  number: z.number(),
  integer: z.int?.() ?? z.number().int(),
  boolean: z.boolean(),
  bigint: z.bigint(),
  date: z.date(),
  url: z.instanceof(URL),
  email: z.email?.() ?? z.string().email(),
  unknown: z.unknown(),
  literal: (value) => z.literal(value),
  oneOf: (...values) => z.enum(values),
  enum: (members) => z.nativeEnum(members),
  object: (fields) => z.object(fields),
  strict: (fields) => z.strictObject(fields),
  loose: (fields) => z.looseObject?.(fields) ?? z.object(fields).passthrough(),
  record: (value) => z.record(z.string(), value),
  keyed: (keys, value) => (z.partialRecord ?? z.record)(z.enum(keys), value),
  list: (item) => z.array(item),
  tuple: (...items) => z.tuple(items),
  union: (...members) => z.union(members),
  tagged: (tag, ...members) => z.discriminatedUnion(tag, members),
  both: (left, right) => z.intersection(left, right),
  recursive(make) {
    const self = z.lazy(() => make(self));
    return self;
  },
  optional: (schema) => z.optional(schema),
  nullable: (schema) => z.nullable(schema),
  withDefault: (schema, value) => schema.default(value),
  withFallback: (schema, value) => schema.catch(value),
  described: (schema, text) => schema.describe(text),
  transformed: (schema, change) => schema.transform(change),
  refined: (schema, test) => schema.refine(test),
  preprocessed: (change, schema) => z.preprocess(change, schema),
});

const valibot = {
  finish: (schema) => schema,
  string: v.string(),
  number: v.number(),
  integer: v.pipe(v.number(), v.integer()),
  boolean: v.boolean(),
  bigint: v.bigint(),
  date: v.date(),
  url: v.instance(URL),
  email: v.pipe(v.string(), v.email()),
  unknown: v.unknown(),
  literal: v.literal,
  oneOf: (...values) => v.picklist(values),
  enum: v.enum,
  object: v.object,
  strict: v.strictObject,
  loose: v.looseObject,
  record: (value) => v.record(v.string(), value),
  keyed: (keys, value) => v.record(v.picklist(keys), value),
  list: v.array,
  tuple: (...items) => v.tuple(items),
  union: (...members) => v.union(members),
  tagged: (tag, ...members) => v.variant(tag, members),
  both: (left, right) => v.intersect([left, right]),
  recursive(make) {
    const self = v.lazy(() => make(self));
    return self;
  },
  optional: v.optional,
  nullable: v.nullable,
  withDefault: v.optional,
  withFallback: v.fallback,
  described: (schema, text) => v.pipe(schema, v.description(text)),
  transformed: (schema, change) => v.pipe(schema, v.transform(change)),
  refined: (schema, test) => v.pipe(schema, v.check(test)),
};

const typeBoxKit = (Type, Value) => ({
  finish: (schema) => fromTypeBox(schema, Value),
  string: Type.String(),
  number: Type.Number(),
  integer: Type.Integer(),
  boolean: Type.Boolean(),
  bigint: Type.BigInt(),
  unknown: Type.Unknown(),
  literal: (value) => Type.Literal(value),
  oneOf: (...values) => Type.Union(values.map((value) => Type.Literal(value))),
  object: (fields) => Type.Object(fields),
  strict: (fields) => Type.Object(fields, { additionalProperties: false }),
  loose: (fields) => Type.Object(fields, { additionalProperties: true }),
  record: (value) => Type.Record(Type.String(), value),
  list: (item) => Type.Array(item),
  tuple: (...items) => Type.Tuple(items),
  union: (...members) => Type.Union(members),
  tagged: (_, ...members) => Type.Union(members),
  both: (left, right) => Type.Intersect([left, right]),
  optional: (schema) => Type.Optional(schema),
  nullable: (schema) => Type.Union([schema, Type.Null()]),
  withDefault: (schema, value) => Type.Union([schema, Type.Never()], { default: value }),
});

const effectKit = (Schema) => ({
  string: Schema.String,
  number: Schema.Finite,
  integer: Schema.Int,
  boolean: Schema.Boolean,
  unknown: Schema.Unknown,
  literal: (value) => Schema.Literal(value),
  object: (fields) => Schema.Struct(fields),
  list: (item) => Schema.Array(item),
  nullable: (schema) => Schema.NullOr(schema),
});

export const KITS = {
  "zod 4": zodKit(zod4),
  "zod 4 by its JSON Schema": { ...zodKit(zod4), finish: (schema) => ({ "~standard": schema["~standard"] }) },
  "zod/mini": {
    ...zodKit(mini),
    withDefault: mini._default,
    withFallback: mini.catch,
    described: (schema, text) => schema.check(mini.describe(text)),
    transformed: (schema, change) => mini.pipe(schema, mini.transform(change)),
    refined: (schema, test) => schema.check(mini.refine(test)),
    preprocessed: (change, schema) => mini.pipe(mini.transform(change), schema),
  },
  "zod 4, as it came with 3.25": zodKit(earliestZod4),
  "zod 3": zodKit(zod3),
  Valibot: valibot,
  "Valibot, wrapped": { ...valibot, finish: toStandardJsonSchema },
  ArkType: {
    finish: (schema) => schema,
    string: type("string"),
    number: type("number"),
    integer: type("number.integer"),
    boolean: type("boolean"),
    bigint: type("bigint"),
    date: type("Date"),
    url: type.instanceOf(URL),
    email: type("string.email"),
    unknown: type("unknown"),
    literal: (value) => type.unit(value),
    oneOf: (...values) => type.enumerated(...values),
    object: (fields) => type(fields),
    strict: (fields) => type({ ...fields, "+": "reject" }),
    record: (value) => type({ "[string]": value }),
    list: (item) => item.array(),
    tuple: (...items) => type(items),
    union: (...members) => type.or(...members),
    tagged: (_, ...members) => type.or(...members),
    both: (left, right) => left.and(right),
    optional: (schema) => schema.optional(),
    nullable: (schema) => schema.or("null"),
    withDefault: (schema, value) => schema.default(value),
    described: (schema, text) => schema.describe(text),
    transformed: (schema, change) => schema.pipe(change),
    refined: (schema, test) => schema.narrow(test),
  },
  "TypeBox 1": {
    ...typeBoxKit(TypeBox1, Value1),
    recursive: (make) => TypeBox1.Cyclic({ Self: make(TypeBox1.Ref("Self")) }, "Self"),
    transformed: (schema, change) => TypeBox1.Decode(schema, change),
  },
  "TypeBox 0.34": {
    ...typeBoxKit(TypeBox0, Value0),
    date: TypeBox0.Date(),
    recursive: (make) => TypeBox0.Recursive(make),
    transformed: (schema, change) => TypeBox0.Transform(schema).Decode(change).Encode(String),
  },
  "Effect 4": {
    ...effectKit(Effect4),
    finish: (schema) => Effect4.toStandardJSONSchemaV1(Effect4.toStandardSchemaV1(schema)),
    oneOf: (...values) => Effect4.Literals(values),
    record: (value) => Effect4.Record(Effect4.String, value),
    tuple: (...items) => Effect4.Tuple(items),
    union: (...members) => Effect4.Union(members),
    tagged: (_, ...members) => Effect4.Union(members),
    optional: (schema) => Effect4.optionalKey(schema),
    withDefault: (schema, value) => schema.pipe(Effect4.withDecodingDefaultKey(Effect.succeed(value))),
  },
  "Effect 3": {
    ...effectKit(Effect3),
    finish: (schema) => withJsonSchema(Effect3.standardSchemaV1(schema), JSONSchema.make(schema)),
    oneOf: (...values) => Effect3.Literal(...values),
    record: (value) => Effect3.Record({ key: Effect3.String, value }),
    tuple: (...items) => Effect3.Tuple(...items),
    union: (...members) => Effect3.Union(...members),
    tagged: (_, ...members) => Effect3.Union(...members),
    optional: (schema) => Effect3.optional(schema),
    withDefault: (schema, value) => Effect3.optionalWith(schema, { default: () => value }),
  },
};

/** The libraries that have every block which `make` uses, each with its schema for an object of those fields. */
export function schemasOf(make, names = Object.keys(KITS)) {
  const used = [...String(make).matchAll(/\bs\.(\w+)/g)].map(([, block]) => block);
  return names
    .filter((name) => used.every((block) => KITS[name][block]))
    .map((name) => [name, () => KITS[name].finish(KITS[name].object(make(KITS[name])))]);
}
