import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { beforeAll, describe, expect, test } from "vitest";
import { CASES } from "../cases.js";

describe.skipIf(process.platform === "win32")("under a 256 MB heap", () => {
  let results;
  beforeAll(async () => {
    const args = ["--max-old-space-size=256", "--expose-gc", join(import.meta.dirname, "../main.js")];
    results = JSON.parse((await promisify(execFile)(process.execPath, args, { timeout: 110_000 })).stdout);
  }, 120_000);

  // Processor time, not the clock's, so that a busy machine does not fail it.
  test.each(CASES)("%s gives %s in time", (name, expected, _prepare, allowed = 1000) => {
    const result = results.find((each) => each.name === name);
    expect(result.outcome).toBe(expected);
    expect(result.milliseconds).toBeLessThan(allowed);
    expect(result.messageLength).toBeLessThan(20_000);
  });
});
