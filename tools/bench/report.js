export const number = (value) => Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 4 });

export const spread = ({ median, low, high }) => `${number(median)} (${number(low)}–${number(high)})`;

export function printTable(header, rows) {
  for (const cells of [header, header.map(() => "---"), ...rows]) console.log(`| ${cells.join(" | ")} |`);
  console.log();
}

/** Prints each contender's median, range and ratio to the first, for each of the named fields. */
export function printResults(results, columns) {
  const [[firstLabel, first]] = Object.entries(results);
  const header = Object.values(columns).flatMap((title) => [title, `× ${firstLabel}`]);
  const cells = (result) =>
    Object.keys(columns).flatMap((field) =>
      result[field] ? [spread(result[field]), number(result[field].median / first[field].median)] : ["", ""],
    );
  printTable(
    ["", ...header],
    Object.entries(results).map(([label, result]) => [label, ...cells(result)]),
  );
}

export const atMost = (what, value, limit) => [
  what,
  `at most ${number(limit)}`,
  number(value),
  value <= limit ? "met" : "**missed**",
];
export const atLeast = (what, value, limit) => [
  what,
  `at least ${number(limit)}`,
  number(value),
  value >= limit ? "met" : "**missed**",
];
