// Usage: pnpm released [--release 2] [--no-tests] [--repeats] [packages/core tools/limits ...]
// Fails if something that a release promised is gone, or if one of its tests fails on today's packages.
import { relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import { REPOSITORY } from "../build/compile.js";
import { unreadCaches } from "./guard/caches.js";
import { checkOutRelease } from "./guard/checkout.js";
import { removedFlags } from "./guard/flags.js";
import { removedApi, removedEntryPoints, removedErrorCodes, removedUnreportedExports } from "./guard/promises.js";
import { failedTests } from "./guard/tests.js";
import { RELEASES } from "./releases.js";
import { scratchFolder } from "./shell.js";

/** @param {string} message */
function refuse(message) {
  console.error(message);
  process.exit(2);
}

const { values, positionals } = parseArgs({
  options: { release: { type: "string" }, "no-tests": { type: "boolean" }, repeats: { type: "boolean" } },
  allowPositionals: true,
});
const wanted = RELEASES.filter(({ number }) => !values.release || values.release === String(number)).reverse();
if (!wanted.length) refuse(`There is no release ${values.release}. The newest is ${RELEASES.length}.`);
const releases = await Promise.all(wanted.map((release) => checkOutRelease(release, scratchFolder("released"))));

const chosen = positionals.map((path) => relative(REPOSITORY, resolve(path)));
const unknown = chosen.filter((folder) => !releases.some(({ folders }) => folders.includes(folder)));
if (unknown.length) refuse(`${unknown.join(", ")}: not released. Name a folder such as packages/core.`);

/** The trees whose tests run anyway: today's by `pnpm test`, and each newer release's here. */
const tested = [REPOSITORY];
let failed = false;
for (const whole of releases) {
  const release = { ...whole, folders: whole.folders.filter((folder) => !chosen.length || chosen.includes(folder)) };
  if (!release.folders.length) continue;
  const checks = {
    "entry points": removedEntryPoints,
    "exports and types": removedApi,
    // Release 1 had no cache, and promised nothing of /internal.
    ...(release.number >= 2 && {
      "exports of the front door and of /internal": removedUnreportedExports,
      "cache files": unreadCaches,
    }),
    "error codes": removedErrorCodes,
    ...(release.folders.includes("packages/cli") && { "commands and flags": removedFlags }),
    ...(!values["no-tests"] && { tests: () => failedTests(release, values.repeats ? [] : tested) }),
  };
  for (const [title, check] of Object.entries(checks)) {
    const problems = await check(release);
    console.log(`${problems.length ? "FAILED" : "ok    "}  release ${release.number}: ${title}`);
    for (const problem of problems) console.log(`  ${problem.replaceAll("\n", "\n      ")}`);
    failed ||= problems.length > 0;
  }
  tested.push(release.root);
}
// Vitest has set an exit code of its own, even for a failure that is excused.
process.exitCode = failed ? 1 : 0;
