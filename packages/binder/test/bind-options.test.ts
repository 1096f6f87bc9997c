import { bind, bindInto } from "@confstack/binder";
import { ConfigurationBuilder } from "@confstack/core";
import { addJsonText } from "@confstack/json";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { configOf, problemsOf } from "./helpers.js";

describe("keepTypes", () => {
  const json = '{"on": false, "size": 1.50, "text": "1", "id": 12345678901234567890, "list": [1, true], "name": 7}';
  const config = addJsonText(new ConfigurationBuilder(), json).build();

  test("keeps a value's own type only where the target has none", () => {
    expect(bind(config, z.looseObject({ name: z.string() }), { keepTypes: true })).toEqual({
      on: false,
      size: 1.5,
      text: "1",
      id: "12345678901234567890",
      list: [1, true],
      name: "7",
    });
  });

  test("gives a class field with no default false, and not the truthy text", () => {
    class Flags {
      on;
    }
    expect(bindInto(config, new Flags(), { keepTypes: true }).on).toBe(false);
    expect(bindInto(config, new Flags()).on).toBe("false");
  });

  test("goes by the layer that wins, and into JSON text", () => {
    const layers = configOf({ aB: 1, c: "1", d: '{"n":1}' }, { A_B: "2", c: 2 });
    const schema = z.object({ aB: z.unknown(), c: z.unknown(), d: z.looseObject({}) });
    expect(bind(layers, schema, { keepTypes: true })).toEqual({ aB: "2", c: 2, d: { n: 1 } });
  });
});

describe("ignore", () => {
  const ignoring = (...keys) => ({ ignore: (key) => keys.includes(key) });

  test("makes properties, items, entries and unknown keys absent", () => {
    const config = configOf({ App: { Port: "x", List: [1, "x", 3], Map: { a: 1, b: "x" }, Stray: { a: 1 } } });
    const schema = z.strictObject({
      port: z.int().default(1),
      list: z.array(z.int()),
      map: z.record(z.string(), z.int()),
    });
    const options = ignoring("App:Port", "App:List:1", "App:Map:b", "App:Stray:a");
    expect(bind(config.getSection("App"), schema, options)).toEqual({ port: 1, list: [1, 3], map: { a: 1 } });
  });

  test("lets another spelling through, and leaves no empty section behind", () => {
    const config = configOf({ logLevel: "a", Tls: { Inner: { Cert: "c" } } }, { LOG_LEVEL: "b" });
    const schema = z.object({ logLevel: z.string(), tls: z.object({}).nullish() });
    expect(bind(config, schema, ignoring("LOG_LEVEL", "Tls:Inner:Cert"))).toEqual({ logLevel: "a" });
    expect(bind(config.getSection("Tls:Inner"), z.object({}).optional(), ignoring("Tls"))).toBeUndefined();
  });

  test("is given the node and the generation", () => {
    const config = configOf({ a: "keep", b: "drop" });
    const ignore = (_key, node, generation) => node.value === "drop" && generation === config.snapshot();
    expect(bindInto(config, {}, { ignore })).toEqual({ a: "keep" });
  });
});

test("describeMissing words the issue of a missing key, or leaves it be", () => {
  const describeMissing = (key, config) => (key === "A:b" ? `ask ${config.get("owner")}` : undefined);
  const section = configOf({ owner: "ops" }).getSection("A");
  expect(problemsOf(() => bind(section, z.object({ b: z.int(), c: z.int() }), { describeMissing }))).toEqual([
    "A:b: ask ops",
    expect.stringMatching(/^A:c: is required/),
  ]);
});
