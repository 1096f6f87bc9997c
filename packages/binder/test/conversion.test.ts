import { bind, getValue, parseDuration } from "@confstack/binder";
import { thrownBy } from "@confstack/testing";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { configOf, failureOf, problemsOf, sectionOf } from "./helpers.js";

const read = (text, schema) => bind(sectionOf(text), schema);

describe.each([
  {
    name: "integer",
    schema: z.int(),
    good: { 42: 42, " -7 ": -7, "+007": 7, "-0": 0, "0x1F": 31, "#ff": 255, "&h10": 16, 9007199254740991: 2 ** 53 - 1 },
    bad: ["", " ", "12abc", "1.0", "1e3", "1,000", "1_000", "0b1", "0x", "9007199254740992", "0x20000000000001"],
  },
  {
    name: "number",
    schema: z.number(),
    good: {
      "1.50": 1.5,
      ".5": 0.5,
      "5.": 5,
      "-6E+3": -6000,
      "1e30": 1e30,
      "0x10": 16,
      0.3: 0.3,
      123456.789: 123456.789,
    },
    bad: ["", ".", "1.2.3", "12abc", "1,5", "NaN", "Infinity", "1e999", "9007199254740993", "9007199254740993.0"],
  },
  { name: "coerced number", schema: z.coerce.number(), good: { 5: 5 }, bad: ["", "9007199254740993"] },
  {
    name: "boolean",
    schema: z.boolean(),
    good: { True: true, " false ": false, 1: true, 0: false, YES: true, no: false, on: true, Off: false },
    bad: ["", "2", "t", "null"],
  },
  {
    name: "date",
    schema: z.date().transform((date) => date.toISOString()),
    good: { "2028-02-29": "2028-02-29T00:00:00.000Z", "2030-01-02 03:04": "2030-01-02T03:04:00.000Z" },
    bad: ["", "1", "2030-02-30", "2030-13-01", "01/02/2030", "2030-01-02T25:00"],
  },
  { name: "bigint", schema: z.bigint(), good: { "-5": -5n, "0xff": 255n }, bad: ["", "1.5", "5n"] },
  { name: "numeric enum", schema: z.enum({ Off: 0, Verbose: 2 }), good: { off: 0, VERBOSE: 2, 2: 2 }, bad: ["1", ""] },
  { name: "enum told apart by case", schema: z.enum(["mb", "MB"]), good: { mb: "mb", MB: "MB" }, bad: ["Mb"] },
  {
    name: "list",
    schema: z.array(z.string()),
    good: {
      "a, b,c": ["a", "b", "c"],
      one: ["one"],
      "": [],
      "[]": [],
      '["a,b", 1.10, 12345678901234567890, true]': ["a,b", "1.10", "12345678901234567890", "true"],
      "[::1]:80,[fe80::2]:81": ["[::1]:80", "[fe80::2]:81"],
    },
    bad: ['["a", "b"', "[a,b]", "[01]", "[[1]]", "[".repeat(100_000) + "]".repeat(100_000)],
  },
  {
    name: "number or text",
    schema: z.union([z.number(), z.string()]),
    good: { 80: 80, "007": "007", x: "x" },
    bad: [],
  },
  { name: "text or number", schema: z.union([z.string(), z.number()]), good: { 80: "80" }, bad: [] },
  { name: "boolean or number", schema: z.union([z.boolean(), z.number()]), good: { 1: 1, on: true }, bad: ["x"] },
  {
    name: "address or number",
    schema: z.union([z.email(), z.number()]),
    good: { 1: 1, "a@b.io": "a@b.io" },
    bad: ["x"],
  },
  {
    name: "text or list",
    schema: z.union([z.string(), z.array(z.string())]),
    good: { "a,b": "a,b", '["a"]': ["a"] },
    bad: [],
  },
  { name: "caught number", schema: z.number().catch(1), good: { "0x10": 16, x: 1 }, bad: [] },
  { name: "preprocessed", schema: z.preprocess((text) => text === "1", z.boolean()), good: { 1: true }, bad: [] },
])("$name", ({ schema, good, bad }) => {
  test("converts", () => {
    expect(Object.keys(good).map((text) => read(text, schema))).toEqual(Object.values(good));
    for (const text of bad) expect(failureOf(() => read(text, schema)).key).toMatch(/^V/);
  });
});

