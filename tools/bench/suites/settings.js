import { dotenvFiles, serviceRecord } from "../fixtures.js";
import { atMost, printResults, printTable, spread, time } from "../report.js";

export const title = "defineSettings";
export const fixtures = [serviceRecord, dotenvFiles];

/** @type {import("./index.js").Run} */
export function run({ sample, node }) {
  /** @type {(measure: string, peer: string, columns: Record<string, string>) => number} */
  function compare(measure, peer, columns) {
    const results = sample(9, {
      [peer]: node("settings", measure, { withConfstack: false }),
      defineSettings: node("settings", measure, { withConfstack: true }),
    });
    printResults(results, columns);
    return time(results.defineSettings) / time(results[peer]);
  }
  const record = compare("loadRecord", "JSON.parse with zod", { time: "10,000 services, ms", warm: "Again, ms" });
  const again = compare("loadDotenvAgain", "dotenv.parse with zod", { time: "40 settings, loaded again, ms" });
  const { edit } = sample(5, { edit: node("settings", "editOneValue") });
  printTable(
    ["", "ms"],
    [
      ["Full load, 100,000 values, warm", spread(edit.build)],
      ["One value edited, less validation", spread(edit.time)],
      ["The first such edit", spread(edit.first)],
    ],
  );
  return [
    atMost("A record of 10,000 services ÷ `JSON.parse` with zod's `parse`", record, 3),
    atMost("40 plain settings again, warm and unwatched, ÷ `dotenv.parse` with zod's `parse`", again, 8),
    atMost("One value edited among 100,000, less validation, ÷ a full load", time(edit) / edit.build.median, 0.05),
  ];
}
