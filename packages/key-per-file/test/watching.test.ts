import { renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { ConfigurationBuilder } from "@confstack/core";
import { addKeyPerFile } from "@confstack/key-per-file";
import { disposeAfter, nextChange, promptly, tempDir, valueBecomes, writeFiles } from "@confstack/testing";
import { relink, swapKubernetesData } from "@confstack/testing/mounts";
import { describe, expect, test } from "vitest";

const pair = (value) => ({ A: value, B: value });

const UPDATES = {
  "plain writes": (mount, value) => writeFiles(mount, pair(value)),
  "renames over the files": (mount, value) => {
    for (const name of ["A", "B"]) {
      writeFiles(mount, { ".tmp": value });
      renameSync(join(mount, ".tmp"), join(mount, name));
    }
  },
  "a slow delete and re-create": async (mount, value) => {
    rmSync(join(mount, "A"), { force: true });
    await pause(60);
    writeFiles(mount, pair(value));
  },
  "a slow truncate and write": async (mount, value) => {
    if (value !== "0") writeFileSync(join(mount, "A"), "");
    await pause(60);
    writeFiles(mount, pair(value));
  },
  "Kubernetes swaps": (mount, value) => {
    writeFiles(mount, { "..keep": "" });
    swapKubernetesData(mount, pair(value));
  },
  "a re-created folder": (mount, value) => {
    rmSync(mount, { recursive: true, force: true });
    writeFiles(mount, pair(value));
  },
  "a symlinked folder pointed elsewhere": (mount, value) => {
    writeFiles(`${mount}${value}`, pair(value));
    relink(`${mount}${value}`, mount);
  },
};

describe.each([
  ["events", false],
  ["polling", 20],
])("by %s", (_, polling) => {
  const watch = (mount) =>
    disposeAfter(
      addKeyPerFile(new ConfigurationBuilder(), mount, { reloadOnChange: true, optional: true, polling }).build(),
    );

  test.each(Object.keys(UPDATES))(
    "%s: one whole change each time, from a folder missing at the start",
    async (name) => {
      const mount = join(tempDir(), "mount");
      const config = watch(mount);
      const seen = [];
      config.onChange(() => seen.push(config.toObject()));
      const values = ["0", "1", "2", "3"];
      for (const value of values) {
        await UPDATES[name](mount, value);
        await promptly(valueBecomes(config, "A", value));
      }
      expect(seen).toEqual(values.map(pair));
    },
  );

  test("an edit to the target of a linked file, and a removed key", async () => {
    const directory = tempDir({ "elsewhere/target": "0", "mount/B": "0" });
    symlinkSync("../elsewhere/target", join(directory, "mount/A"));
    const config = watch(join(directory, "mount"));
    for (const value of ["1", "2", "3"]) {
      writeFiles(directory, { "elsewhere/target": value });
      await promptly(valueBecomes(config, "A", value));
    }
    rmSync(join(directory, "mount/B"));
    expect(await promptly(nextChange(config))).toEqual(["B"]);
  });
});

test("half a value is not published", async () => {
  const mount = tempDir({ Password: "old" });
  const config = disposeAfter(addKeyPerFile(new ConfigurationBuilder(), mount, { reloadOnChange: true }).build());
  const change = nextChange(config);
  writeFileSync(join(mount, "Password"), "hun");
  await pause(100);
  writeFileSync(join(mount, "Password"), "ter2", { flag: "a" });
  await promptly(change);
  expect(config.get("Password")).toBe("hunter2");
});
