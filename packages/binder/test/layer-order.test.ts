import { bind, bindInto, getValue } from "@confstack/binder";
import { addConfiguration, ConfigurationBuilder } from "@confstack/core";
import { addEnvironmentVariables } from "@confstack/env-vars";
import { addJsonText } from "@confstack/json";
import { addInMemoryCollection } from "@confstack/memory";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { configOf, failureOf, problemsOf } from "./helpers.js";

const fileAndVariables = (file, env, options = {}) =>
  addEnvironmentVariables(addJsonText(new ConfigurationBuilder(options), JSON.stringify(file)), { env }).build();

const layered = (options, ...layers) =>
  layers.reduce((builder, data) => addInMemoryCollection(builder, data), new ConfigurationBuilder(options)).build();

describe("spellings", () => {
  const RateLimit = z.object({ max: z.int().default(100), windowSize: z.int().default(1) });

  test("a variable beats a file, whatever each calls the setting", () => {
    const config = fileAndVariables(
      { databaseUrl: "dev", Smtp: { UseTls: false } },
      { DATABASE_URL: "prod", SMTP__USE_TLS: "true" },
    );
    const expected = { databaseUrl: "prod", smtp: { useTls: true } };
    const schema = z.object({ databaseUrl: z.string(), smtp: z.object({ useTls: z.boolean() }) });
    expect(bind(config, schema.strict())).toEqual(expected);
    expect(bindInto(config, { databaseUrl: "", smtp: { useTls: false } })).toEqual(expected);
    expect(getValue(config, "databaseUrl", "")).toBe("prod");
  });

  test("two loose names are an error only in the layer that wins", () => {
    const schema = z.object({ logLevel: z.string() });
    const both = { LOG_LEVEL: "a", "log-level": "b" };
    expect(bind(configOf({ LOG_LEVEL: "info" }, { "log-level": "debug" }), schema).logLevel).toBe("debug");
    expect(bind(configOf(both, { _logLevel: "c" }), schema).logLevel).toBe("c");
    expect(() => bind(configOf({ logLevel: "c" }, both), schema)).toThrow(/keep only one/);
    expect(() => getValue(configOf(both), "logLevel", "")).toThrow(/keep only one/);
  });

  test("two spellings of a section merge within a layer too, until both set one value", () => {
    const schema = z.object({ rateLimit: RateLimit });
    const read = (data) => bind(configOf(data), schema).rateLimit;
    expect(read({ "RateLimit:Max": 1, "RATE_LIMIT:WINDOW_SIZE": 2 })).toEqual({ max: 1, windowSize: 2 });
    expect(read({ "RateLimit:Max": 1, "RATE_LIMIT:MAX": 2 }).max).toBe(1);
    expect(problemsOf(() => read({ "rate-limit:max": 1, "RATE_LIMIT:MAX": 2 }))).toEqual([
      'rate-limit:max: "RATE_LIMIT:MAX" also sets "max"; keep only one',
    ]);
  });

  test("two arrays in one layer are never mixed", () => {
    const schema = z.object({ okHosts: z.array(z.string()) });
    expect(bind(configOf({ okHosts: ["a"], ok_hosts: ["x", "y"] }), schema).okHosts).toEqual(["a"]);
    expect(bind(configOf({ okHosts: ["a"], ok_hosts: { k: "x" } }), schema).okHosts).toEqual(["a"]);
    expect(() => bind(configOf({ "ok-hosts": ["a"], ok_hosts: ["x", "y"] }), schema)).toThrow(/keep only one/);
  });

  test("a loose name that its own layer overrules is still an unknown key", () => {
    const config = configOf({ windowSize: 1, WINDOW_SIZE: 2 });
    expect(failureOf(() => bind(config, RateLimit.strict())).issues).toMatchObject([{ code: "UNKNOWN_KEY" }]);
  });

  test("the bound section's own path may be spelled in any way", () => {
    const config = fileAndVariables({ RateLimit: { Max: 1, WindowSize: 5 } }, { RATE_LIMIT__MAX: "9" });
    expect(bind(config.getSection("RateLimit"), RateLimit)).toEqual({ max: 9, windowSize: 5 });
    expect(getValue(config, "rate-limit:max", 0)).toBe(9);
    expect(getValue(config.getSection("RateLimit"), "window_size", 0)).toBe(5);
  });

  test("but sections that one layer tells apart stay apart, and so do numbers", () => {
    const config = configOf({ T: { "big-co": { max: 1 }, bigco: { windowSize: 2 }, "-1": 5 } });
    expect(bind(config.getSection("T:big-co"), RateLimit)).toEqual({ max: 1, windowSize: 1 });
    expect(getValue(config, "T:1", 0)).toBe(0);
  });

  test("null in a later spelling brings the default back, and clears a section if the builder says so", () => {
    const layers = [{ rateLimit: { max: 1, windowSize: 5 } }, { RATE_LIMIT: null }, { "rate-limit:max": 2 }];
    const read = (config) => bind(config.getSection("RateLimit"), RateLimit);
    expect(bind(configOf({ windowSize: 5 }, { WINDOW_SIZE: null }), RateLimit).windowSize).toBe(1);
    expect(read(layered({}, ...layers))).toEqual({ max: 2, windowSize: 5 });
    expect(read(layered({ nulls: "clear" }, ...layers))).toEqual({ max: 2, windowSize: 1 });
  });

  test("lists merge by index, or are replaced", () => {
    const layers = [{ okHosts: ["a", "b"] }, { ok_hosts: ["c"] }];
    expect(getValue(layered({}, ...layers), "okHosts", [])).toEqual(["c", "b"]);
    expect(getValue(layered({ arrays: "replace" }, ...layers), "okHosts", [])).toEqual(["c"]);
    expect(getValue(layered({ arrays: "replace" }, layers[0], { ok_hosts: [] }), "okHosts", ["x"])).toEqual([]);
  });

  test("a transform leaves a value in its layer, and set() is above all", () => {
    const builder = new ConfigurationBuilder().addTransform(() => [{ key: "windowSize", value: "3" }]);
    const config = addInMemoryCollection(addInMemoryCollection(builder, { windowSize: 1 }), { WINDOW_SIZE: 2 }).build();
    expect(bind(config, RateLimit).windowSize).toBe(2);
    config.set("window-size", 4);
    expect(bind(config, RateLimit).windowSize).toBe(4);
  });

  test("a chained configuration keeps the order of its own layers", () => {
    const inner = configOf({ windowSize: 1, MAX_: 1 }, { WINDOW_SIZE: 2, max: 2 });
    const outer = addConfiguration(addInMemoryCollection(new ConfigurationBuilder(), { "window-size": 0 }), inner);
    expect(bind(addInMemoryCollection(outer, { _max: 3 }).build(), RateLimit)).toEqual({ max: 3, windowSize: 2 });
  });

  test("a flat name fills no section", () => {
    expect(bind(configOf({ SMTP_HOST: "a" }), z.object({ smtp: z.object({ host: z.string().optional() }) }))).toEqual({
      smtp: {},
    });
  });

  test("an error names the key that won, and hides it if that one is secret", () => {
    const config = fileAndVariables({ RateLimit: { WindowSize: 5 } }, { RATE_LIMIT__WINDOW_SIZE: "x" });
    expect(failureOf(() => bind(config.getSection("RateLimit"), RateLimit)).message).toBe(
      'RATE_LIMIT:WINDOW_SIZE: expected an integer, got "x" (variable RATE_LIMIT__WINDOW_SIZE)',
    );
    const builder = addInMemoryCollection(new ConfigurationBuilder(), { windowSize: 5 });
    const secret = addInMemoryCollection(builder, { WINDOW_SIZE: "hunter2" }, { secret: true }).build();
    expect(problemsOf(() => bind(secret, RateLimit))).toEqual(["WINDOW_SIZE: expected an integer, got ***"]);
  });
});

