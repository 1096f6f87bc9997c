import { join } from "node:path";
import { ConfigurationBuilder } from "@confstack/core";
import { parseText } from "@confstack/file";
import { addJsonFile, addJsonText, parseJsonValue } from "@confstack/json";
import { tempDir, thrownBy } from "@confstack/testing";
import { expect, test } from "vitest";

const read = (text) => addJsonText(new ConfigurationBuilder(), text).build();

test("comments, trailing commas and a byte order mark are allowed", () => {
  const config = read('\ufeff// top\n{ /* a */ "Url" /* b */ : "http://x/*y*/", "List": [1, 2,], } // end');
  expect(config.toObject()).toEqual({ Url: "http://x/*y*/", List: ["1", "2"] });
});

test("numbers and booleans keep their text, and escapes are decoded", () => {
  const config = read('{"A": [1.10, -0, 2E+5, 98765432109876543210, true, null, "\\u00e9\\ud83c\\udf89\\n\\/"]}');
  expect(config.toObject().A).toEqual(["1.10", "-0", "2E+5", "98765432109876543210", "true", null, "é🎉\n/"]);
});

test("a repeated section merges", () => {
  expect(read('{"A": {"X": 1}, "A": {"Y": 2}, "a:Z": 3}').toObject()).toEqual({ A: { X: "1", Y: "2", Z: "3" } });
});

test("every key has its line, array items included", () => {
  const config = read('{\n"A": {\n/* one\ntwo */ "B": 1,\n"List": [\n"x",\n{ "C":\n2 }]}}');
  expect(["A:B", "a:list:0", "A:List:1:C"].map((key) => config.explain(key).location.line)).toEqual([4, 6, 7]);
});

test.each([
  ['{"A": 1,\n "A": 2}', "DUPLICATE_KEY", 2, 2, 'key "A" is a duplicate'],
  ['{"A": {"B": 1},\n  "a:b": 2}', "DUPLICATE_KEY", 2, 3, 'key "a:b" is a duplicate'],
  ["", "PARSE_ERROR", 1, 1, "an object at the top level"],
  ["// nothing", "PARSE_ERROR", 1, 11, "the text ends here"],
  ["[1]", "PARSE_ERROR", 1, 1, "an object at the top level"],
  ['{"A": "hunter2"\n "B": 2}', "PARSE_ERROR", 2, 2, 'expected "," or "}"'],
  ['{"A": hunter2}', "PARSE_ERROR", 1, 7, "expected a value"],
  ['{"A": \u201chunter2\u201d}', "PARSE_ERROR", 1, 7, "curly quote"],
  ['{"A": "C:\\hunter2"}', "PARSE_ERROR", 1, 10, "backslash"],
  ['{"A": "hunter2\n}', "PARSE_ERROR", 1, 15, "the line ends here"],
  ['{"A": 007}', "PARSE_ERROR", 1, 7, "cannot start with 0"],
  ['{"A": [,]}', "PARSE_ERROR", 1, 8, "expected a value"],
  ["{} {}", "PARSE_ERROR", 1, 4, "nothing more"],
  ["{ /* hunter2", "PARSE_ERROR", 1, 3, "never closed"],
  [`{"A":${"[".repeat(64)}`, "LIMIT_EXCEEDED", 1, 69, "64 levels"],
])("%j is refused with its place and cause, and without its text", (text, code, line, column, cause) => {
  const file = join(tempDir({ "app.json": text }), "app.json");
  const error = thrownBy(() => addJsonFile(new ConfigurationBuilder(), file).build());
  expect(error).toMatchObject({ code, location: { file, line, column } });
  expect(error.message).toContain(`${file}:${line}:${column}: `);
  expect(error.message).toContain(cause);
  expect(error.message).not.toContain("hunter2");
});

test("a duplicate in a file under the base path is reported with the full path", () => {
  const directory = tempDir({ "app.json": '{"A": 1, "a": 2}' });
  const error = thrownBy(() => addJsonFile(new ConfigurationBuilder().setBasePath(directory), "app.json").build());
  expect(error.message).toContain(`${join(directory, "app.json")}:1:10: `);
});

test("parseJsonValue takes any value at the top", () => {
  expect(["1.50", '"x"', "[true]", "null"].map((text) => parseText(text, parseJsonValue))).toEqual([
    "1.50",
    "x",
    ["true"],
    null,
  ]);
});
