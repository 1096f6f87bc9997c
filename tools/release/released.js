// Usage: pnpm released [--no-tests] [packages/core tools/limits ...]
// Fails if something that the last release promised is gone, or if one of its tests fails on today's packages.
import { relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import { REPOSITORY } from "../build/compile.js";
import { checkOutRelease } from "./guard/checkout.js";
import { removedFlags } from "./guard/flags.js";
import { removedApi, removedEntryPoints, removedErrorCodes } from "./guard/promises.js";
import { failedTests } from "./guard/tests.js";
import { scratchFolder } from "./shell.js";

const RELEASE = "f4ed8ed";

const { values, positionals } = parseArgs({ options: { "no-tests": { type: "boolean" } }, allowPositionals: true });
const whole = await checkOutRelease(RELEASE, scratchFolder("released"));
const chosen = positionals.map((path) => relative(REPOSITORY, resolve(path)));
const unknown = chosen.filter((folder) => !whole.folders.includes(folder));
if (unknown.length) {
  console.error(`${unknown.join(", ")}: not in release ${RELEASE}. Name a folder such as packages/core.`);
  process.exit(2);
}
const release = chosen.length ? { ...whole, folders: chosen } : whole;

const checks = {
  "entry points": removedEntryPoints,
  "exports and types": removedApi,
  "error codes": removedErrorCodes,
  ...(release.folders.includes("packages/cli") && { "commands and flags": removedFlags }),
  ...(!values["no-tests"] && { "released tests": failedTests }),
};

let failed = false;
for (const [title, check] of Object.entries(checks)) {
  const problems = await check(release);
  console.log(`${problems.length ? "FAILED" : "ok    "}  ${title}`);
  for (const problem of problems) console.log(`  ${problem.replaceAll("\n", "\n      ")}`);
  failed ||= problems.length > 0;
}
// Vitest has set an exit code of its own, even for a failure that is excused.
process.exitCode = failed ? 1 : 0;
