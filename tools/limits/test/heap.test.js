import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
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
