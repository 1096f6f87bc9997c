import { formats } from "../fixtures.js";
import { atMost, number, printTable } from "../report.js";

export const title = "Size";
export const fixtures = [formats];

/** @type {import("./index.js").Run} */
export function run({ sample, node }) {
  const { heap } = sample(3, { heap: node("size", "retainedHeap") });
  printTable(["", "Bytes"], [["Retained heap, for each of 100,000 keys", number(heap.read.median)]]);
  return [
    atMost("Retained heap once loaded, bytes a key", heap.loaded.median, 400),
    atMost("Retained heap once every key is read, bytes a key", heap.read.median, 400),
    atMost("Heap growth over a million missing-key reads, kB", heap.missGrowth.median, 1000),
  ];
}
