import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";

// What npm and pnpm set for their scripts would steer the installs under test.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(NODE_PATH$|npm_(config_(user_agent|local_prefix|verify_deps)|package_|lifecycle_|command|execpath))/i.test(
        name,
      ),
  ),
);

/**
 * The environment for a program under test.
 * @param {NodeJS.ProcessEnv} extra
 */
export const environmentWith = (extra) => ({ ...env, ...extra });

/**
 * Runs a program and returns its output. A failure carries all that it printed.
 * @param {string} cwd
 * @param {string[]} commandLine
 * @param {NodeJS.ProcessEnv} [extraEnv]
 * @param {number} [seconds] How long it may take.
 * @returns {Promise<string>}
 */
export function run(cwd, [command, ...args], extraEnv = {}, seconds = 600) {
  const options = { cwd, env: environmentWith(extraEnv), maxBuffer: 2 ** 26, timeout: seconds * 1000 };
  return new Promise((resolve, reject) => {
    execFile(command, args, options, (error, stdout) => {
      if (!error) return resolve(stdout);
      const late = error.killed ? `\nIt was still running after ${seconds} s.` : "";
      reject(new Error(`In ${cwd}: ${error.message}${stdout}${late}`));
    });
  });
}

/**
 * @param {string} cwd
 * @param {string[]} specifiers
 * @param {NodeJS.ProcessEnv} [extraEnv]
 */
export const npmInstall = (cwd, specifiers, extraEnv) =>
  run(cwd, ["npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...specifiers], extraEnv);

/**
 * A folder outside the checkout, removed when the process ends. KEEP_SCRATCH=1 keeps it, to look into a failure.
 * @param {string} purpose
 */
export function scratchFolder(purpose) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), `confstack-${purpose}-`)));
  process.on("exit", () => {
    if (process.env.KEEP_SCRATCH) console.log(`Kept ${folder}`);
    else rmSync(folder, { recursive: true, force: true });
  });
  return folder;
}

/**
 * Makes a folder that holds a package.json and nothing else.
 * @param {string} scratch
 * @param {string} name
 * @param {"module" | "commonjs"} [type]
 */
export function emptyProject(scratch, name, type = "module") {
  const directory = join(scratch, name);
  mkdirSync(directory, { recursive: true });
  writeFileSync(join(directory, "package.json"), JSON.stringify({ private: true, type }));
  return directory;
}

/**
 * Runs the action on every item, one per core at a time.
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => Promise<unknown>} action
 */
export async function forEachAtOnce(items, action) {
  const queue = items.values();
  const work = async () => {
    for (const item of queue) await action(item);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
}
