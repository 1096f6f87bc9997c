// Usage: pnpm release:check [--from packages|tarball|git] [check...]
// Packs the packages and tries them from empty folders outside the checkout.
import { parseArgs } from "node:util";
import { REPOSITORY } from "../build/compile.js";
import { compatibilityTable } from "./checks/compatibility.js";
import { gettingStarted } from "./checks/getting-started.js";
import {
  eachPackageAlone,
  everyImport,
  gitInstall,
  oneStepInstall,
  schemaLibraries,
  smallestInstall,
} from "./checks/installs.js";
import { next } from "./checks/next.js";
import { browserBundle, esbuild, runtime, workerd } from "./checks/runtimes.js";
import { jest, nest12, vitest } from "./checks/test-runners.js";
import { linters, typescript5, typescript7 } from "./checks/types.js";
import { independentVersions, newestCore, oldestCore } from "./checks/versions.js";
import { run, scratchFolder } from "./shell.js";
import { createWorkshop, ORIGINS } from "./workshop.js";

/**
 * `proves` names the rows of docs/compatibility.md that rest on the check.
 * @type {Record<string, { run(workshop: import("./workshop.js").Workshop): unknown, proves?: string[] }>}
 */
const CHECKS = {
  manifests: { run: () => run(REPOSITORY, ["node", "tools/build/manifests.js", "--check"]) },
  compatibilityTable: { run: () => compatibilityTable(CHECKS) },
  smallestInstall: { run: smallestInstall },
  eachPackageAlone: { run: eachPackageAlone },
  oneStepInstall: { run: oneStepInstall },
  gitInstall: { run: gitInstall },
  gettingStarted: { run: gettingStarted },
  everyImport: { run: everyImport, proves: ["`import` and `require` in one app"] },
  node20: { run: runtime("node@20.19.0", ["node"]), proves: ["Node 20.19"] },
  node22: { run: runtime("node@22", ["node"]), proves: ["Node 22"] },
  node24: { run: runtime("node@24", ["node"]), proves: ["Node 24"] },
  bun: { run: runtime("bun@1", ["bun", "--no-install"]), proves: ["Bun 1"] },
  deno: { run: runtime("deno@2", ["deno", "run", "--allow-all", "--cached-only"]), proves: ["Deno 2"] },
  workerd: { run: workerd, proves: ["workerd (Cloudflare Workers)"] },
  jest29: { run: jest(29), proves: ["Jest 29"] },
  jest30: { run: jest(30), proves: ["Jest 30", "Jest in jsdom", "ts-jest 29", "NestJS 11"] },
  vitest: { run: vitest, proves: ["Vitest 4"] },
  nest12: { run: nest12, proves: ["NestJS 12"] },
  esbuild: { run: esbuild, proves: ["esbuild, for Node"] },
  browserBundle: { run: browserBundle, proves: ["esbuild, for a browser"] },
  next: { run: next, proves: ["Next.js 16", "Turbopack", "webpack"] },
  schemaLibraries: {
    run: schemaLibraries,
    proves: ["zod 4", "zod/mini", "zod 3", "Valibot 1", "ArkType 3", "Effect 4", "TypeBox 1"],
  },
  typescript5: { run: typescript5, proves: ["TypeScript 5.9"] },
  typescript7: { run: typescript7, proves: ["TypeScript 7"] },
  linters: { run: linters, proves: ["are-the-types-wrong, publint"] },
  independentVersions: { run: independentVersions },
  newestCore: { run: newestCore },
  oldestCore: { run: oldestCore },
};

const { values, positionals } = parseArgs({ options: { from: { type: "string" } }, allowPositionals: true });
const names = positionals.length ? positionals : Object.keys(CHECKS);
// `gitInstall` shows that the git URL gives the code of the tarball, so the apps need not run on both.
const origins = ORIGINS.filter((origin) => (values.from ? origin === values.from : origin !== "git"));
if (!origins.length || !names.every((name) => Object.hasOwn(CHECKS, name))) {
  console.error(`--from takes ${ORIGINS.join(", ")}. The checks are: ${Object.keys(CHECKS).join(", ")}.`);
  process.exit(2);
}

const workshop = createWorkshop(scratchFolder("release"), origins);
for (const name of names) {
  const start = performance.now();
  const took = () => `(${Math.round((performance.now() - start) / 1000)} s)`;
  try {
    await CHECKS[name].run(workshop);
    console.log(`ok      ${name} ${took()}`);
  } catch (error) {
    console.error(`FAILED  ${name} ${took()}\n${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}
