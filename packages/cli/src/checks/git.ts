import { fs, paths } from "../paths.js";

/** Whether git tracks a file, or `undefined` if there is no repository or no git to ask. */
export function isTracked(file: string): boolean | undefined {
  // Through a symlink, since it is the target that holds the text.
  const real = fs.realpathSync(file);
  const { status, stdout } = process
    .getBuiltinModule("node:child_process")
    .spawnSync("git", ["--literal-pathspecs", "ls-files", "--", paths.basename(real)], { cwd: paths.dirname(real) });
  return status === 0 ? stdout.length > 0 : undefined;
}
