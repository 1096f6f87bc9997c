import { smallLayers } from "../fixtures.js";
import { atLeast, atMost, printTable, spread } from "../report.js";
import { bestOf, forPeers, PEERS_WITH_GET } from "./peers.js";

export const title = "A repeated read";
export const fixtures = [smallLayers];

/** @type {import("./index.js").Run} */
export function run({ sample, node, dotnet }) {
  /** @type {(contender: string, options?: object) => import("../sampling.js").Sampler} */
  const read = (contender, options) => node("peers", "hotRead", { contender, ...options });
  const ours = {
    "confstack, 2 layers": read("confstack"),
    "confstack, 2 layers, any case": read("confstack", { mixedCase: true }),
    "confstack, 20 layers, any case": read("confstack", { mixedCase: true, layers: 20 }),
  };
  const results = sample(7, {
    "Map.get": read("floor"),
    ...ours,
    "monitor.currentValue": node("typed", "readOptions", { through: "monitor" }),
    "snapshot().value": node("typed", "readOptions", { through: "snapshot" }),
    "snapshot().value in a scope": node("typed", "readOptions", { through: "snapshot", scoped: true }),
    "settings.current.a.b": node("typed", "readSettings"),
    "settings.current.a.b in a scope": node("typed", "readSettings", { scoped: true }),
    ...forPeers(read),
    ".NET, 2 layers": dotnet("read", "2"),
    ".NET, 20 layers": dotnet("read", "20"),
  });
  printTable(
    ["", "ns", "× Map.get in the same process"],
    Object.entries(results).map(([label, { time, ratio }]) => [label, spread(time), ratio ? spread(ratio) : ""]),
  );
  /** @param {string} field */
  const slowest = (field) => Math.max(...Object.keys(ours).map((label) => results[label][field].median));
  return [
    atMost("Repeated `get`, slowest case, ÷ `Map.get`", slowest("ratio"), 1.5),
    atLeast("Best peer's `get` ÷ ours", bestOf(results, PEERS_WITH_GET, "ratio") / slowest("ratio"), 15),
    results[".NET, 2 layers"] &&
      atLeast(".NET's read ÷ ours", bestOf(results, [".NET, 2 layers", ".NET, 20 layers"]) / slowest("time"), 1),
    atMost("`settings.current.a.b` ÷ `Map.get`", results["settings.current.a.b"].ratio.median, 1.5),
    atMost("`monitor.currentValue` ÷ `Map.get`", results["monitor.currentValue"].ratio.median, 2),
    atMost("`snapshot().value` in a scope ÷ `Map.get`", results["snapshot().value in a scope"].ratio.median, 5),
  ];
}