test("short decimals read exactly as Number reads them", () => {
  const texts = Array.from(
    { length: 5000 },
    (_, i) => `${(i * 7919) % 1000}.${(i * 2654435761) % 10 ** (1 + (i % 11))}`,
  );
  expect(read(texts, z.array(z.number()))).toEqual(texts.map(Number));
});

describe("parseDuration", () => {
  test.each([
    ["00:00:07", 7000],
    ["09:00", 32_400_000],
    ["1.02:03:04.5", 93_784_500],
    ["1:02:03:04", 93_784_000],
    ["-00:01", -60_000],
    ["00:00:00.0000001", 0.0001],
    ["30s", 30_000],
    ["1.1s", 1100],
    ["250ms", 250],
    [" 1h 30m ", 5_400_000],
    ["1w2d", 777_600_000],
    ["0", 0],
    ["PT30S", 30_000],
    ["P1DT2H3M4.5S", 93_784_500],
  ])("%s", (text, milliseconds) => expect(parseDuration(text)).toBe(milliseconds));

  test.each(["", "-", "P", "PT", "P1M", "P1Y", "1M", "24:00:00", "00:60", "5s1m", "1e3s", `${"9".repeat(400)}d`])(
    "refuses %j",
    (text) => expect(thrownBy(() => parseDuration(text)).code).toBe("INVALID_VALUE"),
  );

  test("asks for a unit", () => expect(() => parseDuration("30")).toThrow(/needs a unit/));
});

describe("getValue", () => {
  const config = configOf({ N: "0x10", Off: "off", Pin: "007", Empty: "", Null: null, List: "1,2", At: "2030-01-02" });

  test("converts to the type of the fallback", () => {
    expect(getValue(config, "n", 1)).toBe(16);
    expect(getValue(config, "n", 1n)).toBe(16n);
    expect(getValue(config, "off", true)).toBe(false);
    expect(getValue(config, "pin", "")).toBe("007");
    expect(getValue(config, "list", [0])).toEqual([1, 2]);
    expect(getValue(config, "list", [])).toEqual(["1", "2"]);
    expect(getValue(config, "at", new Date(0))).toEqual(new Date("2030-01-02"));
    expect(getValue(configOf({ U: "https://a.test" }), "u", new URL("http://b.test")).href).toBe("https://a.test/");
  });

  test("uses the fallback only for a missing or null key", () => {
    expect([getValue(config, "none", 5), getValue(config, "null", 5), getValue(config, "empty", "x")]).toEqual([
      5,
      5,
      "",
    ]);
    expect(problemsOf(() => getValue(config, "Empty", 5))).toEqual(['Empty: expected a number, got ""']);
  });

  test("takes a schema", () => {
    expect(getValue(config, "n", z.int())).toBe(16);
    expect(getValue(config, "none", z.int().optional())).toBeUndefined();
    expect(getValue(config, "none", z.array(z.int()).default([1]))).toEqual([1]);
    expect(failureOf(() => getValue(config, "none", z.int())).issues[0].code).toBe("MISSING_KEY");
  });

  test("refuses an object", () => expect(thrownBy(() => getValue(config, "n", {})).code).toBe("INVALID_ARGUMENT"));
});

test("the documented recipes turn text into a date, a URL, a bigint and a duration", () => {
  const schema = z.object({
    at: z.iso.datetime().transform((text) => new Date(text)),
    home: z.url().transform((text) => new URL(text)),
    big: z.string().regex(/^\d+$/).transform(BigInt),
    timeout: z.string().transform(parseDuration).prefault("30s"),
  });
  const { home, ...rest } = read(
    { at: "2030-01-02T00:00:00Z", home: "https://a.test", big: "18446744073709551616" },
    schema,
  );
  expect({ home: home.href, ...rest }).toEqual({
    at: new Date("2030-01-02"),
    home: "https://a.test/",
    big: 2n ** 64n,
    timeout: 30_000,
  });
});
