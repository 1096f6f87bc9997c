// Usage: pnpm bench [--rounds N] [suite...]. Prints Markdown.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { printTable } from "./report.js";
import { createSamplers } from "./sampling.js";
import { SUITES } from "./suites/index.js";

const { values, positionals } = parseArgs({ options: { rounds: { type: "string" } }, allowPositionals: true });
const names = positionals.length ? positionals : Object.keys(SUITES);
if (!names.every((name) => Object.hasOwn(SUITES, name)) || !/^[1-9]\d*$/.test(values.rounds ?? "1")) {
  console.error(`The suites are: ${Object.keys(SUITES).join(", ")}. --rounds takes the number of samples of each row.`);
  process.exit(2);
}
const suites = names.map((name) => SUITES[name]);

const root = mkdtempSync(join(tmpdir(), "confstack-bench-"));
try {
  for (const fixture of new Set(suites.flatMap((suite) => suite.fixtures))) await fixture(root);
  const samplers = createSamplers(root, values.rounds ? Number(values.rounds) : undefined);
  console.log(
    `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}. Median (lowest–highest) over processes.\n`,
  );
  const targets = suites.flatMap(({ title, run }) => {
    console.log(`## ${title}\n`);
    return run(samplers).filter((row) => row !== undefined);
  });
  console.log("## Targets\n");
  printTable(["Work", "Target", "Measured", ""], targets);
} finally {
  rmSync(root, { recursive: true, force: true });
}
