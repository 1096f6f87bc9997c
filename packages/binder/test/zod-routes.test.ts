import { bind } from "@confstack/binder";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as z from "zod";
import { configOf, sectionOf } from "./helpers.js";

const LEAVES = {
  string: z.string(),
  regex: z.string().regex(/^\d+$/),
  twoPatterns: z.string().regex(/\d/).regex(/7/),
  url: z.url(),
  oldUrl: z.string().url().startsWith("https"),
  lower: z.string().toLowerCase().min(1),
  time: z.iso.time(),
  template: z.templateLiteral([z.number(), "px"]),
  stringbool: z.stringbool(),
  number: z.number(),
  float: z.float32(),
  int: z.int(),
  oldInt: z.number().int(),
  coerced: z.coerce.number(),
  boolean: z.boolean(),
  bigint: z.int64(),
  date: z.date(),
  URL: z.instanceof(URL),
  custom: z.custom((value) => value === "7"),
  set: z.set(z.string()),
  enum: z.enum(["a", "B"]),
  numeric: z.enum({ A: 0, B: 7, 0: "A", 7: "B" }),
  literals: z.literal([7, "a", null, true]),
  false: z.literal(false),
  null: z.null(),
  undefined: z.undefined(),
  never: z.never(),
  unknown: z.unknown(),
  retyped: z.custom(() => true).meta({ type: "number" }),
};

const WRAPPERS = {
  optional: (schema) => schema.optional(),
  nonoptional: (schema) => schema.optional().nonoptional(),
  nullable: (schema) => schema.nullable(),
  default: (schema) => schema.default("default"),
  prefault: (schema) => schema.prefault("7"),
  catch: (schema) => schema.catch("caught"),
  readonly: (schema) => schema.readonly(),
  described: (schema) => schema.describe("about"),
  transform: (schema) => schema.transform((value) => [value]),
  preprocess: (schema) => z.preprocess((value) => value, schema),
  lazy: (schema) => z.lazy(() => schema),
  array: (schema) => z.array(schema),
  record: (schema) => z.record(z.string(), schema),
  enumRecord: (schema) => z.record(z.enum(["a", "maxB"]), schema),
  partialRecord: (schema) => z.partialRecord(z.enum(["a", "maxB"]), schema),
};

const PAIRS = {
  object: (a, maxB) => z.object({ a, maxB }),
  strict: (a, maxB) => z.strictObject({ a, maxB }),
  loose: (a, maxB) => z.looseObject({ a, maxB }),
  catchall: (a, rest) => z.object({ a }).catchall(rest),
  tuple: (a, b) => z.tuple([a, b]),
  rest: (a, b) => z.tuple([a], b),
  union: (a, b) => z.union([a, b]),
  both: (a, maxB) => z.object({ a }).and(z.object({ maxB })),
};

const nameIn = (table) => fc.constantFrom(...Object.keys(table));
const { plan, data } = fc.letrec((tie) => ({
  plan: fc.oneof(
    { maxDepth: 3 },
    fc.tuple(nameIn(LEAVES)),
    fc.tuple(nameIn(WRAPPERS), tie("plan")),
    fc.tuple(nameIn(PAIRS), tie("plan"), tie("plan")),
  ),
  data: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom("", "7", "007", "1.5", "A", "b", "false", "7,0", "2030-01-02", "https://a.test/", "7px", null),
    fc.array(tie("data"), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom("A", "MAX_B", "c"), tie("data")),
  ),
}));

const schemaOf = ([name, ...inner]) => LEAVES[name] ?? (WRAPPERS[name] ?? PAIRS[name])(...inner.map(schemaOf));

function outcomeOf(value, schema) {
  try {
    return bind(configOf({ V: value }), schema);
  } catch (error) {
    return error.issues?.map(({ code, key }) => `${code} ${key}`) ?? error;
  }
}

test("zod 4 binds alike whether it is read directly or through its own JSON Schema", { timeout: 120_000 }, () => {
  const sameOutcome = fc.property(plan, fc.array(data, { minLength: 8, maxLength: 8 }), (plan, values) => {
    const schema = z.object({ v: schemaOf(plan) });
    const byJsonSchema = { "~standard": schema["~standard"] };
    for (const value of [undefined, ...values])
      expect(outcomeOf(value, schema)).toEqual(outcomeOf(value, byJsonSchema));
  });
  fc.assert(sameOutcome, { seed: 14, numRuns: Number(process.env.RUNS ?? 400) });
});

test("a schema's first binding, for which zod generates no code, equals its later ones", { timeout: 120_000 }, () => {
  const sameOutcome = fc.property(plan, data, (plan, value) => {
    const schema = z.object({ v: schemaOf(plan) });
    expect(outcomeOf(value, schema)).toStrictEqual(outcomeOf(value, schema));
  });
  fc.assert(sameOutcome, { seed: 14, numRuns: Number(process.env.RUNS ?? 2000) });
});

test("a schema that writes its own JSON Schema is read as that says", () => {
  const schema = z.custom(() => true);
  schema._zod.toJSONSchema = () => ({ type: "boolean" });
  expect(bind(sectionOf("off"), schema)).toBe(false);
});

test("a bigint literal keeps its digits", () => {
  expect(bind(sectionOf("9007199254740993"), z.literal(9007199254740993n))).toBe(9007199254740993n);
});
