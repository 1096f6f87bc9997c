// The other process: it writes while the reader reads, as an editor or a deployment would.
import { appendFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { swapKubernetesData } from "@confstack/testing/mounts";
import { documentFor } from "./document.js";
import { createRandom } from "./random.js";
import { SCENARIOS } from "./scenarios.js";

const [directory, writes, seed] = process.argv.slice(2);
const file = join(directory, "app.json");

const random = createRandom(Number(seed));

/** @param {string} text */
const halves = (text) => [text.slice(0, text.length / 2), text.slice(text.length / 2)];

/** @type {Record<string, (version: number) => unknown>} */
const WRITES = {
  valid: (version) => writeFileSync(file, documentFor(version)),
  renamed(version) {
    writeFileSync(`${file}.tmp`, documentFor(version));
    renameSync(`${file}.tmp`, file);
  },
  async halfWritten(version) {
    const [first, second] = halves(documentFor(version));
    writeFileSync(file, first);
    await pause(random() * 50);
    appendFileSync(file, second);
  },
  broken: (version) => writeFileSync(file, documentFor(version).replace(",", "")),
  schemaInvalid: (version) => writeFileSync(file, documentFor(version, random() < 0.5 ? "none" : -1)),
  deleted: () => rmSync(file, { force: true }),
  mountSwapped: (version) =>
    swapKubernetesData(join(directory, "mount"), { Mount__Left: `${version}`, Mount__Right: `${version}` }),
};

let isDone = false;
/** @type {import("./whole-saves.js").Written} */
const written = {};
const scenarios = Object.entries(SCENARIOS).map(async ([name, scenario], index) => {
  const ownRandom = createRandom(Number(seed) + 1000 * (index + 1));
  /** @type {number[]} */
  const stalled = [];
  let version = 0;
  while (!isDone) {
    if (!(await scenario.write(join(directory, name), ++version, ownRandom))) stalled.push(version);
    await pause(ownRandom() * scenario.rest);
  }
  written[name] = { writes: version, stalled };
});

const kinds = Object.keys(WRITES);
for (let version = 1; version < Number(writes); version++) {
  await WRITES[kinds[Math.floor(random() * kinds.length)]](version);
  // Bursts, pauses near the watcher's quiet time, and a few long enough for a deletion to count.
  const roll = random();
  await pause(roll < 0.6 ? 0 : roll < 0.99 ? 15 + random() * 30 : 400);
  if (version % 100 === 0) process.send?.(version);
}
WRITES.valid(Number(writes));
isDone = true;
await Promise.all(scenarios);
process.send?.(written, () => process.disconnect());
