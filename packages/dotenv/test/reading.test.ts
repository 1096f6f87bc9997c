import { ConfigurationBuilder } from "@confstack/core";
import { addDotenvFile } from "@confstack/dotenv";
import { createMemoryFileProvider } from "@confstack/file";
import { tempDir, thrownBy } from "@confstack/testing";
import dotenv from "dotenv";
import fc from "fast-check";
import { expect, test } from "vitest";

function load(text, options) {
  const fileProvider = createMemoryFileProvider({ ".env": text });
  return addDotenvFile(new ConfigurationBuilder(), ".env", { fileProvider, ...options }).build();
}

const SAMPLE = `# settings
PLAIN = two words # note
export DOUBLE="a\\nb # c" # note
SINGLE='C:\\new\\'
LINES=\`one\r
two\`
EMPTY=
COLON: 010
OBJECT="{"a":1}"
LITERAL=\${PLAIN}`;

test("reads every form, and knows each one's line", () => {
  const config = load(SAMPLE);
  expect(config.toObject()).toEqual({
    PLAIN: "two words",
    DOUBLE: "a\nb # c",
    SINGLE: "C:\\new\\",
    LINES: "one\ntwo",
    EMPTY: "",
    COLON: "010",
    OBJECT: '{"a":1}',
    LITERAL: "${PLAIN}",
  });
  expect(config.explain("empty").location.line).toBe(7);
});

test("reads .env by default, and leaves process.env alone", () => {
  const before = { ...process.env };
  const builder = new ConfigurationBuilder().setBasePath(tempDir({ ".env": "ONLY_IN_THE_FILE=1\nPATH=x" }));
  expect(addDotenvFile(builder).build().toObject()).toEqual({ ONLY_IN_THE_FILE: "1", PATH: "x" });
  expect({ ...process.env }).toEqual(before);
});

test("names follow the rules of environment variables", () => {
  expect(load("Smtp__Port=25\nSQLCONNSTR_Db=x").toObject()).toEqual({
    Smtp: { Port: "25" },
    ConnectionStrings: { Db: "x", Db_ProviderName: "System.Data.SqlClient" },
  });
  const mapName = (key) => key.replaceAll("_", ".");
  expect(load("app_a_b=1\nOTHER=2", { prefix: "APP_", mapName }).toObject()).toEqual({ "a.b": "1" });
});

test("two spellings of a name may give the same value", () => {
  expect(load("HTTP_PROXY=x\nhttp_proxy=x").toObject()).toEqual({ HTTP_PROXY: "x" });
});

test.each([
  ["hunter2", "PARSE_ERROR", "NAME=value"],
  ["MY NAME=hunter2", "PARSE_ERROR", "NAME=value"],
  ["B\u200b=hunter2", "PARSE_ERROR", "invisible"],
  ["B=hunter2#x", "PARSE_ERROR", "in quotes"],
  ["B=#hunter2", "PARSE_ERROR", "in quotes"],
  ['B="hunter2\nC="x"', "PARSE_ERROR", 'closing "'],
  ['B="hunter2" more', "PARSE_ERROR", 'closing "'],
  ['B="hunter2\u201d', "PARSE_ERROR", "curly quote"],
  ["B=\u201chunter2\u201d", "PARSE_ERROR", "curly quote"],
  ["A=hunter2", "DUPLICATE_KEY", "duplicate"],
  ["a=hunter2", "DUPLICATE_KEY", "duplicate"],
])("refuses %j with its line and cause, and without its text", (line, code, cause) => {
  const error = thrownBy(() => load(`A=1\n${line}`));
  expect(error).toMatchObject({ code, location: { line: 2 }, message: expect.stringContaining(cause) });
  expect(error.message).not.toContain("hunter2");
});

test("damaged text gives a located error, or just what the dotenv package reads", () => {
  const piece = fc.constantFrom("", ..."=#\\\"'` \t\n\r\0n", "export ", ": ", "\nX=");
  const edits = fc.array(fc.tuple(fc.nat(SAMPLE.length), fc.nat(8), piece), { minLength: 1, maxLength: 3 });
  const property = fc.property(edits, (list) => {
    const text = list.reduce((old, [at, cut, added]) => old.slice(0, at) + added + old.slice(at + cut), SAMPLE);
    // A NUL at the very start is the sign of UTF-16.
    fc.pre(!text.slice(0, 2).includes("\0"));
    let config;
    try {
      config = load(text);
    } catch (error) {
      expect(error.code).toMatch(/^(PARSE_ERROR|DUPLICATE_KEY)$/);
      expect(error.location.line).toBeGreaterThan(0);
      return;
    }
    // The package skips a name with a colon in it.
    fc.pre(config.entries().every(([key]) => !key.includes(":")));
    expect(config.toObject()).toEqual(dotenv.parse(text));
  });
  fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 2000) });
});
