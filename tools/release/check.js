// Usage: pnpm release:check [check...]. Packs every package and tries it from empty folders outside the checkout.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { eachPackageAlone, linters, smallestInstall, typesAndBundles } from "./checks/installs.js";
import { gitInstall, independentVersions, umbrellaManifest } from "./checks/repository.js";
import { packAll } from "./tarballs.js";

const CHECKS = {
  smallestInstall,
  eachPackageAlone,
  linters,
  typesAndBundles,
  umbrellaManifest,
  gitInstall,
  independentVersions,
};

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "confstack-release-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const packages = await packAll(join(scratch, "tarballs"));

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CHECKS)) {
  try {
    await CHECKS[name](scratch, packages);
    console.log(`ok      ${name}`);
  } catch (error) {
    console.error(`FAILED  ${name}\n${error.message}`);
    process.exitCode = 1;
  }
}
