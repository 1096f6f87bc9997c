import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join, relative, sep } from "node:path";
import { startVitest } from "vitest/node";
import { settingsFor } from "../../../vitest.config.js";
import { RELEASES } from "../releases.js";
import { judge, parseExcuses } from "./excuses.js";
import { distinctTestFiles, testFilesIn } from "./repeats.js";

const EXCUSED = join(import.meta.dirname, "../excused");

/** @param {readonly { message?: string }[]} errors */
const summarise = (errors) => errors.map(({ message }) => String(message).slice(0, 600)).join("\n");

/**
 * `crashes` are failures outside any test, such as a file that cannot be imported. Nothing excuses those.
 * @param {string} root
 * @param {string[]} paths
 */
async function runTests(root, paths) {
  /** @type {import("./excuses.js").Outcome[]} */
  const outcomes = [];
  /** @type {string[]} */
  const crashes = [];
  /** @type {import("vitest/node").Reporter} */
  const collector = {
    onTestRunEnd(modules, unhandledErrors) {
      if (unhandledErrors.length) crashes.push(`Unhandled: ${summarise(unhandledErrors)}`);
      for (const module of modules) {
        const [group, name, ...file] = relative(root, module.moduleId).split(sep);
        const folder = `${group}/${name}`;
        const errors = [module, ...module.children.allSuites()].flatMap((suite) => suite.errors());
        if (errors.length) crashes.push(`${folder}: ${file.join("/")}\n${summarise(errors)}`);
        for (const test of module.children.allTests()) {
          const { state, errors = [] } = test.result();
          outcomes.push({ folder, test: `${file.join("/")} > ${test.fullName}`, state, error: summarise(errors) });
        }
      }
    },
  };
  const filters = paths.map((path) => join(root, path));
  const options = {
    ...settingsFor(root),
    root,
    config: /** @type {const} */ (false),
    watch: false,
    silent: true,
    reporters: [collector],
  };
  const vitest = await startVitest("test", filters, options);
  await vitest.close();
  return { outcomes, crashes };
}

/** Every file of excuses, such as "2/binder.txt". */
const excuseFiles = () =>
  readdirSync(EXCUSED, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name !== "README.md")
    .map((entry) => relative(EXCUSED, join(entry.parentPath, entry.name)).replaceAll(sep, "/"));

/** @param {import("./checkout.js").Release} release */
function misnamedExcuseFiles({ number, root }) {
  const isReleased = (/** @type {string} */ name) =>
    ["packages", "examples", "tools"].some((group) => existsSync(join(root, group, name)));
  return excuseFiles()
    .filter((file) => {
      const [, release, name] = /^(\d+)\/(.+)\.txt$/.exec(file) ?? [];
      return !RELEASES[Number(release) - 1] || (Number(release) === number && !isReleased(name));
    })
    .map((file) => `tools/release/excused/${file} excuses nothing: name it <release>/<folder>.txt`);
}

/**
 * @param {number} release
 * @param {string} folder
 */
function excusesFor(release, folder) {
  const file = `${release}/${basename(folder)}.txt`;
  if (!existsSync(join(EXCUSED, file))) return [];
  return parseExcuses(readFileSync(join(EXCUSED, file), "utf8"), folder, `tools/release/excused/${file}`);
}

/** @param {{ folder: string, test: string }} named */
const fileOf = ({ folder, test }) => `${folder}/${test.split(" > ")[0]}`;

/**
 * Runs the release's tests, and holds the results against the excuses.
 * @param {import("./checkout.js").Release} release
 * @param {string[]} testedRoots Trees whose tests are run elsewhere. A file that one of them holds too is left out.
 */
export async function failedTests(release, testedRoots) {
  const { number, root, folders } = release;
  const excuses = folders.flatMap((folder) => excusesFor(number, folder));
  const later = RELEASES.slice(number).flatMap((newer) =>
    folders.flatMap((folder) => excusesFor(newer.number, folder)),
  );
  const all = folders.flatMap((folder) => testFilesIn(root, folder));
  const distinct = await Promise.all(folders.map((folder) => distinctTestFiles(root, folder, testedRoots)));
  const needed = new Set([...distinct.flat(), ...excuses.map(fileOf)]);
  const files = all.filter((file) => needed.has(file));

  const { outcomes, crashes } = files.length ? await runTests(root, files) : { outcomes: [], crashes: [] };
  if (files.length && !outcomes.length) crashes.push("No test ran.");
  const count = (/** @type {string} */ state) => outcomes.filter((outcome) => outcome.state === state).length;
  console.log(
    `${count("passed")} passed, ${count("failed")} failed, ${count("skipped")} skipped; ${excuses.length} excused.`,
    `Left out ${all.length - files.length} of ${all.length} files, which are the same today or in a newer release.`,
  );

  // A busy machine can tip a test either way, so a problem must show twice.
  let problems = judge(outcomes, excuses, later);
  const again = files.filter((file) => problems.some((problem) => fileOf(problem) === file));
  if (again.length) {
    const second = await runTests(root, again);
    crashes.push(...second.crashes);
    const repeated = judge(second.outcomes, excuses, later);
    problems = problems.filter((first) =>
      repeated.some(({ folder, test }) => folder === first.folder && test === first.test),
    );
  }
  return [...misnamedExcuseFiles(release), ...new Set(crashes), ...problems.map(({ message }) => message)];
}
