import { closeSync, mkdirSync, openSync, renameSync, rmSync, symlinkSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { ConfigurationBuilder } from "@confstack/core";
import { nextError, promptly, tempDir, valueBecomes, writeFiles } from "@confstack/testing";
import { relink, swapKubernetesData } from "@confstack/testing/mounts";
import { describe, expect, test } from "vitest";
import { addPairsFile, load } from "./pairs.js";

function watch(file, options = {}, builder = undefined) {
  const config = load(file, { reloadOnChange: true, ...options }, builder);
  const seen = [];
  const errors = [];
  config.onChange(() => seen.push(config.get("V")));
  config.onError((error) => errors.push(error.code));
  return { config, seen, errors, until: (value) => promptly(valueBecomes(config, "V", value)) };
}

const ROUNDS = ["1", "2", "3", "4", "5"];

const SAVES = {
  "a plain write": (file, text) => writeFileSync(file, text),
  "a rename over the file": (file, text) => {
    writeFileSync(`${file}.tmp`, text);
    renameSync(`${file}.tmp`, file);
  },
  // These two pauses are the slow editor under test, not a wait for the watcher.
  "a truncation, then a slow write": async (file, text) => {
    const descriptor = openSync(file, "w");
    await pause(60);
    writeSync(descriptor, text);
    closeSync(descriptor);
  },
  "a deletion, then a slow re-creation": async (file, text) => {
    rmSync(file);
    await pause(60);
    writeFileSync(file, text);
  },
  "removing and re-creating the folder": (file, text) => {
    rmSync(join(file, ".."), { recursive: true });
    writeFiles(join(file, ".."), { app: text });
  },
  "removing and re-creating two folders": (file, text) => {
    rmSync(join(file, "../.."), { recursive: true });
    writeFiles(join(file, ".."), { app: text });
  },
  "renaming another folder into place": (file, text) => {
    const folder = join(file, "..");
    writeFiles(`${folder}.new`, { app: text });
    renameSync(folder, `${folder}.${text}`);
    renameSync(`${folder}.new`, folder);
  },
};

describe.each([
  ["events", false],
  ["polling", 20],
])("by %s", (_, polling) => {
  test.each(Object.keys(SAVES))("%s gives one notification each time, and no flicker", async (name) => {
    const file = join(tempDir({ "a/b/app": "V=0" }), "a/b/app");
    const { seen, errors, until } = watch(file, { optional: true, polling });
    for (const round of ROUNDS) {
      await SAVES[name](file, `V=${round}`);
      await until(round);
    }
    expect([seen, errors]).toEqual([ROUNDS, []]);
  });

  test("Kubernetes swaps of ..data", async () => {
    const directory = tempDir();
    swapKubernetesData(directory, { app: "V=0" });
    const { seen, errors, until } = watch(join(directory, "app"), { polling });
    for (const round of ROUNDS) {
      swapKubernetesData(directory, { app: `V=${round}` });
      await until(round);
    }
    expect([seen, errors]).toEqual([ROUNDS, []]);
  });

  test.each([
    ["the file", "link", (round) => `${round}/app`],
    ["its folder", "link/app", (round) => round],
  ])("a symlink to %s, pointed elsewhere and then edited there", async (_, path, target) => {
    const directory = tempDir(Object.fromEntries(["0", ...ROUNDS].map((round) => [`${round}/app`, `V=${round}`])));
    symlinkSync(target("0"), join(directory, "link"));
    const { until, seen } = watch(join(directory, path), { polling });
    for (const round of ROUNDS) {
      relink(target(round), join(directory, "link"));
      await until(round);
      writeFiles(directory, { [`${round}/app`]: `V=${round} edited` });
      await until(`${round} edited`);
    }
    expect(seen).toHaveLength(10);
  });

  test("parent folders that are missing at the start, and go missing again", async () => {
    const directory = tempDir();
    const { until, seen } = watch(join(directory, "a/b/c/app"), { optional: true, polling });
    for (const round of ["1", "2"]) {
      mkdirSync(join(directory, "a"));
      await pause(50);
      writeFiles(directory, { "a/b/c/app": `V=${round}` });
      await until(round);
      rmSync(join(directory, "a"), { recursive: true });
      await until(undefined);
    }
    expect(seen).toEqual(["1", undefined, "2", undefined]);
  });
});

test("the same content, or a neighbour's change, notifies nobody", async () => {
  const directory = tempDir({ app: "V=0", marker: "V=0" });
  const { seen, until } = watch(join(directory, "app"));
  const marker = watch(join(directory, "marker"));
  for (const round of ROUNDS) {
    writeFiles(directory, { app: "V=0", marker: `V=${round}` });
    await marker.until(round);
  }
  writeFiles(directory, { app: "V=end" });
  await until("end");
  expect(seen).toEqual(["end"]);
});

test("of many quick writes the last wins", async () => {
  const file = join(tempDir({ app: "V=0" }), "app");
  const { seen, until } = watch(file);
  for (let write = 1; write <= 200; write++) {
    writeFileSync(file, `V=${write}`);
    await pause(write % 7);
  }
  await until("200");
  expect(seen.map(Number)).toEqual(seen.map(Number).sort((a, b) => a - b));
});

test.each([0, 10, 24, 26, 28, 32, 45])(
  "a write %i ms after build, while the watcher starts, is seen",
  async (delay) => {
    const file = join(tempDir({ app: "V=0" }), "app");
    const { until, seen } = watch(file);
    if (delay) await pause(delay);
    writeFileSync(file, "V=1");
    await until("1");
    expect(seen).toEqual(["1"]);
  },
);

test("a write that lands during a read is seen", async () => {
  const file = join(tempDir({ app: "V=0" }), "app");
  const builder = new ConfigurationBuilder().addTransform((merged) => {
    if (merged.get("V") === "1") writeFileSync(file, "V=2");
    return [];
  });
  const { until, seen } = watch(file, {}, builder);
  writeFileSync(file, "V=1");
  await until("2");
  expect(seen).toEqual(["1", "2"]);
});

test("removed keys let the lower layer show through", async () => {
  const directory = tempDir({ base: "V=lower", app: "V=upper\nW=1" });
  const { until, config } = watch(
    join(directory, "app"),
    {},
    addPairsFile(new ConfigurationBuilder(), join(directory, "base"), {}),
  );
  writeFiles(directory, { app: "X=1" });
  await until("lower");
  expect(config.toObject()).toEqual({ V: "lower", X: "1" });
});

test("a broken or deleted required file keeps its data, is reported once, and recovers", async () => {
  const file = join(tempDir({ app: "V=0" }), "app");
  const { config, seen, errors, until } = watch(file);
  for (const damage of [() => writeFileSync(file, "broken"), () => rmSync(file), () => mkdirSync(file)]) {
    damage();
    await promptly(nextError(config));
    expect(config.get("V")).toBe("0");
  }
  rmSync(file, { recursive: true });
  writeFileSync(file, "V=1");
  await until("1");
  expect([seen, errors]).toEqual([["1"], ["PARSE_ERROR", "FILE_NOT_FOUND", "NOT_A_FILE"]]);
});

test("the backstop poll sees a swapped grandparent folder, which gives no event", async () => {
  const directory = tempDir({ "current/conf/app": "V=0", "next/conf/app": "V=2" });
  const { config, until } = watch(join(directory, "current/conf/app"));
  writeFiles(directory, { "current/conf/app": "V=1" });
  await until("1");
  renameSync(join(directory, "current"), join(directory, "old"));
  renameSync(join(directory, "next"), join(directory, "current"));
  await valueBecomes(config, "V", "2");
  writeFiles(directory, { "current/conf/app": "V=3" });
  await until("3");
  expect(config.get("V")).toBe("3");
});
