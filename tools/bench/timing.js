import { nameOf, range, sectionOf } from "./data.js";

/** @param {number[]} values */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** @type {(condition: unknown, what: string) => void} */
export function check(condition, what) {
  if (!condition) throw new Error(`Wrong result: ${what}`);
}

/**
 * The median milliseconds of an action, once the compiler has warmed to it.
 * @param {() => unknown} action
 */
export function warmTime(action, { warmUps = 5, runs = 9 } = {}) {
  const times = [];
  for (let run = -warmUps; run < runs; run++) {
    const start = performance.now();
    action();
    if (run >= 0) times.push(performance.now() - start);
  }
  return median(times);
}

/**
 * As a property name a string becomes the engine's one shared copy, like a literal in a user's code.
 * @param {string} text
 */
export const asLiteral = (text) => Object.keys({ [text]: 0 })[0];

/**
 * Returns a function that runs one batch of about 10 ms, and gives its nanoseconds per call.
 * @param {(count: number) => void} batch
 */
function calibrate(batch) {
  let count = 1000;
  while (warmTime(() => batch(count), { warmUps: 1, runs: 1 }) < 10) count *= 2;
  return () => (warmTime(() => batch(count), { warmUps: 0, runs: 1 }) * 1e6) / count;
}

/**
 * Nanoseconds for each call that `batch(count)` makes, and their ratio to `Map.get`. The two take turns
 * batch by batch, because a shared machine's speed can halve from one process to the next.
 * @param {(count: number) => void} batch
 */
export function timeBesideMap(batch) {
  const keys = range(200).map((index) => asLiteral(`${sectionOf(index)}:${nameOf(index)}`));
  const map = new Map(keys.map((key) => [key, key]));
  const floor = calibrate((count) => {
    let found = 0;
    for (let call = 0; call < count; call++) if (map.get(keys[call & 127]) !== undefined) found++;
    check(found === count, "Map.get");
  });
  const subject = calibrate(batch);
  const pairs = range(15).map(() => [subject(), floor()]);
  return { time: median(pairs.map(([time]) => time)), ratio: median(pairs.map(([time, base]) => time / base)) };
}

export const collectGarbage = /** @type {NodeJS.GCFunction} */ (globalThis.gc);

export function heapUsed() {
  collectGarbage();
  collectGarbage();
  return process.memoryUsage().heapUsed;
}
