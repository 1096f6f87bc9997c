import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { formats } from "../fixtures.js";
import { atMost, number, printTable } from "../report.js";

export const title = "Size";
export const fixtures = [formats];

/** @type {import("./index.js").Run} */
export function run({ sample, node }) {
  const { heap } = sample(3, { heap: node("size", "retainedHeap") });
  const entry = fileURLToPath(import.meta.resolve("@confstack/core"));
  const [bundle] = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  }).outputFiles;
  const core = gzipSync(bundle.contents, { level: 9 }).length;
  printTable(
    ["", "Bytes"],
    [
      ["Retained heap, for each of 100,000 keys", number(heap.read.median)],
      ["`core`, minified and gzipped", number(core)],
    ],
  );
  return [
    atMost("Retained heap once loaded, bytes a key", heap.loaded.median, 400),
    atMost("Retained heap once every key is read, bytes a key", heap.read.median, 400),
    atMost("Heap growth over a million missing-key reads, kB", heap.missGrowth.median, 1000),
    atMost("`core`, minified and gzipped, bytes", core, 12_000),
  ];
}
