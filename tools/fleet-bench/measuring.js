import { cpus, loadavg } from "node:os";
import { parseArgs } from "node:util";

/** Milliseconds on a clock that is the same for every process of the machine. */
export const now = () => Number(process.hrtime.bigint()) / 1e6;

/**
 * The defaults, with any that the command line overrides.
 * @template {{ readers: number, processes: number }} Plan
 * @param {Plan} defaults
 * @returns {Plan}
 */
export function readPlan(defaults) {
  const { values } = parseArgs({
    options: Object.fromEntries(Object.keys(defaults).map((name) => [name, { type: "string" }])),
  });
  const plan = {
    ...defaults,
    ...Object.fromEntries(Object.entries(values).map(([name, text]) => [name, Number(text)])),
  };
  if (
    Object.values(plan).every((value) => Number.isInteger(value) && value > 0) &&
    plan.readers % plan.processes === 0
  ) {
    return plan;
  }
  throw new Error("Every option must be a whole number above 0, and readers a multiple of processes");
}

/**
 * A table's rows for the times from each commit until the last reader had it.
 * @param {number[]} times
 */
export function describeTimes(times) {
  const sorted = times.toSorted((a, b) => a - b);
  /** @param {number} share */
  const percentile = (share) => `${sorted[Math.ceil(sorted.length * share) - 1].toFixed(0)} ms`;
  return {
    Commits: times.length,
    "Commit until all have it, median": percentile(0.5),
    "Commit until all have it, p99": percentile(0.99),
    "Commit until all have it, worst": percentile(1),
  };
}

/** To call before the run adds its own load. */
export const describeMachine = () =>
  `Node ${process.version}, ${cpus().length} x ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)} before the run`;
