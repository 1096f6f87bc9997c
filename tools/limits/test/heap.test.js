import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { tempDir } from "@confstack/testing";
import { expect, test } from "vitest";

// A sample, since all the cases take some minutes: node tools/limits/heap.js.
test.each([
  ["json: millions of items", "LIMIT_EXCEEDED"],
  ["yaml: a million keys", "LIMIT_EXCEEDED"],
  ["xml: a million keys", "LIMIT_EXCEEDED"],
  ["toml: a million keys", "LIMIT_EXCEEDED"],
  ["dotenv: millions of sections", "LIMIT_EXCEEDED"],
  ["ini: flat keys", "loaded"],
])("in a 256 MB heap, %s gives %s at the start and on reload", { timeout: 300_000 }, async (name, outcome) => {
  const { stdout } = await promisify(execFile)(process.execPath, [
    join(import.meta.dirname, "../heap.js"),
    `^${name}$`,
  ]);
  expect(stdout).toContain(`${name} -> ${outcome} (`);
});

const printed = "[settings from before a reload]";

test.each([
  ["integers", { now: 3, atStart: 0, printed }],
  ["objects", { now: { a: 3, b: 3, c: 3 }, atStart: { a: 0, b: 0, c: 0 }, printed }],
  ["smallObjects", { now: { a: 3 }, atStart: { a: 0 }, printed }],
  ["shortLists", { now: [3], atStart: [0], printed }],
  ["defaults", { now: { a: 3, b: 1 }, atStart: { a: 0, b: 1 }, printed }],
  ["keptPart", { kept: 1, printed: ["{ port: 2, password: '***' }", printed] }],
  ["longLine", "LIMIT_EXCEEDED"],
  ["scatteredEdits", { kept: 1, printed: "{ port: 1, password: '***' }" }],
])("through defineSettings in a 256 MB heap: %s", { timeout: 300_000 }, async (name, outcome) => {
  const script = join(import.meta.dirname, "../settings.js");
  const args = ["--max-old-space-size=256", "--expose-gc", script, name, tempDir()];
  const { stdout } = await promisify(execFile)(process.execPath, args);
  expect(JSON.parse(stdout)).toEqual(outcome);
});
