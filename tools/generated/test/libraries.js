// One generated type, in each schema library.
import { type as ark } from "arktype";
import * as v from "valibot";
import * as z from "zod";
import { outputOf, transform } from "./types.js";

const fieldsOf = ({ properties }, field) => Object.fromEntries(properties.map((each) => [each.name, field(each)]));

/** `withDefault` chooses between zod's two kinds: one is given out as it is, and the other is read as input. */
function zodWith(withDefault) {
  const field = (each) => {
    const schema = toZod(each.type);
    if (each.fallback !== undefined) return withDefault(schema, each);
    return each.required ? schema : schema.optional();
  };
  const makers = {
    text: () => z.string(),
    integer: () => z.int(),
    boolean: () => z.boolean(),
    transformed: () => z.string().transform(transform),
    tag: ({ tag }) => z.literal(tag),
    object: (type) => z.object(fieldsOf(type, field)),
    list: ({ item }) => z.array(toZod(item)),
    record: ({ item }) => z.record(z.string(), toZod(item)),
    nullable: ({ inner }) => toZod(inner).nullable(),
    either: ({ single, structure }) => z.union([toZod(single), toZod(structure)]),
    tagged: ({ members }) => z.discriminatedUnion("kind", members.map(toZod)),
  };
  const toZod = (type) => (type.secret ? makers[type.kind](type).meta({ secret: true }) : makers[type.kind](type));
  return toZod;
}

function valibotField({ type, required, fallback }) {
  return required ? toValibot(type) : v.optional(toValibot(type), fallback);
}

const VALIBOT = {
  text: () => v.string(),
  integer: () => v.pipe(v.number(), v.integer()),
  boolean: () => v.boolean(),
  transformed: () => v.pipe(v.string(), v.transform(transform)),
  tag: ({ tag }) => v.literal(tag),
  object: (type) => v.object(fieldsOf(type, valibotField)),
  list: ({ item }) => v.array(toValibot(item)),
  record: ({ item }) => v.record(v.string(), toValibot(item)),
  nullable: ({ inner }) => v.nullable(toValibot(inner)),
  either: ({ single, structure }) => v.union([toValibot(single), toValibot(structure)]),
  tagged: ({ members }) => v.variant("kind", members.map(toValibot)),
};

function toValibot(type) {
  const schema = VALIBOT[type.kind](type);
  return type.secret ? v.pipe(schema, v.metadata({ secret: true })) : schema;
}

function arkField({ type, required, fallback }) {
  if (fallback === undefined) return required ? toArk(type) : toArk(type).optional();
  return toArk(type).default(typeof fallback === "object" && fallback ? () => structuredClone(fallback) : fallback);
}

const ARKTYPE = {
  text: () => ark("string"),
  integer: () => ark("number.integer"),
  boolean: () => ark("boolean"),
  transformed: () => ark("string").pipe(transform),
  tag: ({ tag }) => ark.unit(tag),
  object: (type) => ark({ "+": "delete", ...fieldsOf(type, arkField) }),
  list: ({ item }) => toArk(item).array(),
  record: ({ item }) => ark({ "[string]": toArk(item) }),
  nullable: ({ inner }) => toArk(inner).or("null"),
  either: ({ single, structure }) => toArk(single).or(toArk(structure)),
  tagged: ({ members }) => toArk(members[0]).or(toArk(members[1])),
};

function toArk(type) {
  const schema = ARKTYPE[type.kind](type);
  return type.secret ? schema.configure({ secret: true }) : schema;
}

export const LIBRARIES = {
  zod: zodWith((schema, { type, fallback }) => schema.default(outputOf(type, fallback))),
  "zod with prefault": zodWith((schema, { fallback }) => schema.prefault(fallback)),
  Valibot: toValibot,
  ArkType: toArk,
};
