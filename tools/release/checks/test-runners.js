import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { listLibraries } from "../../build/compile.js";
import { emptyProject, npmInstall, run } from "../shell.js";
import { copyApp, importsFor } from "../workshop.js";

/** @typedef {import("../workshop.js").Workshop} Workshop */

const SUITE = ["scenarios.js", "drivers.js", "scenarios.test.js"];
const DECORATORS = { experimentalDecorators: true, emitDecoratorMetadata: true };

/**
 * Runs Jest or Vitest, which report in the same form. Every test of every file must pass.
 * @param {string} directory
 * @param {string[]} commandLine
 * @param {number} files
 */
async function runSuite(directory, commandLine, files) {
  await run(directory, [...commandLine, "--outputFile=results.json"]);
  const { numPassedTests, numTotalTests, testResults } = JSON.parse(
    readFileSync(join(directory, "results.json"), "utf8"),
  );
  assert.ok(numPassedTests > 0);
  assert.deepEqual([numPassedTests, testResults.length], [numTotalTests, files]);
}

/** @param {import("../workshop.js").Project} project */
function writeLoadingTest({ directory, origin }) {
  // provider-tests is a Vitest suite, and Vitest refuses to be required.
  const tests = listLibraries()
    .filter(({ name }) => name !== "provider-tests")
    .map(
      ({ name, manifest }) =>
        `test("${name}", () => expect(Object.keys(require("${manifest.name}"))).not.toEqual([]));`,
    );
  writeFileSync(join(directory, "loading.test.js"), importsFor(tests.join("\n"), origin));
}

/**
 * Jest with no configuration at all, then with ts-jest's preset and Nest's testing module.
 * @param {number} major
 * @returns {(workshop: Workshop) => Promise<void>}
 */
export const jest =
  (major) =>
  async ({ inEachInstall }) => {
    const tools = [
      `jest@${major}`,
      `@types/jest@${major}`,
      `jest-environment-jsdom@${major}`,
      "ts-jest@29",
      "typescript@5",
    ];
    /** @param {string} directory */
    const commandIn = (directory) => [join(directory, "node_modules/.bin/jest"), "--runInBand", "--no-cache", "--json"];

    await inEachInstall({ name: `jest${major}`, type: "commonjs", tools }, async (project) => {
      for (const path of [...SUITE, "jsdom.test.js"].map((name) => copyApp(project, name))) {
        // The comment that chooses jsdom must stay at the top.
        const text = readFileSync(path, "utf8");
        const banner = /^\/\*\* @jest-environment.*/.exec(text)?.[0];
        writeFileSync(path, transformSync(text, { format: "cjs", banner }).code);
      }
      writeLoadingTest(project);
      await runSuite(project.directory, commandIn(project.directory), 3);
    });

    await inEachInstall({ name: `ts-jest${major}`, type: "commonjs", tools }, async (project) => {
      const { directory } = project;
      copyApp(project, "nest.test.ts");
      const compilerOptions = {
        module: "commonjs",
        target: "es2023",
        strict: true,
        esModuleInterop: true,
        ...DECORATORS,
      };
      writeFileSync(join(directory, "tsconfig.json"), JSON.stringify({ compilerOptions }));
      await runSuite(directory, [...commandIn(directory), "--preset=ts-jest"], 1);
    });
  };

/** @param {string} folder The one that has node_modules. */
const vitestIn = (folder) => [
  join(folder, "node_modules/.bin/vitest"),
  "run",
  "--globals",
  "--reporter=default",
  "--reporter=json",
];

/** @param {Workshop} workshop */
export function vitest({ inEachInstall }) {
  return inEachInstall({ name: "vitest" }, async (project) => {
    for (const name of SUITE) copyApp(project, name);
    await runSuite(project.directory, vitestIn(join(project.directory, "..")), 1);
  });
}

/**
 * The shared installs have Nest 11, for Jest.
 * @param {Workshop} workshop
 */
export async function nest12({ scratch, onePackage }) {
  const directory = emptyProject(scratch, "nest12");
  const nest = ["@nestjs/common@12", "@nestjs/core@12", "@nestjs/testing@12", "reflect-metadata", "rxjs@7"];
  await npmInstall(directory, [await onePackage(), ...nest, "vitest@4", "zod@4"]);
  copyApp({ directory, origin: "tarball" }, "nest.test.ts");
  writeFileSync(join(directory, "tsconfig.json"), JSON.stringify({ compilerOptions: DECORATORS }));
  await runSuite(directory, vitestIn(directory), 1);
}