describe("forms", () => {
  const Ssl = z.union([z.literal(false), z.object({ rejectUnauthorized: z.boolean() })]);
  const Origin = z.union([z.string(), z.array(z.string())]);
  const ListOrRecord = z.union([z.array(z.string()), z.record(z.string(), z.string())]);
  const strict = { rejectUnauthorized: true };

  test.each([
    [Ssl, [false, strict], strict],
    [Ssl, [strict, false], false],
    [Ssl, [false, '{"RejectUnauthorized":true}'], strict],
    [Origin, ["*", ["a"]], ["a"]],
    [Origin, ["x,y", ["a"]], ["a"]],
    [Origin, ["*", []], []],
    [Origin, [["a"], "*"], "*"],
    [Origin, [["a", "b"], "*", ["c"]], ["c"]],
    [Origin, ['["a","b"]', { 1: "c" }], ["a", "c"]],
    [ListOrRecord, [["a"], { k: "b" }], { k: "b" }],
    [ListOrRecord, [{ k: "b" }, ["a"]], ["a"]],
    [ListOrRecord, [{ k: "b" }, []], []],
    [ListOrRecord, [{ k: "b" }, "x,y"], ["x", "y"]],
    [ListOrRecord, [{ k: "b" }, { 404: "c" }], { k: "b", 404: "c" }],
    [z.unknown(), [{ k: "b" }, "text"], "text"],
    [z.unknown(), ["text", ["a"]], ["a"]],
    [z.unknown(), [["a"], { k: "b" }], { k: "b" }],
    [z.unknown(), [{ 404: "c" }, { k: "b" }], { k: "b", 404: "c" }],
    [Ssl.options[1].nullable(), [strict, "/var/mail/app"], strict],
    [z.int().nullable(), [1, { k: "b" }], 1],
  ])("the highest layer decides (%#)", (schema, values, expected) => {
    const target = z.object({ theKey: schema });
    for (const names of [
      ["theKey", "theKey"],
      ["theKey", "THE_KEY"],
      ["the-key", "theKey"],
    ]) {
      const config = configOf(...values.map((value, index) => ({ [names[index % 2]]: value })));
      expect(bind(config, target).theKey).toEqual(expected);
    }
  });

  test("a later value that fits nothing is an error, not a reason to use the earlier section", () => {
    expect(failureOf(() => bind(configOf({ V: strict }, { V: "banana" }).getSection("V"), Ssl)).message).toBe(
      'V: expected false, got "banana" (layer1)',
    );
  });

  test("a later tag chooses the member, in any spelling", () => {
    const Store = z.discriminatedUnion("storeKind", [
      z.object({ storeKind: z.literal("disk"), size: z.string() }),
      z.object({ storeKind: z.literal("memory"), size: z.int() }),
    ]);
    const config = configOf({ storeKind: "disk", size: 1 }, { STORE_KIND: "memory" });
    expect(bind(config, Store)).toEqual({ storeKind: "memory", size: 1 });
  });
});

