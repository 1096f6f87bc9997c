import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { atLeast, atMost, number, printResults, printTable, spread } from "./report.js";
import { sample } from "./sampling.js";

const PEERS = { nconf: "nconf", config: "config", convict: "convict", c12: "c12", "@nestjs/config": "nestjs-config" };

const PEERS_WITH_GET = Object.keys(PEERS).filter((label) => label !== "c12");

const forPeers = (sampler) =>
  Object.fromEntries(Object.entries(PEERS).map(([label, contender]) => [label, sampler(contender)]));
const time = (result) => result.time.median;
const bestOf = (results, labels, field = "time") => Math.min(...labels.map((label) => results[label][field].median));

/** Each suite prints its figures and returns its rows for the table of targets. */
export const SUITES = {
  read({ node, dotnet }) {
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
      ...forPeers(read),
      ".NET, 2 layers": dotnet("read", "2"),
      ".NET, 20 layers": dotnet("read", "20"),
    });
    printTable(
      ["", "ns", "× Map.get in the same process"],
      Object.entries(results).map(([label, { time, ratio }]) => [label, spread(time), ratio ? spread(ratio) : ""]),
    );
    const slowest = (field) => Math.max(...Object.keys(ours).map((label) => results[label][field].median));
    return [
      atMost("Repeated `get`, slowest case, ÷ `Map.get`", slowest("ratio"), 1.5),
      atLeast("Best peer's `get` ÷ ours", bestOf(results, PEERS_WITH_GET, "ratio") / slowest("ratio"), 15),
      results[".NET, 2 layers"] &&
        atLeast(".NET's read ÷ ours", bestOf(results, [".NET, 2 layers", ".NET, 20 layers"]) / slowest("time"), 1),
      atMost("`monitor.currentValue` ÷ `Map.get`", results["monitor.currentValue"].ratio.median, 2),
      atMost("`snapshot().value` in a scope ÷ `Map.get`", results["snapshot().value in a scope"].ratio.median, 5),
    ];
  },

  start({ coldStart, dotnet }) {
    const results = sample(31, {
      confstack: coldStart("confstack"),
      "confstack, createDefaultBuilder": coldStart("confstack-defaults"),
      "JSON.parse": coldStart("floor"),
      ...forPeers(coldStart),
      "convict, by import": coldStart("convict-imported"),
      ".NET": dotnet("start"),
    });
    printResults(results, {
      time: "Import to first read, ms",
      imported: "Import alone, ms",
      wall: "Whole process, ms",
    });
    const ratio = (label, field) => results[label][field].median / bestOf(results, Object.keys(PEERS), field);
    return [
      atMost("New process, import to first read, ÷ fastest peer", ratio("confstack", "time"), 0.75),
      atMost("The same through `createDefaultBuilder`", ratio("confstack, createDefaultBuilder", "time"), 0.75),
      atMost("New process, with Node's own start-up, ÷ fastest peer", ratio("confstack", "wall"), 0.75),
    ];
  },

  load({ node, dotnet }) {
    const load = (contender) => node("peers", "loadAndReadAll", { contender });
    const results = sample(7, {
      confstack: load("confstack"),
      "JSON.parse into a Map": load("floor"),
      ...forPeers(load),
      ".NET": dotnet("load"),
    });
    printResults(results, { time: "Load and read, ms", load: "Load alone, ms" });
    return [
      atLeast(
        "Load and read 100,000 keys: fastest peer ÷ ours",
        bestOf(results, Object.keys(PEERS)) / time(results.confstack),
        1.5,
      ),
      atLeast(
        "The same, among peers that have a `get`",
        bestOf(results, PEERS_WITH_GET) / time(results.confstack),
        1.5,
      ),
    ];
  },

  bind({ node, dotnet }) {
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
  },

  reload({ node, dotnet }) {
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
  },

  scale({ node }) {
    const loadOf = (format) => [`load ${format}`, (count) => node("size", "loadFormat", { format, count })];
    const works = [
      ...["json", "xml", "ini", "yaml", "dotenv"].map(loadOf),
      ["enumerate", (count) => node("size", "enumerate", { count })],
      ["bind", (keys) => node("typed", "bindServers", { count: keys / 5 })],
    ];
    const rows = works.map(([label, sampler]) => {
      const { few, many } = sample(3, { few: sampler(10_000), many: sampler(100_000) });
      return { label, few, many, time: time(many) / time(few), memory: many.memory.median / few.memory.median };
    });
    printTable(
      ["", "10,000 keys, ms", "100,000 keys, ms", "× time", "× memory"],
      rows.map((row) => [row.label, spread(row.few.time), spread(row.many.time), number(row.time), number(row.memory)]),
    );
    return ["time", "memory"].map((field) => {
      const [worst] = rows.toSorted((a, b) => b[field] - a[field]);
      return atMost(`Ten times the keys: ${field}, worst case (${worst.label})`, worst[field], 12);
    });
  },

  size({ node }) {
    const { heap } = sample(3, { heap: node("size", "retainedHeap") });
    const entry = fileURLToPath(import.meta.resolve("@confstack/core"));
    const [bundle] = buildSync({
      entryPoints: [entry],
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    }).outputFiles;
    return [
      atMost("Retained heap once loaded, bytes a key", heap.loaded.median, 400),
      atMost("Retained heap once every key is read, bytes a key", heap.read.median, 400),
      atMost("Heap growth over a million missing-key reads, kB", heap.missGrowth.median, 1000),
      atMost("`core`, minified and gzipped, bytes", gzipSync(bundle.contents, { level: 9 }).length, 8000),
    ];
  },
};
