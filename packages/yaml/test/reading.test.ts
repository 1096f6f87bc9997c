import { ConfigurationBuilder } from "@confstack/core";
import { thrownBy } from "@confstack/testing";
import { expectRefusal, fuzz, fuzzDamagedText } from "@confstack/testing/parsers";
import { addYamlText } from "@confstack/yaml";
import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";

const load = (text) => addYamlText(new ConfigurationBuilder(), text).build();
const read = (text) => load(text).toObject();

const SAMPLE = `# settings
base: &base
  host: mail
  port: 25
other: &other { port: 1, tls: on }
smtp:
  <<: [*base, *other]
  Host: "own"
list:
  - !!str null
  - *base
text: |
  one
  two
`;

test.each(["no", "010", "1.10", "0x1F", "1e3", "True", ".inf", "2024-02-01", "12:30", "12345678901234567890"])(
  "%s keeps its text, as a key and as a value",
  (text) => {
    expect(load(`%YAML 1.1\n---\nkey: ${text}\n${text}: x`).get("key")).toBe(text);
    expect(load(`${text}: x`).get(text)).toBe("x");
  },
);

test("only an unquoted null is null", () => {
  expect(read("a:\nb: ~\nc: null\nd: NULL\ne: !!null ''\nf: 'null'\ng: !!str ~\nh: ''\nnull: x\ni: []")).toEqual({
    ...{ a: null, b: null, c: null, d: null, e: null },
    ...{ f: "null", g: "~", h: "", null: "x", i: [] },
  });
});

test("merge keys yield to a mapping's own keys in any case, and to earlier sources", () => {
  expect(read(SAMPLE)).toMatchObject({ list: ["null", { host: "mail", port: "25" }], text: "one\ntwo\n" });
  expect(read(SAMPLE).smtp).toEqual({ Host: "own", port: "25", tls: "on" });
  expect(read('"<<": x')).toEqual({ "<<": "x" });
});

test("a key's line is where it is written, also when it came through an alias", () => {
  const config = load(SAMPLE);
  const lines = { "smtp:host": 8, "smtp:port": 4, "smtp:tls": 5, "list:0": 10, "list:1:host": 3, text: 12 };
  for (const [key, line] of Object.entries(lines)) expect(config.explain(key).location.line, key).toBe(line);
});

const BRACKETS = `hosts: [
  a, # note
  &b b
]
smtp:
  ports: {
    tls: !!str 465
  } # note
  json: |
    {
      "a": [
      ]
    }
  brace: |
    }
last: *b
`;

test.each(["\n", "\r\n", "\r"])("a closing bracket may line up with its key, with %j line ends", (end) => {
  const config = load(BRACKETS.replaceAll("\n", end));
  expect(config.toObject()).toEqual({
    hosts: ["a", "b"],
    smtp: { ports: { tls: "465" }, json: '{\n  "a": [\n  ]\n}\n', brace: "}\n" },
    last: "b",
  });
  expect(config.explain("last").location.line).toBe(16);
  expect(config.providers[0].locate("last").column).toBe(1);
  expect(thrownBy(() => load(`${BRACKETS}x: 'y' z`.replaceAll("\n", end))).location).toMatchObject({
    line: 17,
    column: 8,
  });
});

test("a bracket that falls out of a block of text is not taken into it", () => {
  expect(thrownBy(() => load("a: [\n]\nb: |\n {\n}\n")).location.line).toBe(5);
});

test("a key with a colon in it may be left empty", () => {
  expect(read("Logging:Level:\nb: 1")).toEqual({ Logging: { Level: null }, b: "1" });
});

test("empty documents count for nothing", () => {
  for (const text of ["", "# note", "---\n..."]) expect(read(text)).toEqual({});
  expect(read("---\n---\na: 1\n---\n")).toEqual({ a: "1" });
});

