import { expect, test } from "vitest";

/** @typedef {(count: number) => () => void} MakeWork Prepares the work for a size, which is then timed. */

/** @type {(makeWork: MakeWork, count: number) => number} */
function processorTime(makeWork, count) {
  const times = [0, 1, 2].map(() => {
    const work = makeWork(count);
    const start = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(start);
    return user + system;
  });
  return Math.min(...times);
}

/**
 * Adds a test for each case. Sixteen times the size would take 256 times as long if the work were quadratic.
 * @param {Record<string, MakeWork>} cases
 */
export function testLinearTime(cases) {
  test.each(Object.entries(cases))("%s take linear time", (_, makeWork) => {
    const small = Math.max(1000, processorTime(makeWork, 250));
    expect(processorTime(makeWork, 4000) / small).toBeLessThan(80);
  });
}

/** @type {(count: number, entry: (index: number) => [string, unknown]) => Record<string, unknown>} */
export const keyed = (count, entry) => Object.fromEntries(Array.from({ length: count }, (_, index) => entry(index)));
