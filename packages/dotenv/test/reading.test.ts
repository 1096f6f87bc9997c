import { ConfigurationBuilder } from "@confstack/core";
import { addDotenvFile } from "@confstack/dotenv";
import { createMemoryFileProvider } from "@confstack/file";
import { tempDir } from "@confstack/testing";
import { expectRefusal, fuzzDamagedText } from "@confstack/testing/parsers";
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

test("a name may be repeated, in any spelling, with the same value", () => {
  expect(load("A=1\nB=2\nA=1").toObject()).toEqual({ A: "1", B: "2" });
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
  ['B="{"hunter2":"#fff"}"', "PARSE_ERROR", "another kind of quotes"],
  ['B="{"a":"hunter2","c":"#fff"}"', "PARSE_ERROR", "another kind of quotes"],
  ["A=hunter2", "DUPLICATE_KEY", "duplicate"],
  ["a=hunter2", "DUPLICATE_KEY", "duplicate"],
])("refuses %j with its line and cause, and without its text", (line, code, cause) => {
  expectRefusal(() => load(`A=1\n${line}`), code, cause);
});

test("damaged text gives a located error, or just what the dotenv package reads", () => {
  fuzzDamagedText({
    sample: SAMPLE,
    // A NUL at the very start would be the sign of UTF-16.
    pieces: [..."=#\\\"'` \t\n\rn", "xx\0", "export ", ": ", "\nX="],
    load,
    check(config, text) {
      // The package skips a name with a colon in it.
      fc.pre(config.entries().every(([key]) => !key.includes(":")));
      expect(config.toObject()).toEqual(dotenv.parse(text));
    },
  });
});
