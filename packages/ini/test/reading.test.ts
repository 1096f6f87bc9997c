import { ConfigurationBuilder } from "@confstack/core";
import { addIniText } from "@confstack/ini";
import { thrownBy } from "@confstack/testing";
import { expectRefusal, fuzz, fuzzDamagedText } from "@confstack/testing/parsers";
import fc from "fast-check";
import ini from "ini";
import { expect, test } from "vitest";

// Which keys the default dialect gives is tested against .NET's own answers, in tools/dotnet-conformance.

const load = (text, dialect) => addIniText(new ConfigurationBuilder(), text, { dialect }).build();

const SAMPLE = String.raw`; settings
verbose ; a = bare key
price = '1.50'
[db.main] # note
url = "a;b\tc" ; note
colour = \#fff # note
hosts[] = one
hosts[] = two
[Acme\.Web]
__proto__ = null
empty = ; nothing`;

test("a connection string arrives whole by default", () => {
  expect(load("Db=Server=x;Database=y").get("Db")).toBe("Server=x;Database=y");
});

test("the npm dialect has comments, escapes, lists, bare keys and dotted sections", () => {
  const config = load(SAMPLE, "npm");
  expect(config.entries().filter(([, value]) => value !== undefined)).toEqual([
    ["Acme.Web:empty", ""],
    ["Acme.Web:__proto__", "null"],
    ["db:main:colour", "#fff"],
    ["db:main:hosts:0", "one"],
    ["db:main:hosts:1", "two"],
    ["db:main:url", "a;b\tc"],
    ["price", "1.50"],
    ["verbose", "true"],
  ]);
  expect(config.explain("db:main:hosts:1").location.line).toBe(8);
});

test.each([
  ["dotnet", "hunter2", "PARSE_ERROR", "key=value"],
  ["dotnet", 'b="hunter2" ; note', "PARSE_ERROR", "line of its own"],
  ["dotnet", "a=hunter2", "DUPLICATE_KEY", "duplicate"],
  ["npm", "a=hunter2", "DUPLICATE_KEY", "duplicate"],
  ["npm", "a[]=hunter2", "DUPLICATE_KEY", "with and without []"],
  ["npm", "b=Server=x;Password=hunter2", "PARSE_ERROR", "cut the text short"],
  ["npm", "b = #hunter2", "PARSE_ERROR", "cut the text short"],
  ["npm", 'b="C:\\hunter2"', "PARSE_ERROR", "backslash"],
  ["npm", "b=\u201chunter2\u201d", "PARSE_ERROR", "curly quotes"],
  ["dotnet", 'b="hunter2\u201d', "PARSE_ERROR", "curly quotes"],
  ["npm", 'b=\u201chunter2"', "PARSE_ERROR", "curly quotes"],
  ["dotnet", "\u200bb=hunter2", "PARSE_ERROR", "invisible"],
  ["npm", "b: hunter2", "PARSE_ERROR", "key=value"],
  ["npm", "=hunter2", "PARSE_ERROR", "key=value"],
])("the %s dialect refuses %s with its line and cause, and without its text", (dialect, line, code, cause) => {
  expectRefusal(() => load(`a=1\n${line}`, dialect), code, cause);
});

test("refuses an unknown dialect", () => {
  expect(thrownBy(() => load("", "php")).code).toBe("INVALID_ARGUMENT");
});

test("the npm dialect reads what the ini package writes as that package does", () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab1 =;#\\\"'[\n"), maxLength: 6 }).map((rest) => `v${rest}`);
  const name = fc.constantFrom("a", "b", "c.d", "e f");
  const value = fc.oneof(text, fc.array(text, { minLength: 1 }));
  const data = fc.record({ top: value, section: fc.record({ inner: fc.dictionary(name, value, { minKeys: 1 }) }) });
  const property = fc.property(data, (written) => {
    const file = ini.stringify(written);
    // The package does not escape a backslash before ; or #, and then cuts its own value short.
    fc.pre(!/\\\\[;#]/.test(file));
    expect(load(file, "npm").toObject()).toEqual(ini.parse(file));
  });
  fuzz(property);
});

test.each([
  ["dotnet", '; note\na = 1\n[s] ; note\nb = "x"\r\nc:d = Server=x;y\n[t]\ne ='],
  ["npm", SAMPLE],
])("damaged text in the %s dialect gives located data or a located error", (dialect, sample) => {
  const pieces = [..."[]=;#\\\"':. \n\r\0\u2028\ufeff\ud800", "[]", "hosts", "[a]", "__proto__"];
  fuzzDamagedText({ sample, pieces, load: (text) => load(text, dialect) });
});