describe("JSON text for a section", () => {
  const schema = z.object({ limits: z.record(z.string(), z.int()) });

  test("fills a record, an object, a map and a path", () => {
    const config = configOf({ LIMITS: ' {"a": 5}' });
    expect(bind(config, schema)).toEqual({ limits: { a: 5 } });
    expect(bind(config, z.object({ limits: z.object({ A: z.int() }).optional() }))).toEqual({ limits: { A: 5 } });
    expect(bindInto(config, { limits: new Map([["b", 1]]) }).limits).toEqual(new Map(Object.entries({ a: 5, b: 1 })));
    expect(getValue(config, "Limits:a", 0)).toBe(5);
  });

  test("takes its layer's place in the order", () => {
    const config = configOf({ limits: { a: 1, b: 1, c: 1 } }, { LIMITS: '{"b":2,"c":2}' }, { "Limits:c": 3 });
    expect(bind(config, schema)).toEqual({ limits: { a: 1, b: 2, c: 3 } });
    expect(bind(configOf({ LIMITS: '{"a":1,"b":1}', "LIMITS:a": 2 }), schema)).toEqual({ limits: { a: 2, b: 1 } });
    expect(getValue(configOf({ V: '{"list":[1,2]}', "V:list:0": 5 }), "V:list", [0])).toEqual([5, 2]);
  });

  test.each(['{"a": 5', "{a:5}", '{"a":1,"A":2}', `${'{"a":'.repeat(200)}1${"}".repeat(200)}`])(
    "is an error if it is broken (%#)",
    (text) => expect(() => bind(configOf({ LIMITS: text }), schema)).toThrow(/^LIMITS: expected .* valid JSON/),
  );

  test.each(["{{limits}}", "{0b9c1c0e-0000-4000-8000-000000000000}"])("is not what %s is", (text) => {
    expect(bind(configOf({ limits: text }, { "limits:a": 1 }), schema)).toEqual({ limits: { a: 1 } });
  });

  test("shows neither a name nor a value if it is secret", () => {
    const data = { limits: '{"sk-4711":"hunter2"}', db: '{"word":"hunter2"}' };
    const config = addInMemoryCollection(new ConfigurationBuilder(), data, { secret: true }).build();
    const quoting = z.string().refine(() => false, { error: (issue) => issue.input.slice(0, 5) });
    for (const action of [
      () => bind(config, schema),
      () => bind(config, z.object({ db: z.object({ word: quoting }) })),
      () => getValue(config, "db:word", quoting),
      () => getValue(config, "db:word", 1),
    ]) {
      expect(failureOf(action).message).not.toMatch(/hunte|4711/);
    }
  });
});
