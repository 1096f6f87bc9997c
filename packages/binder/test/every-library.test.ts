import { bind, describeSchema } from "@confstack/binder";
import { describe, expect, test, vi } from "vitest";
import { configOf, failureOf } from "./helpers.js";
import { schemasOf } from "./schema-kits.js";

const BINDS = [
  [
    "names in any case or style",
    (s) => ({ useTls: s.boolean, rateLimit: s.object({ maxBurst: s.integer }) }),
    { USE_TLS: "on", "rate-limit": { MaxBurst: "0x10" }, Other: 1 },
    { useTls: true, rateLimit: { maxBurst: 16 } },
  ],
  [
    "text by the type that is asked for",
    (s) => ({ zip: s.string, ratio: s.number, off: s.boolean }),
    { zip: "007", ratio: "1e-2", off: "False" },
    { zip: "007", ratio: 0.01, off: false },
  ],
  ["a bigint", (s) => ({ id: s.bigint }), { ID: "9007199254740993" }, { id: 9007199254740993n }],
  ["a date", (s) => ({ at: s.date }), { At: "2030-01-02T03:00+01:00" }, { at: new Date("2030-01-02T02:00Z") }],
  ["a URL", (s) => ({ home: s.url }), { Home: "https://a.test/x" }, { home: new URL("https://a.test/x") }],
  ["a choice in any case", (s) => ({ level: s.oneOf("debug", "info") }), { level: "INFO" }, { level: "info" }],
  [
    "an enum by name and by number",
    (s) => ({ modes: s.list(s.enum({ Fast: 1, Safe: 2, 1: "Fast", 2: "Safe" })) }),
    { modes: ["safe", "1"] },
    { modes: [2, 1] },
  ],
  [
    "defaults and optional keys",
    (s) => ({ port: s.withDefault(s.integer, 80), wait: s.withDefault(s.integer, 1), name: s.optional(s.string) }),
    { Wait: "5" },
    { port: 80, wait: 5 },
  ],
  [
    "a missing section, as empty",
    (s) => ({ pool: s.object({ max: s.withDefault(s.integer, 9) }), tls: s.optional(s.object({ ca: s.string })) }),
    {},
    { pool: { max: 9 } },
  ],
  [
    "null and the empty text",
    (s) => ({ a: s.nullable(s.integer), b: s.nullable(s.integer), c: s.nullable(s.integer) }),
    { a: null, b: "", c: "3" },
    { a: null, b: null, c: 3 },
  ],
  [
    "lists from keys and from text",
    (s) => ({ a: s.list(s.integer), b: s.list(s.integer), c: s.list(s.object({ on: s.boolean })) }),
    { a: { 7: "2", 0: "1" }, b: "3, 4", c: '[{"ON":"yes"}]' },
    { a: [1, 2], b: [3, 4], c: [{ on: true }] },
  ],
  ["a tuple", (s) => ({ pair: s.tuple(s.string, s.integer) }), { Pair: ["1", "2"] }, { pair: ["1", 2] }],
  [
    "a record, whose keys keep their spelling",
    (s) => ({ tenants: s.record(s.object({ maxQuota: s.integer })) }),
    { Tenants: { Big_Co: { MAX_QUOTA: "5" } } },
    { tenants: { Big_Co: { maxQuota: 5 } } },
  ],
  [
    "a record with known keys",
    (s) => ({ limits: s.keyed(["maxReads", "maxWrites"], s.integer) }),
    { limits: { MAX_READS: "5" } },
    { limits: { maxReads: 5 } },
  ],
  [
    "a loose object and an unknown",
    (s) => ({ driver: s.loose({ size: s.integer }), extra: s.unknown }),
    { driver: { SIZE: "2", More: "3" }, extra: { A: ["1"] } },
    { driver: { size: 2, More: "3" }, extra: { A: ["1"] } },
  ],
  [
    "unions of values",
    (s) => ({ workers: s.list(s.union(s.integer, s.literal("auto"))), ssl: s.union(s.literal(false), s.integer) }),
    { workers: "4,Auto", ssl: "False" },
    { workers: [4, "auto"], ssl: false },
  ],
  [
    "a union of a value, a list and a section",
    (s) => ({ all: s.list(s.union(s.boolean, s.list(s.integer), s.object({ max: s.integer }))) }),
    { all: ["off", ["1"], { Max: "2" }] },
    { all: [false, [1], { max: 2 }] },
  ],
  [
    "a tagged union",
    (s) => ({
      stores: s.list(
        s.tagged(
          "kind",
          s.object({ kind: s.literal("disk"), id: s.string }),
          s.object({ kind: s.literal("redis"), id: s.integer }),
        ),
      ),
    }),
    {
      stores: [
        { Kind: "Disk", Id: "7" },
        { Kind: "REDIS", Id: "7" },
      ],
    },
    {
      stores: [
        { kind: "disk", id: "7" },
        { kind: "redis", id: 7 },
      ],
    },
  ],
  [
    "an intersection",
    (s) => ({ both: s.both(s.object({ a: s.integer }), s.object({ b: s.boolean })) }),
    { both: { A: "1", B: "1" } },
    { both: { a: 1, b: true } },
  ],
  [
    "a schema that contains itself",
    (s) => ({ tree: s.recursive((self) => s.object({ size: s.integer, twigs: s.optional(s.list(self)) })) }),
    { Tree: { Size: "1", Twigs: [{ Size: "2", Twigs: [{ Size: "3" }] }] } },
    { tree: { size: 1, twigs: [{ size: 2, twigs: [{ size: 3 }] }] } },
  ],
  [
    "the input of a transform",
    (s) => ({ next: s.transformed(s.integer, (n) => n + 1), length: s.transformed(s.string, (text) => text.length) }),
    { next: "1", length: "123" },
    { next: 2, length: 3 },
  ],
  ["a refined value", (s) => ({ even: s.refined(s.integer, (n) => n % 2 === 0) }), { even: "2" }, { even: 2 }],
  [
    "text for a function that comes first",
    (s) => ({ size: s.preprocessed((text) => text.length, s.integer) }),
    { size: "80" },
    { size: 2 },
  ],
  [
    "a fallback for text that does not convert",
    (s) => ({ a: s.withFallback(s.number, 1), b: s.withFallback(s.number, 1) }),
    { a: "x", b: "2" },
    { a: 1, b: 2 },
  ],
];

