import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join, relative, sep } from "node:path";
import { startVitest } from "vitest/node";
import { judge, parseExcuses } from "./excuses.js";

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
  const vitest = await startVitest("test", filters, { root, watch: false, silent: true, reporters: [collector] });
  await vitest.close();
  return { outcomes, crashes };
}

/** @param {import("./checkout.js").Release} release */
function misnamedExcuseFiles({ root }) {
  const isReleased = (/** @type {string} */ name) =>
    ["packages", "examples", "tools"].some((group) => existsSync(join(root, group, name)));
  return readdirSync(EXCUSED)
    .filter((file) => file !== "README.md" && !(file.endsWith(".txt") && isReleased(basename(file, ".txt"))))
    .map((file) => `tools/release/excused/${file} excuses nothing: the release has no such folder`);
}

/** @param {string} folder */
function excusesFor(folder) {
  const file = `${basename(folder)}.txt`;
  if (!existsSync(join(EXCUSED, file))) return [];
  return parseExcuses(readFileSync(join(EXCUSED, file), "utf8"), folder, `tools/release/excused/${file}`);
}

/**
 * Runs the release's tests, and holds the results against the excuses.
 * @param {import("./checkout.js").Release} release
 */
export async function failedTests(release) {
  const { root, folders } = release;
  const excuses = folders.flatMap(excusesFor);
  const suites = folders.map((folder) => `${folder}/test/`).filter((suite) => existsSync(join(root, suite)));
  const { outcomes, crashes } = suites.length ? await runTests(root, suites) : { outcomes: [], crashes: [] };
  if (suites.length && !outcomes.length) crashes.push("No test ran.");
  const count = (/** @type {string} */ state) => outcomes.filter((outcome) => outcome.state === state).length;
  console.log(
    `${count("passed")} passed, ${count("failed")} failed, ${count("skipped")} skipped; ${excuses.length} excused`,
  );

  // A busy machine can tip a test either way, so a problem must show twice.
  let problems = judge(outcomes, excuses);
  const files = new Set(problems.map(({ folder, test }) => `${folder}/${test.split(" > ")[0]}`));
  const again = [...files].filter((file) => existsSync(join(root, file)));
  if (again.length) {
    const second = await runTests(root, again);
    crashes.push(...second.crashes);
    const repeated = judge(second.outcomes, excuses);
    problems = problems.filter((first) =>
      repeated.some(({ folder, test }) => folder === first.folder && test === first.test),
    );
  }
  return [...misnamedExcuseFiles(release), ...new Set(crashes), ...problems.map(({ message }) => message)];
}
