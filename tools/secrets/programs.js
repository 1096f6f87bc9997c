import { execFileSync } from "node:child_process";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const PACKAGES = ["vault=2.0", "go-sops=3.13", "age", "kubernetes-server=1.34"];
const FOLDER = join(
  import.meta.dirname,
  "../../node_modules/.cache/conda-forge",
  PACKAGES.join("+").replaceAll("=", "-"),
);

/** The folder that holds vault, sops, age-keygen and kube-apiserver. Without it, the tests that need them are skipped. */
export const PROGRAMS = process.env.CONFSTACK_TEST_SECRETS_PROGRAMS;

/** Installs the programs from conda-forge, unless they are there, and returns their folder. */
export function installPrograms() {
  if (PROGRAMS) return PROGRAMS;
  // Written last, so that an interrupted run is made again.
  const finished = join(FOLDER, "finished");
  if (!existsSync(finished)) {
    console.log(`Installing ${PACKAGES.join(", ")} with micromamba`);
    rmSync(FOLDER, { recursive: true, force: true });
    execFileSync("micromamba", ["create", "-y", "-q", "-p", FOLDER, "-c", "conda-forge", ...PACKAGES], {
      stdio: ["ignore", "ignore", "inherit"],
    });
    writeFileSync(finished, "");
  }
  return join(FOLDER, "bin");
}
