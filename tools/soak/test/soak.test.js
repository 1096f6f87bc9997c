import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";

test("a brief soak keeps every guarantee", { timeout: 120_000 }, async () => {
  const { stdout } = await promisify(execFile)(process.execPath, [
    "--expose-gc",
    join(import.meta.dirname, "../main.js"),
    "--writes",
    "500",
  ]);
  const result = JSON.parse(stdout);
  expect(result).toMatchObject({ mixedReads: 0, invalidValues: 0, stepsBack: 0, finalStateIsFresh: true });
  expect(result.changes).toBeGreaterThan(10);
  expect(Object.keys(result.errors).length).toBeGreaterThan(1);
  expect(result.wholeSaves).toHaveLength(14);
  expect(result.wholeSaves.filter(({ changes, partial }) => !changes || partial)).toEqual([]);
});