describe.each(BINDS)("binds %s", (_, make, data, expected) => {
  test.each(schemasOf(make))("%s", (_, schema) => expect(bind(configOf(data), schema())).toEqual(expected));
});

const REFUSES = [
  [
    "text that does not convert",
    (s) => ({ port: s.integer, on: s.boolean, level: s.oneOf("a", "b") }),
    { Port: "1.5", On: "maybe", Level: "c" },
    ["INVALID_VALUE Level", "INVALID_VALUE On", "INVALID_VALUE Port"],
  ],
  [
    "missing keys",
    (s) => ({ host: s.string, login: s.object({ user: s.string }) }),
    {},
    ["MISSING_KEY host", "MISSING_KEY login:user"],
  ],
  ["an unknown key", (s) => ({ a: s.strict({ b: s.integer }) }), { a: { b: "1", c: "2" } }, ["UNKNOWN_KEY a:c"]],
  [
    "what a check refuses",
    (s) => ({ a: s.list(s.refined(s.integer, (n) => n > 1)) }),
    { a: [2, 1] },
    ["INVALID_VALUE a:1"],
  ],
];

describe.each(REFUSES)("reports %s", (_, make, data, expected) => {
  test.each(schemasOf(make))("%s", (_, schema) => {
    const { issues } = failureOf(() => bind(configOf(data), schema()));
    expect(issues.map(({ code, key }) => `${code} ${key}`).sort()).toEqual(expected);
  });
});

const READ_DIRECTLY = ["zod 4", "zod 4, as it came with 3.25", "zod/mini", "zod 3", "Valibot"];
const WITH_NOTES = [...READ_DIRECTLY, "zod 4 by its JSON Schema", "Valibot, wrapped", "ArkType"];
const integer = { values: [{ type: "integer" }] };

