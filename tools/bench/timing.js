export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function check(condition, what) {
  if (!condition) throw new Error(`Wrong result: ${what}`);
}

/** The median milliseconds of an action, once the compiler has warmed to it. */
export function warmTime(action, { warmUps = 5, runs = 9 } = {}) {
  const times = [];
  for (let run = -warmUps; run < runs; run++) {
    const start = performance.now();
    action();
    if (run >= 0) times.push(performance.now() - start);
  }
  return median(times);
}

/** Nanoseconds for each call that `batch(count)` makes, in batches of about 20 ms. */
export function nanosecondsPerCall(batch) {
  let count = 1000;
  while (warmTime(() => batch(count), { warmUps: 1, runs: 1 }) < 20) count *= 2;
  return (warmTime(() => batch(count), { warmUps: 2, runs: 5 }) * 1e6) / count;
}

export function heapUsed() {
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}
