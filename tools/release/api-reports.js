// Usage: pnpm api:update writes api/*.api.md from the built packages; pnpm api:check fails if one is stale.
// Both take the names of packages, to do only those.
import { parseArgs } from "node:util";
import { listLibraries } from "../build/compile.js";
import { extractReport } from "./api-report.js";
import { scratchFolder } from "./shell.js";

const { values, positionals } = parseArgs({ options: { update: { type: "boolean" } }, allowPositionals: true });
const { update } = values;
const draftFolder = scratchFolder("api");
const libraries = listLibraries().filter(({ name }) => !positionals.length || positionals.includes(name));
if (libraries.length < positionals.length) throw new Error(`Not all of these are libraries: ${positionals.join(", ")}`);

for (const library of libraries) {
  const { apiReportChanged, errorCount } = extractReport(library, { draftFolder, update });
  if (apiReportChanged) {
    console.log(`api/${library.name}.api.md ${update ? "is updated" : "is stale: run pnpm api:update"}`);
  }
  if (errorCount || (apiReportChanged && !update)) process.exitCode = 1;
}
