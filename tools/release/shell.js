import { execFile } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

// What npm and pnpm set for their scripts would steer the installs under test.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(NODE_PATH$|npm_(config_(user_agent|local_prefix|verify_deps)|package_|lifecycle_|command|execpath))/i.test(
        name,
      ),
  ),
);

/** Runs a program and returns its output. A failure carries all that it printed. */
export async function run(cwd, [command, ...args], extraEnv = {}) {
  try {
    const options = { cwd, env: { ...env, ...extraEnv }, maxBuffer: 2 ** 26, timeout: 600_000 };
    return (await promisify(execFile)(command, args, options)).stdout;
  } catch (error) {
    throw new Error(`In ${cwd}: ${error.message}${error.stdout ?? ""}`);
  }
}

export const npmInstall = (cwd, specifiers, extraEnv) =>
  run(cwd, ["npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...specifiers], extraEnv);

/** Makes a folder that holds a package.json and nothing else. */
export function emptyProject(scratch, name) {
  const directory = join(scratch, name);
  mkdirSync(directory, { recursive: true });
  writeFileSync(join(directory, "package.json"), '{ "private": true, "type": "module" }');
  return directory;
}

/** Runs the action on every item, one per core at a time. */
export async function forEachAtOnce(items, action) {
  const queue = items.values();
  const work = async () => {
    for (const item of queue) await action(item);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
}
