import { bind, bindInto } from "@confstack/binder";
import { type } from "arktype";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { configOf, failureOf, problemsOf, sectionOf } from "./helpers.js";

describe("missing and null keys", () => {
  test("a missing section binds as empty", () => {
    const schema = z.object({
      pool: z.object({ size: z.int().default(4) }),
      tls: z.object({ cert: z.string() }).optional(),
      labels: z.record(z.string(), z.string()),
    });
    expect(bind(configOf({}).getSection("Db"), schema)).toEqual({ pool: { size: 4 }, labels: {} });
    expect(bind(configOf({}).getSection("Db"), z.array(z.string()))).toEqual([]);
    expect(bind(configOf({}).getSection("Db"), schema.optional())).toBeUndefined();
  });

  test("a required list is a required key", () => {
    expect(failureOf(() => bind(configOf({}), z.object({ hosts: z.array(z.string()) }))).key).toBe("hosts");
  });

  test("null is null where that is allowed, and otherwise lets the default through", () => {
    const schema = z.object({ a: z.int().nullable().default(1), b: z.int().default(2), c: z.object({}).nullable() });
    expect(bind(configOf({ a: 5, b: 5 }, { a: null, b: null, c: null }), schema)).toEqual({ a: null, b: 2, c: null });
    expect(problemsOf(() => bind(configOf({ A: null }), z.object({ a: z.int() })))).toEqual([
      "A: is required, but has no value",
    ]);
  });

  test("a section that requires itself ends in an error", () => {
    const Endless = z.object({
      get next() {
        return Endless;
      },
    });
    expect(failureOf(() => bind(configOf({}), Endless)).issues[0].code).toBe("MISSING_KEY");
  });
});

describe("names", () => {
  const schema = z.object({ maxRetries: z.int() });

  test.each(["MAX_RETRIES", "max-retries", "MaxRetries"])("%s fills maxRetries", (key) => {
    expect(bind(configOf({ [key]: 3 }), schema, { errorOnUnknownKeys: true })).toEqual({ maxRetries: 3 });
  });

  test("within a layer, a match by case alone comes first", () => {
    expect(bind(configOf({ MAXRETRIES: 1, MAX_RETRIES: 2 }), schema)).toEqual({ maxRetries: 1 });
  });

  test("a key that names one property does not also fill another", () => {
    const both = z.object({ a_b: z.int(), ab: z.int().optional() });
    expect(bind(configOf({ A_B: 1 }), both)).toEqual({ a_b: 1 });
  });

  test("two loose matches are an error, not a guess", () => {
    expect(problemsOf(() => bind(configOf({ MAX_RETRIES: 1, "max-retries": 2 }), schema))).toEqual([
      'max-retries: "MAX_RETRIES" also sets "maxRetries"; keep only one',
    ]);
  });

  test("a record with enum keys matches them without case", () => {
    expect(bind(configOf({ READ: 1 }), z.partialRecord(z.enum(["read", "write"]), z.int()))).toEqual({ read: 1 });
  });
});

describe("lists", () => {
  const schema = z.object({ items: z.array(z.string()).default(["default"]) });

  test("a huge index makes one item", () => {
    expect(bind(configOf({ "Items:999999999": "x" }), schema)).toEqual({ items: ["x"] });
  });

  test("an empty list replaces the default", () => expect(bind(configOf({ items: [] }), schema).items).toEqual([]));

  test("text in a later layer replaces earlier items, and later items patch it", () => {
    const layers = [{ items: ["x", "y", "z"] }, { items: "a,b" }, { "items:0": "c" }];
    expect(bind(configOf(...layers.slice(0, 2)), schema).items).toEqual(["a", "b"]);
    expect(bind(configOf(...layers), schema).items).toEqual(["c", "b"]);
    expect(bind(configOf(...layers).snapshot(), schema).items).toEqual(["c", "b"]);
  });

  test("a JSON array may hold objects", () => {
    expect(bind(sectionOf('[{"Port": 1}, {"PORT": "2"}]'), z.array(z.object({ port: z.int() })))).toEqual([
      { port: 1 },
      { port: 2 },
    ]);
  });

  test("a bad item is an error under its own key", () => {
    expect(problemsOf(() => bind(sectionOf({ 3: 1, 7: "x", 9: -1, 12: null }), z.array(z.int().min(0))))).toEqual([
      'V:7: expected an integer, got "x"',
      "V:9: Too small: expected number to be >=0",
      "V:12: is required, but has no value",
    ]);
    expect(failureOf(() => bind(sectionOf("1,x"), z.array(z.int()))).message).toBe(
      'V:1: expected an integer, got "x" (layer0)',
    );
    expect(problemsOf(() => bind(sectionOf(["x"]), z.array(z.object({ a: z.int().optional() }))))).toEqual([
      'V:0: expected a section, got "x"',
    ]);
  });

  test("a gap in a tuple stays a gap", () => {
    expect(failureOf(() => bind(sectionOf({ 1: 5 }), z.tuple([z.int(), z.int().optional()]))).key).toBe("V:0");
    expect(bind(sectionOf("a,1,on,off"), z.tuple([z.string(), z.int()], z.boolean()))).toEqual(["a", 1, true, false]);
  });
});

