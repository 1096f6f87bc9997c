import { app, smallLayers } from "../fixtures.js";
import { atMost, printResults, time } from "../report.js";
import { forPeers } from "./peers.js";

export const title = "A new process";
export const fixtures = [smallLayers, app];

/** @type {import("./index.js").Run} */
export function run({ sample, coldStart, dotnet }) {
  const results = sample(31, {
    "one package, createDefaultBuilder": coldStart("one-package-defaults"),
    "one package, four subpaths": coldStart("one-package"),
    "separate packages, createDefaultBuilder": coldStart("confstack-defaults"),
    "separate packages, four imports": coldStart("confstack"),
    "JSON.parse": coldStart("floor"),
    ...forPeers(coldStart),
    "convict, by import": coldStart("convict-imported"),
    ".NET": dotnet("start"),
  });
  printResults(results, {
    time: "Import to first read, ms",
    processor: "Processor time, ms",
    imported: "Import alone, ms",
    wall: "Whole process, ms",
  });
  const ours = results["one package, createDefaultBuilder"];
  const ratio = time(ours) / time(results["convict, by import"]);
  return [atMost("New process, two JSON files, one package, ÷ convict by import", ratio, 1)];
}
