import { bind } from "@confstack/binder";
import { thrownBy } from "@confstack/testing";
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { scope, type } from "arktype";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { configOf, failureOf, problemsOf, sectionOf } from "./helpers.js";

const ZodTree = z.object({
  size: z.number(),
  get branches() {
    return z.array(ZodTree).optional();
  },
});
const ValibotTree = v.object({ size: v.number(), branches: v.optional(v.array(v.lazy(() => ValibotTree))) });
const wrapped = (schemas) =>
  Object.fromEntries(Object.entries(schemas).map(([name, schema]) => [name, toStandardJsonSchema(schema)]));

const libraries = {
  zod: {
    smtp: z.object({
      host: z.string(),
      port: z.int().max(65535).default(587),
      useTls: z.boolean().optional(),
      login: z.object({ user: z.string(), password: z.string() }),
    }),
    collections: z.object({
      ports: z.array(z.number()),
      pair: z.tuple([z.string(), z.number()]),
      weights: z.record(z.string(), z.number()),
    }),
    choices: z.object({
      level: z.enum(["debug", "info"]),
      workers: z.union([z.int(), z.literal("auto")]),
      limit: z.number().nullable(),
    }),
    store: z.discriminatedUnion("kind", [
      z.object({ kind: z.literal("disk"), id: z.string() }),
      z.object({ kind: z.literal("redis"), id: z.int() }),
    ]),
    target: z.union([z.object({ url: z.string() }), z.object({ host: z.string(), port: z.int() })]),
    tree: ZodTree,
    native: z.object({ at: z.date(), big: z.bigint(), home: z.instanceof(URL) }),
    transformed: z.object({
      name: z.string().transform((text) => text.length),
      even: z.int().refine((n) => n % 2 < 1),
    }),
  },
  arktype: {
    smtp: type({
      host: "string",
      port: "number.integer <= 65535 = 587",
      "useTls?": "boolean",
      login: { user: "string", password: "string" },
    }),
    collections: type({ ports: "number[]", pair: ["string", "number"], weights: "Record<string, number>" }),
    choices: type({ level: "'debug' | 'info'", workers: "number.integer | 'auto'", limit: "number | null" }),
    store: type({ kind: "'disk'", id: "string" }).or({ kind: "'redis'", id: "number.integer" }),
    target: type({ url: "string" }).or({ host: "string", port: "number.integer" }),
    tree: scope({ tree: { size: "number", "branches?": "tree[]" } }).export().tree,
    native: type({ at: "Date", big: "bigint", home: type.instanceOf(URL) }),
    transformed: type({
      name: type("string").pipe((text) => text.length),
      even: type("number.integer").narrow((n) => n % 2 < 1),
    }),
  },
  valibot: wrapped({
    smtp: v.object({
      host: v.string(),
      port: v.optional(v.pipe(v.number(), v.integer(), v.maxValue(65535)), 587),
      useTls: v.optional(v.boolean()),
      login: v.object({ user: v.string(), password: v.string() }),
    }),
    collections: v.object({
      ports: v.array(v.number()),
      pair: v.tuple([v.string(), v.number()]),
      weights: v.record(v.string(), v.number()),
    }),
    choices: v.object({
      level: v.picklist(["debug", "info"]),
      workers: v.union([v.pipe(v.number(), v.integer()), v.literal("auto")]),
      limit: v.nullable(v.number()),
    }),
    store: v.variant("kind", [
      v.object({ kind: v.literal("disk"), id: v.string() }),
      v.object({ kind: v.literal("redis"), id: v.pipe(v.number(), v.integer()) }),
    ]),
    target: v.union([v.object({ url: v.string() }), v.object({ host: v.string(), port: v.number() })]),
    tree: ValibotTree,
    native: v.object({ at: v.date(), big: v.bigint(), home: v.instance(URL) }),
    transformed: v.object({
      name: v.pipe(
        v.string(),
        v.transform((text) => text.length),
      ),
      even: v.pipe(
        v.number(),
        v.check((n) => n % 2 < 1),
      ),
    }),
  }),
};