test("a section aimed at a single value is an error, while a value beats children", () => {
  expect(problemsOf(() => bind(sectionOf({ a: 1 }), z.int().optional()))).toEqual([
    "V: expected an integer, got a section",
  ]);
  expect(bind(configOf({ V: 1, "V:a": 2 }).getSection("V"), z.int())).toBe(1);
});

test("text aimed at a section is ignored unless unknown keys are errors", () => {
  const schema = z.object({ mail: z.object({ port: z.int().default(25) }) });
  const config = configOf({ MAIL: "/var/mail/app" });
  expect(bind(config, schema)).toEqual({ mail: { port: 25 } });
  expect(failureOf(() => bind(config, schema, { errorOnUnknownKeys: true })).key).toBe("MAIL");
});

test("a union takes a value, a list or a section, whichever is written", () => {
  const schema = z.union([z.boolean(), z.array(z.int()), z.object({ days: z.int() })]);
  expect(["on", [1], "1,2", { Days: 2 }].map((value) => bind(sectionOf(value), schema))).toEqual([
    true,
    [1],
    [1, 2],
    { days: 2 },
  ]);
});

test("an empty object in a union is its section with the defaults", () => {
  const schema = z.object({ cache: z.union([z.literal(false), z.object({ days: z.int().default(1) })]) });
  expect(bind(configOf({ cache: {} }), schema)).toEqual({ cache: { days: 1 } });
});

test("a deep recursive union binds without trying every combination", () => {
  const Expression = z.lazy(() =>
    z.union([
      z.object({ x: z.int(), next: Expression.optional() }),
      z.object({ y: z.int(), next: Expression.optional() }),
    ]),
  );
  let data = { x: 0 };
  for (let x = 1; x < 60; x++) data = { x, next: data };
  expect(bind(sectionOf(data), Expression)).toEqual(data);
});

test("intersections, loose objects and unknown values keep everything", () => {
  const both = z.intersection(z.object({ a: z.int() }), z.union([z.object({ b: z.int() }), z.object({ c: z.int() })]));
  expect(bind(sectionOf({ A: 1, C: 2 }), both)).toEqual({ a: 1, c: 2 });
  expect(bind(sectionOf({ A: 1, Other: { List: [1], No: null } }), z.looseObject({ a: z.int() }))).toEqual({
    a: 1,
    Other: { List: ["1"], No: null },
  });
});

describe("prototype names", () => {
  const config = configOf(JSON.parse('{"__proto__": {"hit": 1}, "constructor": {"prototype": {"hit": 2}}}'));
  const expected = '{"constructor":{"prototype":{"hit":"2"}},"__proto__":{"hit":"1"}}';

  test.each([
    ["an unknown value", () => bind(config, z.unknown())],
    ["a record", () => bind(config, type("Record<string, unknown>"))],
    ["an empty object", () => bindInto(config, {})],
  ])("are plain data in %s", (_, action) => {
    const value = action();
    expect(JSON.stringify(value)).toBe(expected);
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    expect({}.hit).toBeUndefined();
  });

  test("never reach a prototype", () => {
    class Target {
      hit = 0;
    }
    const values = [
      bindInto(config, new Target()),
      bind(config, z.looseObject({})),
      bind(config, z.record(z.string(), z.any())),
    ];
    expect(values.map((value) => value.hit)).toEqual([0, undefined, undefined]);
    expect([Target.prototype.hit, {}.hit]).toEqual([undefined, undefined]);
  });

  test("can name an optional property", () => {
    expect(bind(configOf({}), z.object({ constructor: z.string().default("none") }))).toEqual({ constructor: "none" });
  });
});