const DESCRIBES = [
  ["an integer", (s) => ({ a: s.integer }), { ...integer, required: true, nullable: false, isUnion: false }],
  ["an optional key", (s) => ({ a: s.optional(s.boolean) }), { values: [{ type: "boolean" }], required: false }],
  ["null", (s) => ({ a: s.nullable(s.integer) }), { ...integer, nullable: true, isUnion: false }],
  ["a format", (s) => ({ a: s.email }), { values: [{ type: "string", format: "email" }] }],
  ["a date", (s) => ({ a: s.date }), { values: [{ type: "date" }] }],
  ["a list", (s) => ({ a: s.list(s.integer) }), { values: [], items: integer, positions: [], properties: undefined }],
  ["a tuple", (s) => ({ a: s.tuple(s.integer, s.integer) }), { positions: [integer, integer] }],
  ["a record", (s) => ({ a: s.record(s.integer) }), { entries: integer, properties: undefined, strict: false }],
  ["a loose object", (s) => ({ a: s.loose({ b: s.integer }) }), { entries: { takesAnything: true } }],
  ["a strict object", (s) => ({ a: s.strict({ b: s.integer }) }), { entries: undefined, strict: true }],
  ["an unknown", (s) => ({ a: s.unknown }), { takesAnything: true, values: [] }],
  ["a union", (s) => ({ a: s.union(s.integer, s.list(s.integer)) }), { ...integer, items: integer, isUnion: true }],
  [
    "choices",
    (s) => ({ a: s.oneOf("x", "y") }),
    { values: [{ type: "enum", choices: ["x", "y"] }], isUnion: false },
    WITH_NOTES,
  ],
  [
    "a default and a description",
    (s) => ({ a: s.withDefault(s.described(s.integer, "The port"), 80) }),
    { ...integer, defaultValue: 80, description: "The port", required: false, transforms: false },
    WITH_NOTES,
  ],
  ["a closed tuple", (s) => ({ a: s.tuple(s.integer) }), { items: undefined }, READ_DIRECTLY],
  ["a transform", (s) => ({ a: s.transformed(s.integer, String) }), { ...integer, transforms: true }, READ_DIRECTLY],
  [
    "a fallback",
    (s) => ({ a: s.withFallback(s.integer, 1) }),
    { ...integer, defaultValue: 1, required: false, isUnion: false },
    READ_DIRECTLY,
  ],
];

describe.each(DESCRIBES)("describes %s", (_, make, expected, libraries) => {
  test.each(schemasOf(make, libraries))("%s", (_, schema) => {
    expect(describeSchema(schema()).properties.get("a")).toMatchObject(expected);
  });
});

/** Every part of a schema, with all that it has to say read. */
function allParts(part, found = new Set()) {
  if (!part || found.has(part)) return found;
  expect(found.add(part).size).toBeLessThan(50);
  for (const name of ["required", "description", "defaultValue", "transforms", "values"]) part[name];
  for (const inner of [...(part.properties?.values() ?? []), part.entries, part.items, ...part.positions]) {
    allParts(inner, found);
  }
  return found;
}

describe("a union's objects are described together", () => {
  const make = (s) => ({ a: s.union(s.object({ id: s.string, path: s.string }), s.object({ id: s.integer })) });
  test.each(schemasOf(make))("%s", (_, schema) => {
    const { properties } = describeSchema(schema()).properties.get("a");
    expect(
      properties
        .get("id")
        .values.map(({ type }) => type)
        .sort(),
    ).toEqual(["integer", "string"]);
    expect([properties.get("id").required, properties.get("path").required]).toEqual([true, false]);
  });
});

describe("a schema that contains itself has few parts", () => {
  const make = (s) => ({
    a: s.recursive((self) => s.union(s.object({ next: s.optional(self) }), s.object({ next: s.list(self) }))),
  });
  test.each(schemasOf(make))("%s", (_, schema) => expect(allParts(describeSchema(schema())).size).toBeLessThan(10));
});

describe("describing runs no transform or check, and a function default only when asked, once", () => {
  const spy = vi.fn(() => true);
  const getDefault = vi.fn(() => 3);
  const make = (s) => ({
    a: s.transformed(s.optional(s.string), spy),
    b: s.refined(s.unknown, spy),
    c: s.withDefault(s.integer, getDefault),
  });
  test.each(schemasOf(make, READ_DIRECTLY))("%s", (_, schema) => {
    getDefault.mockClear();
    const root = describeSchema(schema());
    const part = root.properties.get("c");
    expect([part.required, getDefault.mock.calls.length]).toEqual([false, 0]);
    allParts(root);
    expect([part.defaultValue, getDefault.mock.calls.length, spy.mock.calls.length]).toEqual([3, 1, 0]);
  });
});
