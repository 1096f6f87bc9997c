import { existsSync, mkdirSync, readdirSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { bundle } from "../../build/bundle.js";
import { REPOSITORY, readManifest } from "../../build/compile.js";
import { run } from "../shell.js";

/**
 * @typedef {object} Release
 * @property {number} number
 * @property {string} commit
 * @property {string} root The release's files.
 * @property {string[]} folders Its workspace folders that are to be checked, such as "packages/core".
 */

/**
 * @param {string | undefined} target
 * @param {string} path
 */
function link(target, path) {
  if (!target || !existsSync(target)) return;
  mkdirSync(dirname(path), { recursive: true });
  rmSync(path, { recursive: true, force: true });
  symlinkSync(realpathSync(target), path, "junction");
}

/**
 * @param {string} commit
 * @param {string} root An empty folder.
 */
export async function extract(commit, root) {
  await run(REPOSITORY, ["git", "archive", "--output", join(root, "release.tar"), commit]).catch((cause) => {
    throw new Error(`Commit ${commit} is needed. In a shallow clone, run "git fetch --unshallow".`, { cause });
  });
  await run(root, ["tar", "-xf", "release.tar"]);
}

/**
 * Installs and builds a copy of the workspace, with today's third-party libraries. Returns its folders.
 * @param {string} root
 * @param {(folder: string) => string} treeOf The tree whose build of a package is used: `root`, or one that is built.
 */
export async function assemble(root, treeOf) {
  const folders = ["packages", "examples", "tools"]
    .flatMap((group) => readdirSync(join(root, group)).map((name) => `${group}/${name}`))
    .filter((folder) => existsSync(join(root, folder, "package.json")));
  const homeOf = (/** @type {string} */ folder) => join(folder.startsWith("packages/") ? treeOf(folder) : root, folder);
  const ours = new Map(folders.map((folder) => [readManifest(join(root, folder)).name, homeOf(folder)]));

  for (const folder of [".", ...folders]) {
    const directory = join(root, folder);
    const { dependencies, devDependencies, scripts } = readManifest(directory);
    // A library that this folder no longer uses may still be somewhere in the workspace.
    const installs = [join(REPOSITORY, folder, "node_modules"), join(REPOSITORY, "node_modules/.pnpm/node_modules")];
    for (const name of Object.keys({ ...dependencies, ...devDependencies })) {
      const target = ours.get(name) ?? installs.map((install) => join(install, name)).find(existsSync);
      link(target, join(directory, "node_modules", name));
    }
    if (homeOf(folder) !== directory) {
      for (const built of ["dist", "bin"]) link(join(homeOf(folder), built), join(directory, built));
    } else if (scripts?.build?.includes("tools/build/package.js")) {
      await bundle(directory, join(directory, "dist"));
    }
  }
  return folders;
}

/**
 * Lays out a release's tests, examples, tools and manual as they were, around today's built packages.
 * @param {{ number: number, commit: string }} release
 * @param {string} root An empty folder.
 * @returns {Promise<Release>}
 */
export async function checkOutRelease({ number, commit }, root) {
  await extract(commit, root);
  return { number, commit, root, folders: await assemble(root, () => REPOSITORY) };
}
