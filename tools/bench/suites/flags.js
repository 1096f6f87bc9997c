import { atLeast, atMost, printResults, printTable, spread, time } from "../report.js";

export const title = "Feature flags";
/** @type {import("../fixtures.js").Fixture[]} */
export const fixtures = [];

const MICROSOFT = "@microsoft/feature-management";
const FLAGD = "@openfeature/flagd-core";

/** @type {import("./index.js").Run} */
export function run({ sample, node }) {
  /** @param {boolean} rollout */
  const compare = (rollout) =>
    sample(5, {
      confstack: node("flags", "evaluate", { contender: "confstack", rollout }),
      [MICROSOFT]: node("flags", "evaluate", { contender: "microsoft", rollout }),
      [FLAGD]: node("flags", "evaluate", { contender: "flagd", rollout }),
    });
  printResults(compare(false), { time: "A plain flag, ns" });
  const rollout = compare(true);
  printResults(rollout, { time: "A rollout over distinct users, ns" });

  const own = sample(7, {
    "A plain flag": node("flags", "plainFlag"),
    "A plain flag in a run": node("flags", "plainFlag", { inRun: true }),
    "10 listed users": node("flags", "listedUsers", { length: 10 }),
    "100,000 listed users": node("flags", "listedUsers", { length: 100_000 }),
  });
  printTable(
    ["", "ns", "× Map.get in the same process"],
    Object.entries(own).map(([label, result]) => [label, spread(result.time), spread(result.ratio)]),
  );
  /** @param {string} label */
  const ratio = (label) => own[label].ratio.median;
  return [
    atMost("A plain flag ÷ `Map.get`", Math.max(ratio("A plain flag"), ratio("A plain flag in a run")), 2),
    atLeast(`A rollout: ${MICROSOFT} ÷ ours`, time(rollout[MICROSOFT]) / time(rollout.confstack), 15),
    atLeast(`A rollout: ${FLAGD} ÷ ours`, time(rollout[FLAGD]) / time(rollout.confstack), 1),
    // Equal work differs by this much from one process to the next.
    atMost("100,000 listed users ÷ 10", ratio("100,000 listed users") / ratio("10 listed users"), 1.2),
  ];
}
