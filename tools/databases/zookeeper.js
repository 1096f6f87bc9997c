// Installs examples/zookeeper from the built packages' tarballs, and runs its tests on Debian's ZooKeeper.
import { cpSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { listPackages, REPOSITORY, readManifest } from "../build/compile.js";
import { forEachAtOnce, npmInstall, run, scratchFolder } from "../release/shell.js";
import { installMissing, startZooKeeper } from "./servers.js";

const EXAMPLE = "examples/zookeeper";

installMissing("zookeeper");
const project = join(scratchFolder("zookeeper"), EXAMPLE);
cpSync(join(REPOSITORY, EXAMPLE), project, { recursive: true, filter: (path) => basename(path) !== "node_modules" });

const { dependencies, devDependencies } = readManifest(project);
const specifiers = { ...dependencies, ...devDependencies };
const needed = listPackages().filter(({ manifest }) => manifest.name in specifiers);
await forEachAtOnce(needed, ({ directory, manifest }) =>
  run(directory, ["pnpm", "pack", "--out", resolve(project, specifiers[manifest.name].replace("file:", ""))]),
);
await npmInstall(project, []);

const server = await startZooKeeper();
try {
  console.log(await run(project, ["npm", "test"], { ZOOKEEPER_PORT: new URL(server.url).port }));
} finally {
  await server.dispose();
}