describe.each(Object.entries(libraries))("%s", (_, schemas) => {
  test("matches keys without case, converts by target type and applies defaults", () => {
    const section = sectionOf({ HOST: "mail", USE_TLS: "false", Login: { User: "true", Password: "007" }, Other: 1 });
    expect(bind(section, schemas.smtp)).toEqual({
      host: "mail",
      port: 587,
      useTls: false,
      login: { user: "true", password: "007" },
    });
  });

  test("lists each required key of a missing section", () => {
    const { issues } = failureOf(() => bind(configOf({}).getSection("Smtp"), schemas.smtp));
    expect(issues.map(({ code, key }) => `${code} ${key}`).sort()).toEqual([
      "MISSING_KEY Smtp:host",
      "MISSING_KEY Smtp:login:password",
      "MISSING_KEY Smtp:login:user",
    ]);
  });

  test("reports conversion, schema and missing-key problems together, each once", () => {
    const section = sectionOf({ Port: 70000, UseTls: "maybe", Login: { User: "u", Password: "p" } });
    const { issues } = failureOf(() => bind(section, schemas.smtp));
    expect(issues.map(({ key }) => key).sort()).toEqual(["V:Port", "V:UseTls", "V:host"]);
    expect(issues.find(({ key }) => key === "V:Port")).toMatchObject({
      message: expect.stringContaining("65535"),
      provider: "layer0",
    });
  });

  test("binds lists, tuples and records", () => {
    const section = sectionOf({ Ports: { 10: 3, 0: 1, 2: 2 }, Pair: [1, 2], Weights: { EuWest: 0.5, us_east: 2 } });
    expect(bind(section, schemas.collections)).toEqual({
      ports: [1, 2, 3],
      pair: ["1", 2],
      weights: { EuWest: 0.5, us_east: 2 },
    });
  });

  test("binds enums, literals, unions and null", () => {
    expect(bind(sectionOf({ level: "INFO", workers: "Auto", limit: null }), schemas.choices)).toEqual({
      level: "info",
      workers: "auto",
      limit: null,
    });
    expect(bind(sectionOf({ level: "debug", workers: 4, limit: "" }), schemas.choices)).toEqual({
      level: "debug",
      workers: 4,
      limit: null,
    });
    expect(problemsOf(() => bind(sectionOf({ level: "loud", workers: "x", limit: 1 }), schemas.choices))).toEqual([
      'V:level: expected one of "debug", "info", got "loud"',
      'V:workers: expected an integer or "auto", got "x"',
    ]);
  });

  test("reads a discriminated union as the member that its tag names", () => {
    expect(bind(sectionOf({ Kind: "Disk", Id: 7 }), schemas.store)).toEqual({ kind: "disk", id: "7" });
    expect(bind(sectionOf({ Kind: "REDIS", Id: 7 }), schemas.store)).toEqual({ kind: "redis", id: 7 });
    expect(problemsOf(() => bind(sectionOf({ Kind: "tape", Id: 7 }), schemas.store))).toEqual([
      'V:Kind: expected one of "disk", "redis", got "tape"',
    ]);
    expect(failureOf(() => bind(sectionOf({ Id: 7 }), schemas.store)).issues).toMatchObject([
      { code: "MISSING_KEY", key: "V:kind" },
    ]);
  });

  test("reads a plain union as the member that its keys fit", () => {
    expect(bind(sectionOf({ Host: "h", Port: 1 }), schemas.target)).toEqual({ host: "h", port: 1 });
    expect(bind(sectionOf({ URL: "u" }), schemas.target)).toEqual({ url: "u" });
    expect(failureOf(() => bind(sectionOf({ Host: "h" }), schemas.target)).issues).toMatchObject([
      { code: "MISSING_KEY", key: "V:port" },
    ]);
  });

  test("binds a recursive schema", () => {
    expect(bind(sectionOf({ Size: 1, Branches: [{ Size: 2, Branches: [{ Size: 3 }] }] }), schemas.tree)).toEqual({
      size: 1,
      branches: [{ size: 2, branches: [{ size: 3 }] }],
    });
  });

  test("binds dates, bigints and URLs", () => {
    const section = sectionOf({ at: "2030-01-02T03:04:05+01:00", big: "9007199254740993", home: "https://a.test/x" });
    const { at, big, home } = bind(section, schemas.native);
    expect([at.toISOString(), big, home.href]).toEqual([
      "2030-01-02T02:04:05.000Z",
      9007199254740993n,
      "https://a.test/x",
    ]);
  });

  test("runs transforms and refinements", () => {
    expect(bind(sectionOf({ Name: 12345, Even: 2 }), schemas.transformed)).toEqual({ name: 5, even: 2 });
    expect(failureOf(() => bind(sectionOf({ Name: "a", Even: 3 }), schemas.transformed)).key).toBe("V:Even");
  });
});

test("Valibot's loose objects, fallbacks and enums keep their meaning", () => {
  const schema = v.looseObject({ size: v.fallback(v.number(), 1), mode: v.enum({ Fast: 1, Safe: 2 }) });
  expect(bind(sectionOf({ size: "x", mode: "safe", More: 2 }), toStandardJsonSchema(schema))).toEqual({
    size: 1,
    mode: 2,
    More: "2",
  });
});

test.each([
  ["an asynchronous schema", z.object({}).refine(async () => true)],
  ["a class", class {}],
  ["nothing", undefined],
])("%s is refused", (_, schema) => {
  expect(thrownBy(() => bind(configOf({}), schema)).code).toBe("INVALID_SCHEMA");
});

test("Valibot's required and non-null wrappers convert as what they wrap", () => {
  const Limits = v.required(v.object({ maxSize: v.optional(v.number()) }));
  const Loose = v.object({ on: v.optional(v.boolean()), limits: v.optional(Limits) });
  const schema = toStandardJsonSchema(
    v.object({ ...v.required(Loose).entries, port: v.nonNullable(v.nullable(v.number())) }),
  );
  const config = configOf({ On: "yes", Limits: { MAX_SIZE: "5" }, Port: "80" });
  expect(bind(config, schema)).toEqual({ on: true, limits: { maxSize: 5 }, port: 80 });
  expect(failureOf(() => bind(configOf({ Port: "80" }), schema)).issues.map(({ code, key }) => [code, key])).toEqual([
    ["MISSING_KEY", "on"],
    ["MISSING_KEY", "limits:maxSize"],
  ]);
});
