import { fs, paths } from "../paths.js";

function askGit(file: string, ...command: string[]) {
  // Through a symlink, since it is the target that holds the text.
  const real = fs.realpathSync(file);
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  return spawnSync("git", [...command, "--", paths.basename(real)], { cwd: paths.dirname(real) });
}

/** Whether git tracks a file, or `undefined` if there is no repository or no git to ask. */
export function isTracked(file: string): boolean | undefined {
  const { status, stdout } = askGit(file, "--literal-pathspecs", "ls-files");
  return status === 0 ? stdout.length > 0 : undefined;
}

export const isIgnored = (file: string) => askGit(file, "check-ignore").status === 0;
