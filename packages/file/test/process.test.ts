import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { tempDir } from "@confstack/testing";
import { describe, expect, test } from "vitest";

async function run(scenario, { env = {}, limits = "" } = {}) {
  const directory = tempDir({ a: "0", b: "0", "node_modules/deep/file": "" });
  // Compiled code counts as heap, and how much of it there is depends on timing.
  const flags = ["--expose-gc", "--no-opt", "--no-sparkplug"];
  const node = [process.execPath, ...flags, join(import.meta.dirname, "scenarios.js"), scenario, directory];
  const { stdout, stderr } = await promisify(execFile)("sh", ["-c", `${limits} exec "$@"`, "sh", ...node], {
    env: { ...process.env, ...env },
    timeout: 100_000,
  });
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

// The scenarios count descriptors and inotify watches through /proc.
describe.runIf(process.platform === "linux")("in a process of its own", { timeout: 120_000 }, () => {
  test("four watched files in one folder share one watch, and the process exits by itself", async () => {
    expect(await run("shared")).toEqual({ watches: 1 });
  });

  test("DOTNET_USE_POLLING_FILE_WATCHER polls and takes no watch", async () => {
    expect(await run("shared", { env: { DOTNET_USE_POLLING_FILE_WATCHER: "true" } })).toEqual({ watches: 0 });
  });

  test("when the system refuses a watcher, it polls and says so once", async () => {
    expect(await run("refused", { limits: "ulimit -n 128;" })).toEqual({ reports: ["EMFILE"], values: ["1", "1"] });
  });

  test("1,000 build-and-dispose cycles leak no descriptors, watches, listeners or memory", async () => {
    const { heapGrowth, ...leaks } = await run("cycles");
    expect(leaks).toEqual({ descriptors: 0, watches: 0, listeners: 0, survivors: 0 });
    expect(heapGrowth).toBeLessThan(1_000_000);
  });
});
