import { WRITERS } from "../data.js";
import { formats, serverLists } from "../fixtures.js";
import { atMost, number, printTable, spread, time } from "../report.js";

export const title = "Ten times the keys";
export const fixtures = [formats, serverLists];

/** @type {import("./index.js").Run} */
export function run({ sample, node }) {
  /** @type {Record<string, (count: number) => import("../sampling.js").Sampler>} */
  const works = {};
  for (const format of Object.keys(WRITERS))
    works[`load ${format}`] = (count) => node("size", "loadFormat", { format, count });
  works.enumerate = (count) => node("size", "enumerate", { count });
  works.bind = (keys) => node("typed", "bindServers", { count: keys / 5 });
  works.defineSettings = (keys) => node("typed", "loadSettings", { count: keys / 5 });
  const rows = Object.entries(works).map(([label, sampler]) => {
    const { few, many } = sample(3, { few: sampler(10_000), many: sampler(100_000) });
    return { label, few, many, time: time(many) / time(few), memory: many.memory.median / few.memory.median };
  });
  printTable(
    ["", "10,000 keys, ms", "100,000 keys, ms", "× time", "× memory"],
    rows.map((row) => [row.label, spread(row.few.time), spread(row.many.time), number(row.time), number(row.memory)]),
  );
  return /** @type {const} */ (["time", "memory"]).map((field) => {
    const [worst] = rows.toSorted((a, b) => b[field] - a[field]);
    return atMost(`Ten times the keys: ${field}, worst case (${worst.label})`, worst[field], 12);
  });
}
