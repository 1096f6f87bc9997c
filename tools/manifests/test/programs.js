import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { tempDir } from "@confstack/testing";

/** Runs helm or docker-compose with none of this machine's variables or settings. Neither needs a daemon here. */
export function runProgram(name, args, cwd, variables = {}) {
  const env = { HOME: tempDir(), ...variables };
  return spawnSync(join(process.env.CONFSTACK_TEST_PROGRAMS, name), args, {
    cwd,
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
}
