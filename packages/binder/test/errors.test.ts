import { join } from "node:path";
import { inspect } from "node:util";
import { bind, bindInto, getValue, parseDuration } from "@confstack/binder";
import { ConfigurationBuilder, ConfigurationError } from "@confstack/core";
import { addEnvironmentVariables } from "@confstack/env-vars";
import { addJsonFile } from "@confstack/json";
import { addInMemoryCollection } from "@confstack/memory";
import { tempDir } from "@confstack/testing";
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { configOf, failureOf, problemsOf, sectionOf } from "./helpers.js";

test("one error lists every problem with its source and remedy", () => {
  const directory = tempDir({ "appsettings.json": '{\n  "Smtp": {\n    "Hots": "a",\n    "Port": "abc"\n  }\n}' });
  const config = new ConfigurationBuilder()
    .extend({ addJsonFile, addEnvironmentVariables })
    .setBasePath(directory)
    .addJsonFile("appsettings.json")
    .addEnvironmentVariables({ prefix: "SHOP_", env: { SHOP_SMTP__RETRIES: "99" } })
    .build();
  const schema = z.object({ host: z.string(), port: z.int(), retries: z.int().max(5) });
  const error = failureOf(() => bind(config.getSection("Smtp"), schema));
  expect(error.message.split("\n")).toEqual([
    "The configuration has 3 problems:",
    '  Smtp:Port: expected an integer, got "abc" (appsettings.json:4)',
    '  Smtp:host: is required (is "Hots" a misspelling?); set it in a source or as the variable SHOP_Smtp__host',
    "  Smtp:RETRIES: Too big: expected number to be <=5 (variable SHOP_SMTP__RETRIES)",
  ]);
  expect(error).toBeInstanceOf(ConfigurationError);
  expect(error.code).toBe("BINDING_FAILED");
  expect(error.issues[0]).toEqual({
    code: "INVALID_VALUE",
    key: "Smtp:Port",
    message: 'expected an integer, got "abc"',
    provider: "appsettings.json",
    location: { file: join(directory, "appsettings.json"), line: 4 },
  });
});

test("without an environment provider, a missing key names the usual variable", () => {
  expect(() => bind(configOf({}).getSection("A"), z.object({ b: z.int() }))).toThrow(/variable A__b$/);
});

test("unknown keys are reported at every level, with the name that was meant", () => {
  const schema = z.object({ timeout: z.int().optional(), tls: z.object({ enabled: z.boolean().optional() }) });
  const section = sectionOf({ Timeuot: 1, Tls: { Colour: { Deep: 1 } } });
  expect(
    failureOf(() => bind(section, schema, { errorOnUnknownKeys: true }))
      .message.split("\n")
      .slice(1),
  ).toEqual(["  V:Tls:Colour: unknown key (layer0)", '  V:Timeuot: unknown key; did you mean "timeout"? (layer0)']);
  expect(problemsOf(() => bind(section, schema.strict()))).toEqual(['V:Timeuot: unknown key; did you mean "timeout"?']);
});

test("transforms that throw are traced to their keys, beside the other problems", () => {
  const duration = z.string().transform(parseDuration);
  const schema = z.object({ name: z.string(), idle: duration, waits: z.array(duration), port: z.int().min(1) });
  const waits = Array.from({ length: 50 }, (_, index) => (index === 40 ? "soon" : "1s"));
  expect(problemsOf(() => bind(sectionOf({ Name: "30", Idle: "30", Waits: waits, Port: 0 }), schema))).toEqual([
    expect.stringMatching(/^V:Idle: a duration needs a unit/),
    expect.stringMatching(/^V:Waits:40: expected a duration/),
    expect.stringMatching(/^V:Port: Too small/),
  ]);
});

test("control characters in keys and values are escaped", () => {
  const { message } = failureOf(() => bind(sectionOf({ "a\u001b": "\n" }), z.record(z.string(), z.int())));
  expect(message).toBe('V:a\\u001b: expected an integer, got "\\n" (layer0)');
});

test("ten thousand problems are all listed", () => {
  const section = sectionOf(Array.from({ length: 10_000 }, (_, index) => ({ a: `x${index}` })));
  expect(failureOf(() => bind(section, z.array(z.object({ a: z.int(), b: z.int() })))).issues).toHaveLength(20_000);
});

