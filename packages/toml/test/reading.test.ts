import { ConfigurationBuilder } from "@confstack/core";
import { thrownBy } from "@confstack/testing";
import { expectRefusal, fuzzDamagedText, nodeTypes } from "@confstack/testing/parsers";
import { addTomlText } from "@confstack/toml";
import { parse } from "smol-toml";
import { parseTOML } from "toml-eslint-parser";
import { expect, test } from "vitest";

const load = (text, options) => addTomlText(new ConfigurationBuilder(), text, options).build();

const SAMPLE = String.raw`# shop
version = 1.10
"Smtp:Host" = 'C:\mail' # note
[db . "a.b"]
started = 1979-05-27 07:32:00.50-07:00
limits = { max = 1_000, at.most = [0x1F, +inf, true] }
note = """
one \
  two\t"""""
[[servers]]
name = "caf\u00e9"
[[servers]]
ports = [
  80, # web
  [443],
]
[servers.tls]
key = '''
a'b'''
[db]
__proto__ = 07:32:00
`;

test("values keep their text, and tables and lists nest", () => {
  expect(
    load(SAMPLE)
      .entries()
      .filter(([, value]) => value !== undefined),
  ).toEqual([
    ["db:a.b:limits:at:most:0", "0x1F"],
    ["db:a.b:limits:at:most:1", "+inf"],
    ["db:a.b:limits:at:most:2", "true"],
    ["db:a.b:limits:max", "1_000"],
    ["db:a.b:note", 'one two\t""'],
    ["db:a.b:started", "1979-05-27 07:32:00.50-07:00"],
    ["db:__proto__", "07:32:00"],
    ["servers:0:name", "café"],
    ["servers:1:ports:0", "80"],
    ["servers:1:ports:1:0", "443"],
    ["servers:1:tls:key", "a'b"],
    ["Smtp:Host", "C:\\mail"],
    ["version", "1.10"],
  ]);
});

test.each([
  ["version", 2],
  ["DB:A.B:limits:at:most:1", 6],
  ["servers:1:ports:1:0", 15],
  ["servers:1:tls:key", 18],
])("%s has its line", (key, line) => {
  expect(load(SAMPLE).explain(key).location.line).toBe(line);
});

test("numbers and booleans keep their type, and dates and strings have none", () => {
  const config = load('a = 12345678901234567890\nb = false\nc = "1"\nd = 2024-01-31\ne = 1e-3');
  expect(nodeTypes(config)).toEqual({ a: "number", b: "boolean", c: undefined, d: undefined, e: "number" });
  expect(config.get("a")).toBe("12345678901234567890");
});

test("CRLF gives the same values, also in a string of several lines", () => {
  const text = `${SAMPLE}text = """a\nb"""`;
  expect(load(text.replaceAll("\n", "\r\n")).toObject()).toEqual(load(text).toObject());
});

test("a later list replaces an earlier one when the builder says so", () => {
  const builder = addTomlText(new ConfigurationBuilder({ arrays: "replace" }), "[[s]]\na = 1\n[[s]]\na = 2");
  expect(addTomlText(builder, "[[s]]\nb = 3").build().toObject()).toEqual({ s: [{ b: "3" }] });
});

