// Usage: pnpm bench [suite...]. Prints Markdown.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { writeFixtures } from "./fixtures.js";
import { printTable } from "./report.js";
import { createSamplers } from "./sampling.js";
import { SUITES } from "./suites.js";

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
if (!names.every((name) => Object.hasOwn(SUITES, name))) {
  console.error(`The suites are: ${Object.keys(SUITES).join(", ")}.`);
  process.exit(2);
}

const root = mkdtempSync(join(tmpdir(), "confstack-bench-"));
try {
  writeFixtures(root);
  const samplers = createSamplers(root);
  console.log(
    `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}. Median (lowest–highest) over processes.\n`,
  );
  const targets = names.flatMap((name) => {
    console.log(`## ${name}\n`);
    return SUITES[name](samplers);
  });
  console.log("## targets\n");
  printTable(["Work", "Target", "Measured", ""], targets.filter(Boolean));
} finally {
  rmSync(root, { recursive: true, force: true });
}
