// Installs Compose and Helm from conda-forge, and runs the suites that need them. Arguments go to vitest.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";

const prefix = join(import.meta.dirname, "node_modules/.cache/programs");
const programs = join(prefix, "bin");
if (!["docker-compose", "helm"].every((name) => existsSync(join(programs, name)))) {
  console.log("Installing docker-compose and kubernetes-helm with micromamba");
  const packages = ["docker-compose", "kubernetes-helm"];
  execFileSync("micromamba", ["create", "-y", "-q", "-p", prefix, "-c", "conda-forge", ...packages], {
    stdio: "inherit",
  });
}

const vitest = join(import.meta.dirname, "../../node_modules/vitest/vitest.mjs");
const { status } = spawnSync(process.execPath, [vitest, "run", ...process.argv.slice(2)], {
  cwd: import.meta.dirname,
  env: { ...process.env, CONFSTACK_TEST_PROGRAMS: programs },
  stdio: "inherit",
});
process.exitCode = status ?? 1;
