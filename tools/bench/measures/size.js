import { join } from "node:path";
import { ConfigurationBuilder } from "@confstack/core";
import { nameOf, sectionOf, valueAt } from "../data.js";
import { check, heapUsed, median, warmTime } from "../timing.js";

/** @typedef {{ root: string, format?: string, count: number }} Size */

/** @param {number} index */
const keyAt = (index) => `${sectionOf(index)}:${nameOf(index)}`;

/** @type {(format: string, path: string) => Promise<() => import("@confstack/core").ConfigurationRoot>} */
export async function fileLoader(format, path) {
  const library = await import(`@confstack/${format}`);
  const addFile = library[`add${format[0].toUpperCase()}${format.slice(1)}File`];
  return () => addFile(new ConfigurationBuilder(), path).build();
}

/** @param {Size} options */
const loaderFor = ({ root, format = "json", count }) => fileLoader(format, join(root, `formats/${count}.${format}`));

/**
 * Every size handles the same number of keys in all, so each pays its share of garbage collection.
 * @type {(count: number, action: () => unknown) => number}
 */
const timePerRun = (count, action) => {
  const repeats = 100_000 / count;
  return warmTime(() => Array.from({ length: repeats }, action), { warmUps: 1, runs: 3 }) / repeats;
};

/** @param {Size} options */
export async function loadFormat(options) {
  const load = await loaderFor(options);
  const time = timePerRun(options.count, load);
  const before = heapUsed();
  const config = load();
  const memory = heapUsed() - before;
  check(config.get(keyAt(options.count - 1)) === valueAt(options.count - 1, 0), "load");
  return { time, memory };
}

/** @param {Size} options */
export async function enumerate(options) {
  const load = await loaderFor(options);
  const times = Array.from({ length: 5 }, () => {
    const configs = Array.from({ length: 100_000 / options.count }, load);
    return warmTime(() => configs.map((config) => config.entries()), { warmUps: 0, runs: 1 }) / configs.length;
  });
  const config = load();
  const before = heapUsed();
  const entries = config.entries();
  const memory = heapUsed() - before;
  check(config.exists() && entries.filter(([, value]) => value).length === options.count, "entries");
  return { time: median(times.slice(1)), memory };
}

/** @param {{ root: string }} options */
export async function retainedHeap({ root }) {
  const count = 100_000;
  const load = await loaderFor({ root, count });
  const empty = heapUsed();
  const config = load();
  const loaded = heapUsed();
  for (let index = 0; index < count; index++) check(config.get(keyAt(index)) === valueAt(index, 0), "get");
  const read = heapUsed();
  /** @type {(from: number, to: number) => number} */
  const miss = (from, to) => {
    for (let index = from; index < to; index++) check(config.get(`Absent:Key${index}`) === undefined, "miss");
    return heapUsed();
  };
  const [early, late] = [miss(0, 10_000), miss(10_000, 1_000_000)];
  check(config.exists(), "config");
  return { loaded: (loaded - empty) / count, read: (read - empty) / count, missGrowth: (late - early) / 1000 };
}
