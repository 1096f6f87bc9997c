import { join } from "node:path";
import { ConfigurationBuilder } from "@confstack/core";
import { addText, decodeText } from "@confstack/file";
import { nextError, promptly, tempDir, thrownBy, writeFiles } from "@confstack/testing";
import { expect, test } from "vitest";
import { load, parsePairs } from "./pairs.js";

test("maxKeys holds for a format that does not count, and a watched file past it keeps its data", async () => {
  const directory = tempDir({ app: "A:B=1" });
  const config = load(join(directory, "app"), { maxKeys: 2, reloadOnChange: true });
  writeFiles(directory, { app: "A:B:C=2" });
  expect([(await promptly(nextError(config))).code, config.get("A:B")]).toEqual(["LIMIT_EXCEEDED", "1"]);
});

test("a format that counts is stopped at the line of the first key too many", () => {
  const format = (text, { countKeys }) => {
    for (const { index } of text.matchAll(/.+/g)) countKeys(index);
    return {};
  };
  expect(
    thrownBy(() => addText(new ConfigurationBuilder(), "a\nb\nc\nd", format, { maxKeys: 2 }).build()),
  ).toMatchObject({
    code: "LIMIT_EXCEEDED",
    location: { line: 3 },
    message: expect.stringContaining("maxKeys"),
  });
});

test.each(["maxKeys", "quietPeriod", "pipeTimeout"])("%s must be an amount", (option) => {
  for (const value of [Number.NaN, -1, "5"])
    expect(thrownBy(() => load("a", { [option]: value })).code).toBe("INVALID_ARGUMENT");
});

test.each(["", undefined])("the path %j is an empty layer if optional, and otherwise an error", (path) => {
  expect(load(path, { optional: true, reloadOnChange: true }).files()).toEqual([]);
  expect(thrownBy(() => load(path)).message).toContain("variable that is not set");
});

test("files() tells which files were looked for", () => {
  const directory = tempDir({ here: "A=1" });
  expect(["here", "gone"].flatMap((name) => load(join(directory, name), { optional: true }).files())).toEqual([
    { path: join(directory, "here"), found: true },
    { path: join(directory, "gone"), found: false },
  ]);
});

test("every key of a long file has its own line, whatever ends the lines", () => {
  const lines = Array.from(
    { length: 20_000 },
    (_, index) => `k${index}=${"é".repeat(index % 7)}${["\n", "\r\n", "\r"][index % 3]}`,
  );
  const config = addText(new ConfigurationBuilder(), lines.join(""), parsePairs).build();
  expect(lines.findIndex((_, index) => config.explain(`K${index}`).location.line !== index + 1)).toBe(-1);
});

test.each(["a", "é", "é€🎉"])("a text of megabytes of %s is decoded whole", (piece) => {
  const text = piece.repeat(1_200_000);
  expect(decodeText(Buffer.from(text), { file: "x" }).text === text).toBe(true);
});

test.each([
  [2 ** 24 - 1, "é", 250_000],
  [2 ** 24, "é", 125_000],
  [2 ** 23, "€", 125_000],
  [2 ** 24, "\\u20ac", 25_000],
])("a text of %i characters and then %s may have %i keys, or as many as maxKeys says", (length, last, limit) => {
  function loadKeys(count, options) {
    const format = (_, { countKeys }) => {
      countKeys(0, count);
      return { a: "1" };
    };
    return addText(new ConfigurationBuilder(), "x".repeat(length) + last, format, options).build();
  }
  expect([loadKeys(limit).get("a"), loadKeys(300_000, { maxKeys: 300_000 }).get("a")]).toEqual(["1", "1"]);
  expect(thrownBy(() => loadKeys(limit + 1)).message).toContain(`limit of ${limit} keys`);
});
