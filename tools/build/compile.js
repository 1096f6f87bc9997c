import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

export const REPOSITORY = join(import.meta.dirname, "../..");

/**
 * @typedef {object} Manifest
 * @property {string} name
 * @property {string} version
 * @property {string} [type]
 * @property {string} [packageManager]
 * @property {Record<string, unknown>} [exports]
 * @property {string[]} [files]
 * @property {Record<string, string>} [bin]
 * @property {Record<string, string>} [scripts]
 * @property {Record<string, string>} [dependencies]
 * @property {Record<string, string>} [devDependencies]
 * @property {Record<string, string>} [peerDependencies]
 * @property {Record<string, { optional?: boolean }>} [peerDependenciesMeta]
 *
 * @typedef {{ name: string, directory: string, manifest: Manifest }} Package
 */

/** @type {(directory: string) => Manifest} */
export const readManifest = (directory) => JSON.parse(readFileSync(join(directory, "package.json"), "utf8"));

/** Every published package: its folder's name, its path and its manifest. */
export const listPackages = () =>
  readdirSync(join(REPOSITORY, "packages")).flatMap((name) => {
    const directory = join(REPOSITORY, "packages", name);
    // Switching branches can leave a folder that holds only ignored files.
    return existsSync(join(directory, "package.json")) ? { name, directory, manifest: readManifest(directory) } : [];
  });

/** Every published package but the command. */
export const listLibraries = () => listPackages().filter(({ manifest }) => !manifest.bin);

/** @param {string} name */
export const isOurs = (name) => name.startsWith("@confstack/");

/**
 * Runs the TypeScript compiler, and throws if it finds errors.
 * @param {string[]} args
 * @param {import("node:child_process").ExecFileSyncOptions} [options]
 */
export function tsc(args, options) {
  const typescript = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));
  return execFileSync(process.execPath, [join(typescript, "bin/tsc"), ...args], { stdio: "inherit", ...options });
}
