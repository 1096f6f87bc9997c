// Runs the sops and vault suites and their examples on the real programs. Arguments go to vitest, in place of the list.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { installEtcd, installFromCondaForge } from "../cloud/install.js";
import { installMissing } from "../databases/servers.js";
import { PROGRAMS } from "./programs.js";

const SUITES = [
  "packages/sops/",
  "packages/vault/",
  "examples/vault/",
  "examples/rotation/",
  "tools/docs/test/recipes",
];

installMissing("postgres");
installEtcd();
const programs = PROGRAMS || installFromCondaForge("vault=2.0", "go-sops=3.13", "age", "kubernetes-server=1.34");
const env = { ...process.env, CONFSTACK_TEST_SECRETS_PROGRAMS: programs };

const chosen = process.argv.length > 2 ? process.argv.slice(2) : SUITES;
const { status } = spawnSync(process.execPath, ["node_modules/vitest/vitest.mjs", "run", ...chosen], {
  cwd: join(import.meta.dirname, "../.."),
  stdio: "inherit",
  env,
});
process.exitCode = status ?? 1;