test("an alias means the latest anchor of its name", () => {
  expect(read("a: &x 1\nb: &x [&x 2]\nc: *x").c).toBe("2");
});

test("64 levels load and 65 do not, also when aliases add them up", () => {
  const nest = (levels, inner) => `${"[".repeat(levels)}${inner}${"]".repeat(levels)}`;
  expect(load(`a: ${nest(63, "x")}`).get(`a${":0".repeat(63)}`)).toBe("x");
  expect(thrownBy(() => load(`a: ${nest(64, "x")}`)).code).toBe("LIMIT_EXCEEDED");
  expect(thrownBy(() => load(`a: &a ${nest(40, "x")}\nb: ${nest(40, "*a ")}`)).code).toBe("LIMIT_EXCEEDED");
});

test.each([
  ["a: hunter2", "DUPLICATE_KEY", "duplicate"],
  ["A: hunter2", "DUPLICATE_KEY", "duplicate"],
  ["b: {<<: {}, <<: {}}", "DUPLICATE_KEY", "duplicate"],
  ["<<: hunter2", "PARSE_ERROR", "takes a mapping"],
  ["--- hunter2", "PARSE_ERROR", "second document"],
  ["b: &hunter2 [*hunter2]", "PARSE_ERROR", "inside its own anchor"],
  ["b: *hunter2", "PARSE_ERROR", "in quotes"],
  ["b: &hunter2", "PARSE_ERROR", "in quotes"],
  ["b: !hunter2", "PARSE_ERROR", "in quotes"],
  ["b: !hunter2!x y", "PARSE_ERROR", "in quotes"],
  ["b: !!set {hunter2}", "PARSE_ERROR", "not supported"],
  ["b: {{hunter2}}", "PARSE_ERROR", "must be text"],
  ["b: {c:hunter2}", "PARSE_ERROR", "space after"],
  ["b: \u201chunter2\u201d", "PARSE_ERROR", "curly quote"],
  ["\u00a0\u00a0b: hunter2", "PARSE_ERROR", "no-break space"],
  ["b: @hunter2", "PARSE_ERROR", "in quotes"],
  ["b: %hunter2%", "PARSE_ERROR", "in quotes"],
  ["b: hunter2: x", "PARSE_ERROR", "mapping entry"],
])("refuses %j with its line and cause, and without its text", (line, code, cause) => {
  expectRefusal(() => load(`a: 1\n${line}`), code, cause);
});

test.each(["- a", "a"])("refuses %j at the top level", (text) => {
  expect(() => load(text)).toThrow("top level");
});

test("reads back what the yaml package writes, in every style", () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab1 \n:#-'\"\\&*!~é"), maxLength: 8 }).map((rest) => `v${rest}`);
  const mapping = (value) => fc.dictionary(fc.constantFrom("a", "b", "c d", "null"), value, { minKeys: 1 });
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, text, fc.constant(null), fc.array(tie("value")), mapping(tie("value"))),
  }));
  const style = fc.record({
    collectionStyle: fc.constantFrom("any", "flow"),
    defaultStringType: fc.constantFrom("PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE", "BLOCK_LITERAL"),
    defaultKeyType: fc.constant("PLAIN"),
  });
  const property = fc.property(mapping(value), style, (shared, options) => {
    // The package leaves out the quotes that ":" needs at the end of a line.
    fc.pre(options.defaultStringType.startsWith("QUOTE") || !JSON.stringify(shared).includes(":\\n"));
    const data = { first: shared, alias: shared };
    expect(read(stringify(data, options))).toEqual(data);
  });
  fuzz(property);
});

test("damaged text gives located data or a located error", () => {
  const pieces = [..."[]{}:,-?#&*!|>\"'% \t\n\r\0\ufeff", "<<: ", "*base", "&base ", "\n---\n", "!!map "];
  for (const sample of [SAMPLE, BRACKETS]) fuzzDamagedText({ sample, pieces, load });
});
