/** @typedef {import("./sampling.js").Summary} Summary */

/** @param {number} value */
export const number = (value) => Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 4 });

/** @param {Summary} summary */
export const spread = ({ median, low, high }) => `${number(median)} (${number(low)}–${number(high)})`;

/** @type {(header: string[], rows: string[][]) => void} */
export function printTable(header, rows) {
  for (const cells of [header, header.map(() => "---"), ...rows]) console.log(`| ${cells.join(" | ")} |`);
  console.log();
}

/**
 * Prints each contender's median, range and ratio to the first, for each of the named fields.
 * @param {import("./sampling.js").Results} results
 * @param {Record<string, string>} columns
 */
export function printResults(results, columns) {
  const [first] = Object.values(results);
  const header = Object.values(columns).flatMap((title) => [title, "Ratio"]);
  /** @param {Record<string, Summary>} result */
  const cells = (result) =>
    Object.keys(columns).flatMap((field) =>
      result[field] ? [spread(result[field]), number(result[field].median / first[field].median)] : ["", ""],
    );
  printTable(
    ["", ...header],
    Object.entries(results).map(([label, result]) => [label, ...cells(result)]),
  );
}

/** @typedef {(what: string, value: number, limit: number) => string[]} Target */

/** @type {Target} */
export const atMost = (what, value, limit) => [
  what,
  `at most ${number(limit)}`,
  number(value),
  value <= limit ? "met" : "**missed**",
];
/** @type {Target} */
export const atLeast = (what, value, limit) => [
  what,
  `at least ${number(limit)}`,
  number(value),
  value >= limit ? "met" : "**missed**",
];

/** @param {Record<string, Summary>} result */
export const time = (result) => result.time.median;
