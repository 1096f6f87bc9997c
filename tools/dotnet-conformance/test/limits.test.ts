import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { tempDir } from "@confstack/testing";
import { expect, test } from "vitest";

const script = fileURLToPath(new URL("small-heap.js", import.meta.url));
const huge = (piece) => piece.repeat(2e7 / piece.length);
const many = (count, line) => Array.from({ length: count }, (_, index) => line(index, index + 1)).join("");
const entityBomb = many(30, (i, next) => `<!ENTITY e${next} "${`&e${i};`.repeat(9)}">`);
const aliasBomb = many(30, (i, next) => `a${next}: &a${next} [${`*a${i},`.repeat(9)}]\n`);
const mergeChain = many(2e4, (i, next) => `a${next}: &a${next} {<<: *a${i}}\n`);

test.each([
  ["xml", "deep nesting", "LIMIT_EXCEEDED", () => huge("<a>")],
  ["xml", "an entity bomb", "PARSE_ERROR", () => `<!DOCTYPE r [<!ENTITY e0 "x">${entityBomb}]><r>&e30;</r>`],
  ["xml", "a huge key", "LIMIT_EXCEEDED", () => `<r><a name="${huge(":")}"/></r>`],
  ["xml", "a huge value", "loaded", () => `<r><a>${huge("x")}</a></r>`],
  ["ini", "a huge key", "LIMIT_EXCEEDED", () => `${huge(":")}=1`],
  ["ini", "many keys in a huge section", "loaded", () => `[${huge("x")}]\n${many(2e4, (i) => `a${i}=1\n`)}`],
  ["npm", "a huge line", "LIMIT_EXCEEDED", () => `a=\\${huge("x")}`],
  ["yaml", "deep nesting", "LIMIT_EXCEEDED", () => `a: ${huge("[")}`],
  ["yaml", "an alias bomb", "LIMIT_EXCEEDED", () => `a0: &a0 [x]\n${aliasBomb}`],
  ["yaml", "a chain of merges", "LIMIT_EXCEEDED", () => `a0: &a0 {x: 1}\n${mergeChain}`],
  ["yaml", "aliases of a huge value", "LIMIT_EXCEEDED", () => `a: &a ${huge("x")}\nb: [*a, *a]`],
  ["yaml", "a huge tag", "LIMIT_EXCEEDED", () => `a: !${huge("x")}`],
  ["yaml", "100,000 keys in one mapping", "loaded", () => many(1e5, (i) => `a${i}: 1\n`)],
  ["dotenv", "a huge key", "LIMIT_EXCEEDED", () => `${huge("__")}=1`],
])("%s with %s, under a 256 MB heap: %s", (format, _name, outcome, content) => {
  const file = `${tempDir({ file: content() })}/file`;
  const args = ["--max-old-space-size=256", script, format, file];
  expect(execFileSync(process.execPath, args, { encoding: "utf8", timeout: 25_000 })).toBe(outcome);
});
