import { runInNewContext } from "node:vm";
import { bind, bindInto, getValue, parseDuration } from "@confstack/binder";
import { TypedText } from "@confstack/core";
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { configOf, failureOf, problemsOf, sectionOf } from "./helpers.js";

const read = (text, schema) => bind(sectionOf(text), schema);

describe("empty text for a nullable type", () => {
  const duration = z.string().transform(parseDuration);

  test.each([
    ["a URL", z.url().nullable()],
    ["a GUID", z.guid().nullish()],
    ["a duration", duration.nullable()],
    ["a least length", z.string().min(1).nullable().default("x")],
    ["a refinement", z.string().refine(Boolean).nullable()],
  ])("is null for %s", (_, schema) => {
    expect(read("", schema)).toBe(null);
    expect(read({ a: "", list: ["", ""] }, z.object({ a: schema, list: z.array(schema) }))).toEqual({
      a: null,
      list: [null, null],
    });
  });

  test("is null in ArkType and Valibot", () => {
    expect(read({ a: "" }, type({ a: "string.url | null" }))).toEqual({ a: null });
    const schema = toStandardJsonSchema(v.object({ a: v.nullable(v.pipe(v.string(), v.uuid())) }));
    expect(read({ a: "" }, schema)).toEqual({ a: null });
  });

  test("stays text where the type takes it, also in a union that blames no one key", () => {
    const member = z.object({ note: z.string().nullable(), wait: duration.nullable(), home: z.url().nullable() });
    for (const schema of [member, z.union([z.literal(false), member])]) {
      expect(read({ note: "", wait: "", home: "" }, schema)).toEqual({ note: "", wait: null, home: null });
    }
    expect(read("", z.string().regex(/^\d*$/).nullable())).toBe("");
  });

  test("is not among the problems, and is one if null is not allowed", () => {
    const schema = z.object({ a: z.url().nullable(), b: z.url() });
    expect(failureOf(() => read({ a: "", b: "" }, schema)).issues.map((issue) => issue.key)).toEqual(["V:b"]);
  });
});

test("a stray comma makes no item", () => {
  for (const text of ["a,b,", "a, b, ", ",a,b", "a,,b,,"]) expect(read(text, z.array(z.string()))).toEqual(["a", "b"]);
  expect(read(",", z.array(z.int()))).toEqual([]);
  expect(read('["a",""]', z.array(z.string()))).toEqual(["a", ""]);
  expect(read("1,,2,", z.array(z.int().nullable()))).toEqual([1, null, 2]);
  expect(["a,", ",b", "a,b,"].map((text) => read(text, z.tuple([z.string(), z.string()])))).toEqual([
    ["a", ""],
    ["", "b"],
    ["a", "b"],
  ]);
});

test("a whole number in scientific form is an integer, if it has lost nothing", () => {
  const texts = ["1.048576e+06", "1e+06", "-2.5E+3", "1.0E7", "9.007199254740991e+15"];
  expect(read(texts, z.array(z.int()))).toEqual([1048576, 1e6, -2500, 1e7, 2 ** 53 - 1]);
  expect(read("1.048576e+06", z.bigint())).toBe(1048576n);
  for (const text of ["1.5e+00", "1.0000000000000001e+06", "1e-06", "1e+16", "1e+999"]) {
    for (const schema of [z.int(), z.bigint()]) expect(() => read(text, schema)).toThrow(/^V: expected an integer/);
  }
});

test("a number that TOML or YAML wrote in a form of its own is read as one, but only from there", () => {
  const typed = (text) => new TypedText(text, "number");
  const texts = ["1_000", "0xdead_beef", "0o17", "0b101", "+1"].map(typed);
  for (const schema of [z.int(), z.number().nullable(), z.unknown()]) {
    expect(bind(sectionOf(texts.slice(0, 4)), z.array(schema), { keepTypes: true })).toEqual([1000, 0xdeadbeef, 15, 5]);
  }
  expect(read(texts, z.array(z.bigint()))).toEqual([1000n, 0xdeadbeefn, 15n, 5n, 1n]);
  expect(read(typed("1_000"), z.string())).toBe("1_000");
  for (const value of ["1_000", typed("inf"), typed(".nan")]) expect(() => read(value, z.number())).toThrow(/a number/);
});

test("the recipe for a .NET flags enum reads names and numbers", () => {
  const Access = { None: 0, Read: 1, Write: 2 };
  const flags = z.array(z.union([z.enum(Access), z.int()])).transform((all) => all.reduce((a, b) => a | b, 0));
  expect(["Read, Write", "3", "write", ["Read", "Write"], ""].map((text) => read(text, flags))).toEqual([
    3, 3, 2, 3, 0,
  ]);
  expect(() => read("Read, Wirte", flags)).toThrow(/^V:1: expected one of/);
});

test("a preprocess function gets text, and the message says so", () => {
  const schema = z.preprocess((value) => value, z.number());
  expect(failureOf(() => read(80, schema)).message).toMatch(/received string; a preprocess function is given the text/);
  expect(read(80, z.preprocess(Number, z.number()))).toBe(80);
});

describe("accessors", () => {
  class Server {
    _port = 80;
    _name = "fixed";
    _hosts = ["default"];
    #roles = new Set(["guest"]);
    get port() {
      return this._port;
    }
    set port(port) {
      if (port > 65535) throw new RangeError("is no port");
      this._port = port;
    }
    get name() {
      return this._name;
    }
    get hosts() {
      return this._hosts;
    }
    get roles() {
      return this.#roles;
    }
    get copies() {
      return [...this._hosts];
    }
  }

  test.each(["Port", "_port"])("%s goes through the setter alone", (key) => {
    expect(bindInto(configOf({ [key]: 81 }), new Server()).port).toBe(81);
    expect(problemsOf(() => bindInto(configOf({ [key]: 70000 }), new Server()))).toEqual([`${key}: is no port`]);
  });

  test("with no setter, the backing field is not written", () => {
    expect(bindInto(configOf({ Name: "a" }, { _name: "b" }), new Server()).name).toBe("fixed");
  });

  test("a list with only a getter is filled in place, and restored on failure", () => {
    const server = new Server();
    const { hosts } = server;
    bindInto(configOf({ Hosts: ["a", "b"], Roles: "admin" }), server);
    expect([hosts, server.roles]).toEqual([["a", "b"], new Set(["admin"])]);
    failureOf(() => bindInto(configOf({ Hosts: ["c"], Port: 70000 }), server));
    expect(server.hosts).toEqual(["a", "b"]);
  });

  test("a getter that hands out copies is nothing to fill", () => {
    expect(() => bindInto(configOf({ Copies: ["a"] }), new Server(), { errorOnUnknownKeys: true })).toThrow(/unknown/);
  });
});

test("objects from another realm, as under Jest, are read for what they are", () => {
  const target = runInNewContext(
    '({ labels: {}, map: new Map([["a", 1]]), set: new Set([1]), at: new Date(0), items: [{ n: 0, other: 1 }] })',
  );
  const data = { labels: { x: 1 }, map: { b: 2 }, set: [3], at: "2030-01-02", items: [{ n: 4 }] };
  bindInto(configOf(data), target);
  expect([target.labels.x, target.map.get("b"), [...target.set], target.at, target.items]).toEqual([
    "1",
    2,
    [3],
    new Date("2030-01-02"),
    [{ n: 4 }],
  ]);
  expect(getValue(configOf(data), "at", runInNewContext("new Date(0)"))).toEqual(new Date("2030-01-02"));
});
