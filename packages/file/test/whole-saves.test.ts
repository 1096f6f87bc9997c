import { appendFileSync, renameSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { ConfigurationBuilder } from "@confstack/core";
import { addFile, createLiveReader, createMemoryFileProvider, diskFileProvider } from "@confstack/file";
import { disposeAfter, nextError, promptly, tempDir, valueBecomes, writeFiles } from "@confstack/testing";
import { swapKubernetesData } from "@confstack/testing/mounts";
import { describe, expect, test } from "vitest";
import { parsePairs } from "./pairs.js";

const parseCuttable = Object.assign((text, context) => parsePairs(text, context), { validWhenCut: true });
/** Long enough that a test which ends in time cannot have waited for it. */
const NEVER = 600_000;

function watch(directory, options = {}, format = parseCuttable) {
  const builder = new ConfigurationBuilder().setBasePath(directory);
  for (const name of ["a", "b"]) addFile(builder, name, format, { reloadOnChange: true, optional: true, ...options });
  const config = disposeAfter(builder.build());
  const seen = [];
  config.onChange(() => seen.push(config.toObject()));
  return { config, seen, until: (key, value) => promptly(valueBecomes(config, key, value)) };
}

const filesFor = (version) => ({ a: `A=${version}\n`, b: `B=${version}\n` });
const both = (version) => ({ A: version, B: version });

function renameOver(directory, files) {
  // Unless it is flushed first, ext4 does that inside the rename, which can take long on a busy disk.
  for (const [name, text] of Object.entries(files))
    writeFileSync(join(directory, `${name}.tmp`), text, { flush: true });
  for (const name of Object.keys(files)) renameSync(join(directory, `${name}.tmp`), join(directory, name));
}

function recreate(directory, files) {
  for (const [name, text] of Object.entries(files)) {
    rmSync(join(directory, name), { force: true });
    writeFileSync(join(directory, name), text);
  }
}

describe.each([
  ["events", false],
  ["polling", 20],
])("by %s", (_, polling) => {
  test.each([
    ["a Kubernetes swap", swapKubernetesData, { quietPeriod: NEVER }],
    ["renames, as sed -i makes", renameOver, { quietPeriod: NEVER }],
    ["new files, as git checkout makes", recreate, {}],
    ["plain writes", writeFiles, {}],
    ["plain writes with no quiet period", writeFiles, { quietPeriod: 0 }],
  ])("two files changed by %s are one change", async (_name, update, options) => {
    const directory = tempDir();
    update(directory, filesFor("0"));
    const { seen, until } = watch(directory, { polling, ...options });
    const versions = ["1", "2", "3"];
    for (const version of versions) {
      update(directory, filesFor(version));
      await until("B", version);
    }
    expect(seen).toEqual(versions.map(both));
  });

  test("a swap that adds one file and removes another is one change", async () => {
    const directory = tempDir();
    swapKubernetesData(directory, { a: "A=0" });
    const { seen, until } = watch(directory, { polling, quietPeriod: NEVER });
    swapKubernetesData(directory, { b: "B=1" });
    await until("B", "1");
    expect(seen).toEqual([{ B: "1" }]);
  });

  test.each([
    ["rewritten", () => {}],
    ["removed and made again", (file) => rmSync(file)],
    ["moved aside and made again, as vim does", (file) => renameSync(file, `${file}~`)],
  ])("half of a file that is %s is not published", async (_name, prepare) => {
    const directory = tempDir({ a: "port=1\n" });
    const { seen, until } = watch(directory, { polling, quietPeriod: 1000 });
    await pause(150);
    prepare(join(directory, "a"));
    writeFileSync(join(directory, "a"), "port=54");
    await pause(200);
    appendFileSync(join(directory, "a"), "32\ntls=true\n");
    await until("tls", "true");
    expect(seen).toEqual([{ port: "5432", tls: "true" }]);
  });

  test("half of a file that appears is not published", async () => {
    const directory = tempDir();
    const { seen, until } = watch(directory, { polling });
    writeFileSync(join(directory, "b"), "port=5432\n");
    await pause(120);
    appendFileSync(join(directory, "b"), "tls=true\n");
    await until("tls", "true");
    expect(seen).toEqual([{ port: "5432", tls: "true" }]);
  });

  test("an emptied file keeps its data while a slow command starts, and holds up no later edit", async () => {
    const directory = tempDir(filesFor("0"));
    const { seen, until } = watch(directory, { polling });
    writeFileSync(join(directory, "a"), "");
    await pause(1200);
    renameOver(directory, { b: "B=1\n" });
    await until("B", "1");
    writeFileSync(join(directory, "a"), "A=1\n");
    await until("A", "1");
    expect(seen).toEqual([{ A: "0", B: "1" }, both("1")]);
  });

  test("a file that is renamed into place waits for one that is written along with it", async () => {
    const directory = tempDir(filesFor("0"));
    const { seen, until } = watch(directory, { polling });
    renameOver(directory, { a: "A=1\n" });
    writeFileSync(join(directory, "b"), "B=1\n");
    await until("B", "1");
    expect(seen).toEqual([both("1")]);
  });
});

test.each([
  ["rewritten", "A=1", 500],
  ["emptied", "", 5000],
])("by default a file that stays %s is published after its wait", async (_name, text, wait) => {
  const directory = tempDir({ a: "A=0" });
  const { config } = watch(directory);
  const start = performance.now();
  writeFileSync(join(directory, "a"), text);
  await valueBecomes(config, "A", text ? "1" : undefined);
  expect(performance.now() - start).toBeGreaterThan(wait);
});

test("a file that is touched for ever holds up another for a while only", async () => {
  const directory = tempDir(filesFor("0"));
  const { config, seen } = watch(directory);
  writeFileSync(join(directory, "a"), "A=half");
  const toucher = setInterval(() => utimesSync(join(directory, "a"), new Date(), new Date()), 20);
  renameOver(directory, { b: "B=1\n" });
  await valueBecomes(config, "B", "1");
  clearInterval(toucher);
  await valueBecomes(config, "A", "half");
  expect(seen).toEqual([
    { A: "0", B: "1" },
    { A: "half", B: "1" },
  ]);
});

test("when one of two files that change together is broken, the other waits for it", async () => {
  const directory = tempDir(filesFor("0"));
  const { config, seen, until } = watch(directory);
  renameOver(directory, { a: "A=1\n", b: "broken\n" });
  await promptly(nextError(config));
  renameOver(directory, { b: "B=1\n" });
  await until("B", "1");
  expect(seen).toEqual([both("1")]);
});

describe("a swap between the reads of two files", () => {
  /** The disk, but the folder is swapped just before the next read of b that follows a read of a. */
  function swappingDisk(directory) {
    let previous;
    const disk = {
      ...diskFileProvider,
      nextVersion: undefined,
      read(path, maxBytes) {
        if (disk.nextVersion && path.endsWith("b") && previous?.endsWith("a")) {
          swapKubernetesData(directory, filesFor(disk.nextVersion));
          disk.nextVersion = undefined;
        }
        previous = path;
        return diskFileProvider.read(path, maxBytes);
      },
    };
    swapKubernetesData(directory, filesFor("0"));
    return disk;
  }

  test.each([true, false])(
    "does not mix the first generation or reload(), with reloadOnChange: %s",
    (reloadOnChange) => {
      const directory = tempDir();
      const fileProvider = swappingDisk(directory);
      fileProvider.nextVersion = "1";
      const { config, seen } = watch(directory, { fileProvider, reloadOnChange });
      expect(config.toObject()).toEqual(both("1"));
      fileProvider.nextVersion = "2";
      config.reload();
      expect(seen).toEqual([both("2")]);
    },
  );

  test("does not mix a reload by the watcher", async () => {
    const directory = tempDir();
    const fileProvider = swappingDisk(directory);
    const { seen, until } = watch(directory, { fileProvider });
    await pause(200);
    swapKubernetesData(directory, filesFor("1"));
    fileProvider.nextVersion = "2";
    await until("B", "2");
    expect(seen).toEqual([both("2")]);
  });
});

test("a listener that writes a file and reloads gets what it wrote", async () => {
  const directory = tempDir(filesFor("0"));
  const { config, until } = watch(directory);
  const afterReload = [];
  const stop = config.onChange(() => {
    stop();
    writeFiles(directory, filesFor("2"));
    config.reload();
    afterReload.push(config.toObject());
  });
  renameOver(directory, { a: "A=1\n" });
  await until("A", "2");
  expect(afterReload).toEqual([both("2")]);
});

test("another file provider's changes arrive at once, in any format", () => {
  const fileProvider = createMemoryFileProvider({ a: "A=0" });
  const { seen } = watch(".", { fileProvider });
  fileProvider.write("a", "A=1");
  fileProvider.write("b", "B=1");
  expect(seen).toEqual([{ A: "1" }, both("1")]);
});

test.each([
  ["with a context joins the other files' change", true],
  ["without one still reloads", false],
])("a provider built on createLiveReader %s", async (_name, joins) => {
  const directory = tempDir(filesFor("0"));
  const path = join(directory, "b");
  const builder = addFile(new ConfigurationBuilder(), join(directory, "a"), parsePairs, { reloadOnChange: true });
  builder.add({
    build(context) {
      const live = createLiveReader(
        () => new Map([["b", diskFileProvider.read(path)]]),
        (onChange) => diskFileProvider.watch(path, onChange, { onError: context.reportError }),
        joins ? { context } : undefined,
      );
      return { ...live, name: "b", load: () => ({ B: `${live.read().get("b")}`.charAt(2) }) };
    },
  });
  const config = disposeAfter(builder.build());
  let changes = 0;
  config.onChange(() => changes++);
  renameOver(directory, filesFor("1"));
  await promptly(Promise.all([valueBecomes(config, "A", "1"), valueBecomes(config, "B", "1")]));
  expect(changes).toBe(joins ? 1 : 2);
});
