import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { listPackages, REPOSITORY } from "../build/compile.js";
import { stageOnePackage } from "../build/one-package.js";
import { run, scratchFolder } from "./shell.js";

/** @typedef {import("../build/compile.js").Package & { tarball: string }} Packed */

/**
 * Packs every built package into a folder.
 * @param {string} destination
 * @returns {Promise<Packed[]>}
 */
export async function packAll(destination) {
  mkdirSync(destination, { recursive: true });
  const folder = resolve(destination);
  await run(REPOSITORY, ["pnpm", "--filter", "./packages/*", "pack", "--out", join(folder, "%s.tgz")]);
  return listPackages().map((item) => ({ ...item, tarball: join(folder, `confstack-${item.name}.tgz`) }));
}

/**
 * Builds the one package and packs it into a folder. Returns the tarball's path.
 * @param {string} destination
 */
export async function packOnePackage(destination) {
  mkdirSync(destination, { recursive: true });
  const staged = scratchFolder("package");
  await stageOnePackage(staged);
  const tarball = join(resolve(destination), "confstack.tgz");
  await run(staged, ["pnpm", "pack", "--out", tarball]);
  return tarball;
}

/**
 * The named packages and those of ours that they declare, directly or not.
 * @param {Packed[]} packages
 * @param {string[]} names
 */
export function withDependencies(packages, names) {
  const needed = new Set(packages.filter(({ name }) => names.includes(name)));
  for (const { manifest } of needed) {
    const declared = { ...manifest.dependencies, ...manifest.peerDependencies };
    for (const item of packages) if (item.manifest.name in declared) needed.add(item);
  }
  return [...needed];
}
