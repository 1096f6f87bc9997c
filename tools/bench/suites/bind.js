import { serverLists } from "../fixtures.js";
import { atLeast, atMost, printResults, time } from "../report.js";

export const title = "Binding";
export const fixtures = [serverLists];

/** @type {import("./index.js").Run} */
export function run({ sample, node, dotnet }) {
  const results = sample(5, {
    "zod's parse": node("typed", "zodParse"),
    "confstack with zod": node("typed", "bindServers"),
  });
  // One bind takes .NET so long that it gets a single process.
  Object.assign(results, sample(1, { ".NET": dotnet("bind") }));
  printResults(results, { time: "ms" });
  const ours = time(results["confstack with zod"]);
  return [
    atMost("Bind 10,000 objects ÷ zod's `parse`", ours / time(results["zod's parse"]), 3),
    results[".NET"] && atLeast(".NET's binder ÷ ours", time(results[".NET"]) / ours, 20),
  ];
}
