// Run by process.test.ts: what only a whole process can show.
import { closeSync, openSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { ConfigurationBuilder } from "@confstack/core";
import { addFile } from "@confstack/file";

const [scenario, directory] = process.argv.slice(2);

function build() {
  const builder = new ConfigurationBuilder().setBasePath(directory);
  for (const name of ["a", "b"]) addFile(builder, name, (text) => ({ [name]: text }), { reloadOnChange: true });
  return builder.build();
}

function countWatches() {
  const read = (descriptor) => {
    try {
      return readFileSync(`/proc/self/fdinfo/${descriptor}`, "utf8");
    } catch {
      return "";
    }
  };
  return (
    readdirSync("/proc/self/fdinfo")
      .map(read)
      .join("")
      .match(/^inotify wd:/gm)?.length ?? 0
  );
}

async function until(condition) {
  while (!condition()) await pause(5);
}

async function edit(configs, text) {
  for (const name of ["a", "b"]) writeFileSync(join(directory, name), text);
  await until(() => configs.every((config) => config.get("a") === text && config.get("b") === text));
}

/** The first edits may be caught by the start-up checks; the last needs a running watcher. */
async function exercise(configs, label) {
  await edit(configs, `${label}a`);
  await edit(configs, `${label}b`);
  await edit(configs, `${label}c`);
}

const scenarios = {
  async shared() {
    await exercise([build(), build()], "");
    return { watches: countWatches() };
  },

  async refused() {
    await import("chokidar");
    const config = build();
    const reports = [];
    config.onError((error) => error.code === "WATCH_FALLBACK" && reports.push(error.cause.code));
    const descriptors = [];
    try {
      for (;;) descriptors.push(openSync("/dev/null"));
    } catch {
      await until(() => reports.length);
    }
    for (const descriptor of descriptors) closeSync(descriptor);
    await exercise([config], "");
    await edit([config], "1");
    return { reports, values: [config.get("a"), config.get("b")] };
  },

  async cycles() {
    const references = [];
    async function cycle(rounds) {
      for (let round = 0; round < rounds; round++) {
        // A third are disposed before their watcher starts, a third as it starts, and a third once it has worked.
        const [early, starting, working] = [0, 1, 2].map(() => Array.from({ length: 17 }, build));
        references.push(new WeakRef(early[0]), new WeakRef(starting[0]), new WeakRef(working[0]));
        await Promise.all(early.map((config) => config.dispose()));
        await pause(26);
        await Promise.all(starting.map((config) => config.dispose()));
        await exercise(working, `${round}`);
        await Promise.all(working.map((config) => config.dispose()));
      }
    }
    async function measure() {
      await pause(10);
      globalThis.gc();
      const listeners = process.eventNames().reduce((sum, name) => sum + process.listenerCount(name), 0);
      return { descriptors: readdirSync("/proc/self/fd").length, listeners, heap: process.memoryUsage().heapUsed };
    }
    await cycle(3);
    const before = await measure();
    await cycle(20);
    const after = await measure();
    return {
      descriptors: after.descriptors - before.descriptors,
      listeners: after.listeners - before.listeners,
      watches: countWatches(),
      survivors: references.filter((reference) => reference.deref()).length,
      heapGrowth: after.heap - before.heap,
    };
  },
};

console.log(JSON.stringify(await scenarios[scenario]()));
