import { largeDocuments } from "../fixtures.js";
import { atMost, printResults, printTable, spread, time } from "../report.js";

export const title = "Reloading";
export const fixtures = [largeDocuments];

/** @type {import("./index.js").Run} */
export function run({ sample, node, dotnet }) {
  const { small } = sample(5, { small: node("reload", "reloadSmallLayer") });
  printTable(
    ["", "ms"],
    [
      ["Full build, 100,000 keys", spread(small.build)],
      ["Reload of a small layer over it", spread(small.time)],
    ],
  );
  const saves = sample(3, { confstack: node("reload", "saveToListener"), ".NET": dotnet("watch") });
  printResults(saves, { time: "Save to listener, ms" });
  return [
    atMost("Small reload ÷ full build", time(small) / small.build.median, 0.1),
    saves[".NET"] && atMost("Save to listener ÷ .NET's", time(saves.confstack) / time(saves[".NET"]), 0.25),
  ];
}
