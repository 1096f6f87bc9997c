// Installs Compose and Helm from conda-forge, and runs the suites that need them. Arguments go to vitest.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { installFromCondaForge } from "../cloud/install.js";

const programs = installFromCondaForge("docker-compose", "kubernetes-helm");
const vitest = join(import.meta.dirname, "../../node_modules/vitest/vitest.mjs");
const { status } = spawnSync(process.execPath, [vitest, "run", ...process.argv.slice(2)], {
  cwd: import.meta.dirname,
  env: { ...process.env, CONFSTACK_TEST_PROGRAMS: programs },
  stdio: "inherit",
});
process.exitCode = status ?? 1;
