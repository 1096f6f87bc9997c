// Runs the sops and vault suites and their examples on the real programs. Arguments go to vitest, in place of the list.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { installEtcd } from "../cloud/install.js";
import { installMissing } from "../databases/servers.js";
import { installPrograms } from "./programs.js";

const SUITES = ["packages/sops/", "packages/vault/", "examples/vault/", "examples/rotation/"];

installMissing("postgres");
installEtcd();
const env = { ...process.env, CONFSTACK_TEST_SECRETS_PROGRAMS: installPrograms() };

const chosen = process.argv.length > 2 ? process.argv.slice(2) : SUITES;
const { status } = spawnSync(process.execPath, ["node_modules/vitest/vitest.mjs", "run", ...chosen], {
  cwd: join(import.meta.dirname, "../.."),
  stdio: "inherit",
  env,
});
process.exitCode = status ?? 1;