describe("secrets", () => {
  const SECRET = "Tr0ub4dor-horse";
  const FORMS = [SECRET, SECRET.toUpperCase(), SECRET.slice(0, 6), btoa(SECRET), [...SECRET].reverse().join("")];
  const leak = (text) => [text, text.toUpperCase(), text.slice(0, 6), btoa(text), [...text].reverse().join("")].join();
  const fail = (text) => {
    throw new Error(leak(text), { cause: text });
  };
  const withSecret = (data) =>
    addInMemoryCollection(addInMemoryCollection(new ConfigurationBuilder(), { host: "h" }), data, {
      secret: true,
    }).build();
  const config = withSecret({ word: SECRET, list: `1,${SECRET}` });
  const both = z.object({ host: z.string(), word: z.string() });

  test.each([
    ["a conversion", () => bind(config, z.object({ word: z.int() }))],
    ["a secret-looking name", () => bind(configOf({ password: SECRET }), z.object({ password: z.int() }))],
    ["an item of a list", () => bind(config, z.object({ list: z.array(z.int()) }))],
    ["getValue", () => getValue(config, "word", 1)],
    ["ArkType's message", () => bind(config, type({ word: "string.email" }))],
    ["Valibot's message", () => bind(config, toStandardJsonSchema(v.object({ word: v.pipe(v.string(), v.email()) })))],
    [
      "a refinement",
      () => bind(config, z.object({ word: z.string().refine(() => false, { error: (i) => leak(i.input) }) })),
    ],
    [
      "a parent's refinement",
      () =>
        bind(
          config,
          both.superRefine((o, c) => c.addIssue({ code: "too_big", path: ["host"], message: leak(o.word) })),
        ),
    ],
    [
      "ArkType's view of a parent",
      () =>
        bind(
          config,
          type({ word: "string" }).narrow(() => false),
        ),
    ],
    ["a transform that throws", () => bind(config, z.object({ word: z.string().transform(fail) }))],
    [
      "a parent's transform that throws",
      () =>
        bind(
          config,
          both.transform((o) => fail(o.word)),
        ),
    ],
    [
      "a list's transform that throws",
      () => bind(config, z.object({ list: z.array(z.string().transform((t) => (t.length > 1 ? fail(t) : t))) })),
    ],
    [
      "a refinement's path",
      () =>
        bind(
          config,
          both.superRefine((o, c) => c.addIssue({ code: "custom", path: [o.word], message: "no" })),
        ),
    ],
    [
      "a setter that throws",
      () => bindInto(config, Object.defineProperty({}, "word", { set: fail, enumerable: true })),
    ],
  ])("stay out of %s", (_, action) => {
    const printed = inspect(failureOf(action), { depth: null, showHidden: true, maxStringLength: null });
    for (const form of FORMS) expect(printed).not.toContain(form);
  });

  test("messages that do not depend on a secret are kept", () => {
    const schema = z.object({ host: z.string().min(2, "too short"), word: z.string().min(32, "use 32 characters") });
    expect(problemsOf(() => bind(config, schema))).toEqual(["host: too short", "word: use 32 characters"]);
    expect(problemsOf(() => bind(config, z.object({ word: z.int() })))).toEqual(["word: expected an integer, got ***"]);
  });

  test("a secret with no letters or digits is hidden too", () => {
    expect(failureOf(() => bind(withSecret({ word: "!?!?" }), type({ word: "string.email" }))).message).not.toContain(
      "!?",
    );
  });
});

test.each([
  ["a value that does not convert", z.record(z.string(), z.boolean())],
  ["a value that the schema refuses", z.record(z.string(), z.int().max(1))],
  ["a key that the schema refuses", z.record(z.string().max(3), z.int())],
  ["an unknown key", z.strictObject({})],
])("a key written inside a secret's text is masked for %s", (_, item) => {
  const clients = '[{ "sk_live_4711": 7 }]';
  const config = addInMemoryCollection(new ConfigurationBuilder(), { clients }, { secret: true }).build();
  const error = failureOf(() => bind(config, z.object({ clients: z.array(item) })));
  expect(error.key).toBe("clients:0:***");
  expect(inspect(error, { depth: null })).not.toContain("4711");
});
