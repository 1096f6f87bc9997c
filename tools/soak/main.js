// Usage: pnpm soak [--writes 10000] [--seed 1]. Prints its counts as JSON, and exits with 1 if a guarantee broke.
import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { isDeepStrictEqual, parseArgs } from "node:util";
import { ConfigurationBuilder } from "@confstack/core";
import { addJsonFile } from "@confstack/json";
import { addKeyPerFile } from "@confstack/key-per-file";
import { OptionsBuilder } from "@confstack/options";
import { swapKubernetesData } from "@confstack/testing/mounts";
import * as z from "zod";
import { documentFor } from "./document.js";
import { SCENARIOS } from "./scenarios.js";
import { watchScenarios } from "./whole-saves.js";

const MAX_HEAP_GROWTH_KB = 1500;

const { writes, seed } = parseArgs({
  options: { writes: { type: "string", default: "10000" }, seed: { type: "string", default: "1" } },
}).values;
const directory = mkdtempSync(join(tmpdir(), "confstack-soak-"));
process.on("exit", () => rmSync(directory, { recursive: true, force: true }));
mkdirSync(join(directory, "mount"));
swapKubernetesData(join(directory, "mount"), { Mount__Left: "0", Mount__Right: "0" });
writeFileSync(join(directory, "app.json"), documentFor(0));
for (const [name, scenario] of Object.entries(SCENARIOS)) {
  mkdirSync(join(directory, name));
  await scenario.write(join(directory, name), 0, () => 0.5);
}
const scenarios = watchScenarios(directory);

/** @param {boolean} reloadOnChange */
const load = (reloadOnChange) =>
  new ConfigurationBuilder()
    .extend({ addJsonFile, addKeyPerFile })
    .setBasePath(directory)
    .addJsonFile("app.json", { reloadOnChange })
    .addKeyPerFile("mount", { reloadOnChange })
    .build();

const config = load(true);
// The schema does not ask that the two keys agree: that must come from the reloading alone.
const Schema = z.object({ left: z.number(), right: z.number(), port: z.number().int().positive() });
const { monitor } = new OptionsBuilder(Schema).bind(config.getSection("File")).build();

const counts = {
  writes: Number(writes),
  reads: 0,
  changes: 0,
  errors: /** @type {Record<string, number>} */ ({}),
  mixedReads: 0,
  invalidValues: 0,
  stepsBack: 0,
};
/** @type {Record<string, number>} */
const newest = { File: 0, Mount: 0 };

function read() {
  counts.reads++;
  const { left, right, port } = monitor.currentValue;
  if (left !== right || `${left}` !== config.get("File:Left")) counts.mixedReads++;
  if (port !== 8080 || config.get("File:Port") !== "8080") counts.invalidValues++;
  for (const section of Object.keys(newest)) {
    const version = Number(config.get(`${section}:Left`));
    if (version !== Number(config.get(`${section}:Right`))) counts.mixedReads++;
    if (version < newest[section]) counts.stepsBack++;
    newest[section] = version;
  }
}

config.onChange(() => {
  counts.changes++;
  read();
});
config.onError(({ code }) => {
  counts.errors[code] = (counts.errors[code] ?? 0) + 1;
});

/** @type {number[]} */
const heaps = [];
/** @type {import("./whole-saves.js").Written} */
let written = {};
const reader = setInterval(read, 1);
const writer = fork(join(import.meta.dirname, "writer.js"), [directory, writes, seed]).on("message", (message) => {
  if (typeof message === "object") written = /** @type {typeof written} */ (message);
  if (!globalThis.gc) throw new Error("Run node with --expose-gc.");
  globalThis.gc();
  heaps.push(Math.round(process.memoryUsage().heapUsed / 1000));
});
const [writerExit] = await once(writer, "close");
if (writerExit !== 0) throw new Error(`The writer exited with ${writerExit}.`);

const fresh = load(false).toObject();
const caughtUp = () => isDeepStrictEqual(config.toObject(), fresh) && scenarios.haveCaughtUp(written);
for (const deadline = Date.now() + 10_000; !caughtUp() && Date.now() < deadline; ) await pause(10);
clearInterval(reader);

// The first fifth is the compiler warming up.
const heapKb = { afterWarmUp: heaps[Math.floor(heaps.length / 5)], atEnd: heaps[heaps.length - 1] };
const wholeSaves = scenarios.summarise(written);
console.log(JSON.stringify({ ...counts, finalStateIsFresh: caughtUp(), heapKb, wholeSaves }, null, 2));
const leaked = heapKb.atEnd - heapKb.afterWarmUp > MAX_HEAP_GROWTH_KB;
const sawPartial = wholeSaves.some(({ partial }) => partial);
process.exitCode =
  sawPartial || counts.mixedReads || counts.invalidValues || counts.stepsBack || !caughtUp() || leaked ? 1 : 0;
