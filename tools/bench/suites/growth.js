import { DENSE_FILES, growthFiles } from "../fixtures.js";
import { atMost, number, printTable, spread, time } from "../report.js";

export const title = "Ten times the work";
export const fixtures = [growthFiles];

/**
 * The measure, its larger size and its options.
 * @type {Record<string, [string, number, object?]>}
 */
const WORKS = {
  "`set` of distinct keys": ["setDistinctKeys", 2000],
  "100 `set` calls over many keys, with interpolation": ["setOverManyKeys", 100_000, { interpolate: true }],
  "The same without interpolation": ["setOverManyKeys", 100_000, { interpolate: false }],
  "Bind with missing keys among as many others": ["bindMissingKeys", 2000],
  "Build many layers": ["buildLayers", 3000],
  "`getDebugView` of many layers": ["debugViewOfLayers", 3000],
  "`confstack check` on two files, whole process": ["checkCommand", 100_000],
};

/** @type {Record<string, string>} */
const DENSE_LABELS = {
  json: "JSON list items",
  dotenv: ".env keys of 101 segments",
  yaml: "YAML keys",
  xml: "XML keys",
};

/** @param {Record<string, import("../sampling.js").Summary>} result */
const cell = (result) => `${spread(result.time)}${result.refused?.median ? ", refused" : ""}`;

/** @type {import("./index.js").Run} */
export function run({ sample, node }) {
  /** @type {(label: string, measure: string, count: number, options?: object, flags?: string[]) => Row} */
  function compare(label, measure, count, options, flags) {
    const at = (/** @type {number} */ size) =>
      node("growth", measure, { ...options, count: size, copies: count / size }, flags);
    const { few, many } = sample(5, { few: at(count / 10), many: at(count) });
    const ratio = time(many) / time(few);
    // A load that was refused says nothing of growth, only that the process survived.
    const growth = many.refused?.median ? undefined : ratio;
    return { label, growth, cells: [label, number(count), cell(few), cell(many), growth ? number(growth) : ""] };
  }

  const rows = [
    ...Object.entries(DENSE_FILES).map(([format, { count }]) =>
      compare(`Load ${DENSE_LABELS[format]}, in a heap of 256 MB`, "loadDenseFile", count, { format }, [
        "--max-old-space-size=256",
      ]),
    ),
    ...Object.entries(WORKS).map(([label, [measure, count, options]]) => compare(label, measure, count, options)),
  ];
  printTable(
    ["", "Size", "A tenth of it, ms", "All of it, ms", "× time"],
    rows.map(({ cells }) => cells),
  );
  const [worst] = rows.toSorted((a, b) => (b.growth ?? 0) - (a.growth ?? 0));
  return [atMost(`Ten times the work: time, worst case (${worst.label})`, worst.growth ?? 0, 12)];
}

/** @typedef {{ label: string, growth: number | undefined, cells: string[] }} Row */