test.each([
  ['a = "hunter2"', "DUPLICATE_KEY", "duplicate"],
  ['A = "hunter2"', "DUPLICATE_KEY", "duplicate"],
  ["[a]", "DUPLICATE_KEY", "duplicate"],
  ["b = hunter2", "PARSE_ERROR", "Text goes in quotes"],
  ["b = \u201chunter2\u201d", "PARSE_ERROR", "curly quote"],
  ['b = "C:\\hunter2"', "PARSE_ERROR", "single quotes"],
  ['b: "hunter2"', "PARSE_ERROR", 'in place of ":"'],
  ['b =\u00a0"hunter2"', "PARSE_ERROR", "no-break space"],
  ["b = True", "PARSE_ERROR", "lower case"],
  ["b = null", "PARSE_ERROR", "no null"],
  ["b =", "PARSE_ERROR", "no value"],
  ["b = 1,5", "PARSE_ERROR", "decimal point"],
  ["; hunter2", "PARSE_ERROR", "Comments start with #"],
  ["b = 1\rc = 2", "PARSE_ERROR", "CR alone"],
  ['max size = "hunter2"', "PARSE_ERROR", "key with spaces"],
  [`b = ${"[".repeat(64)}${"]".repeat(64)}`, "LIMIT_EXCEEDED", "64 levels"],
  [`${"b.".repeat(64)}c = 1`, "LIMIT_EXCEEDED", "64 levels"],
])("refuses %j with its line and cause, and without its text", (line, code, cause) => {
  expectRefusal(() => load(`a = 1\n${line}`), code, cause);
});

test("a table that many dotted keys share counts once toward maxKeys", () => {
  const text = "a.x = 1\nb.x = 1\na.y = 1\nb.y = 1";
  expect(load(text, { maxKeys: 6 }).get("b:y")).toBe("1");
  expect(thrownBy(() => load(text, { maxKeys: 5 }))).toMatchObject({ code: "LIMIT_EXCEEDED", location: { line: 4 } });
});

/** Every value with its line, from the tree of another parser. */
function valuesByOtherParser(text) {
  const values = [];
  const namesOf = (key) => key.keys.map((part) => part.name ?? part.value);
  function visit(node, path, line) {
    if (node.type === "TOMLKeyValue") visit(node.value, [...path, ...namesOf(node.key)], node.loc.start.line);
    else if (node.type === "TOMLArray")
      node.elements.forEach((item, at) => void visit(item, [...path, at], item.loc.start.line));
    else if (node.type !== "TOMLValue") for (const child of node.body) visit(child, node.resolvedKey ?? path);
    else values.push([path.join(":"), node.kind === "string" ? node.value : text.slice(...node.range), line]);
  }
  visit(parseTOML(text, { tomlVersion: "1.1" }), []);
  return values;
}

const PIECES = [..."[]{}=,.#\"'\\ \t\n_-:1a", '"""', "'''", "[[servers]]\n", "[db]\n", "x = 1\n"];

test("damaged text gives a located error, or the values and lines that toml-eslint-parser finds", () => {
  let compared = 0;
  function check(config, text) {
    let expected;
    try {
      expected = valuesByOtherParser(text);
    } catch {
      // It is stricter about dates than our parser.
      return;
    }
    compared++;
    const found = config.entries().filter(([, value]) => typeof value === "string" && value);
    expect(found).toHaveLength(expected.filter(([, value]) => value).length);
    for (const [key, value, line] of expected) {
      expect([key, config.get(key), config.explain(key).location.line]).toEqual([key, value, line]);
    }
  }
  function loadIfValid(text) {
    try {
      return load(text);
    } catch (error) {
      if (error.code === "PARSE_ERROR") expect(() => parse(text, { integersAsBigInt: true })).toThrow();
      throw error;
    }
  }
  fuzzDamagedText({ sample: SAMPLE, pieces: PIECES, load: loadIfValid, check });
  expect(compared).toBeGreaterThan(100);
});

test.each([
  "[t]\n[t]",
  "t = {}\n[t.u]",
  "t = [{}]\n[t.u]",
  "t = []\n[[t]]",
  "t = { u = 1 }\nt.v = 2",
  "[t]\nu.v = 1\n[t.u]",
  "[t.u]\n[t]\nu.v = 1",
  "[t] u = 1",
  '"""t""" = 1',
  "t = [{ u = 01 }]",
  "t = 1 # \u0001",
  "t = 1\ru = 2",
])("%j is refused, though each of its parts can be read", (text) => {
  expect(() => load(text)).toThrow(/:\d+:\d+: /);
});
