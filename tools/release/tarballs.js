import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { listPackages } from "../build/compile.js";
import { forEachAtOnce, run } from "./shell.js";

/** Packs every built package into a folder, and returns the packages, each with its `tarball`. */
export async function packAll(destination) {
  mkdirSync(destination, { recursive: true });
  const packages = listPackages().map((item) => ({
    ...item,
    tarball: join(resolve(destination), `confstack-${item.name}.tgz`),
  }));
  await forEachAtOnce(packages, ({ directory, tarball }) => run(directory, ["pnpm", "pack", "--out", tarball]));
  return packages;
}

/** The named packages and those of ours that they declare, directly or not. */
export function withDependencies(packages, names) {
  const needed = new Set(names.map((name) => packages.find((item) => item.name === name)));
  for (const { manifest } of needed) {
    const declared = { ...manifest.dependencies, ...manifest.peerDependencies };
    for (const item of packages) if (item.manifest.name in declared) needed.add(item);
  }
  return [...needed];
}
