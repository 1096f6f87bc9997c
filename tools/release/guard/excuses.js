/**
 * @typedef {object} Outcome
 * @property {string} folder Such as "packages/core".
 * @property {string} test Such as "test/reading.test.ts > describe name > test name".
 * @property {"passed" | "failed" | "skipped" | "pending"} state
 * @property {string} [error]
 *
 * @typedef {{ folder: string, test: string, reason: string, where: string }} Excuse
 * @typedef {{ folder: string, test: string, message: string }} Problem
 */

/**
 * @param {string} text One excuse a line.
 * @param {string} folder
 * @param {string} fileName
 * @returns {Excuse[]}
 */
export function parseExcuses(text, folder, fileName) {
  return text.split(/\r?\n/).flatMap((line, index) => {
    if (!line.trim()) return [];
    const [, test = line, reason = ""] = /^(.*?) ::(?: (.*))?$/.exec(line) ?? [];
    return [{ folder, test: test.trim(), reason: reason.trim(), where: `${fileName}:${index + 1}` }];
  });
}

/**
 * The failures that have no excuse, and the excuses that have no reason or no failure.
 * @param {Outcome[]} outcomes
 * @param {Excuse[]} excuses
 * @param {Excuse[]} [later] Those of newer releases, which count here too but need not apply.
 * @returns {Problem[]}
 */
export function judge(outcomes, excuses, later = []) {
  /** @type {(a: Outcome | Excuse, b: Outcome | Excuse) => boolean} */
  const sameTest = (a, b) => a.folder === b.folder && a.test === b.test;

  /** @param {Excuse} excuse */
  function faultOf(excuse) {
    if (!excuse.reason) return 'gives no reason after " :: "';
    const states = outcomes.filter((outcome) => sameTest(outcome, excuse)).map(({ state }) => state);
    if (!states.length) return "excuses nothing: the release has no such test";
    if (!states.includes("failed")) return "excuses nothing: the test does not fail";
    return undefined;
  }

  const unexcused = outcomes
    .filter(
      (outcome) => outcome.state === "failed" && ![...excuses, ...later].some((excuse) => sameTest(outcome, excuse)),
    )
    .map(({ folder, test, error }) => ({ folder, test, message: `${folder}: ${test}\n${error}` }));
  const faulty = excuses
    .filter(faultOf)
    .map((excuse) => ({ ...excuse, message: `${excuse.where} ${faultOf(excuse)}\n${excuse.test}` }));
  return [...unexcused, ...faulty];
}
