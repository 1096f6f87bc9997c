import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";

export const REPOSITORY = join(import.meta.dirname, "../..");

/**
 * @typedef {object} Manifest
 * @property {string} name
 * @property {string} version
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
  readdirSync(join(REPOSITORY, "packages")).map((name) => {
    const directory = join(REPOSITORY, "packages", name);
    return { name, directory, manifest: readManifest(directory) };
  });

/** Every published package but the command. */
export const listLibraries = () => listPackages().filter(({ manifest }) => !manifest.bin);

/** Users' bundlers cannot follow a lazy `createRequire`, so their entry has each x-bundled.ts in place of x-lazy.ts. */
const forBundlers = {
  name: "for-bundlers",
  setup: ({ onResolve }) =>
    onResolve({ filter: /-lazy\.js$/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, path.replace("-lazy.js", "-bundled.ts")),
    })),
};

/**
 * Bundles each `dist/x.js` that the manifest's `exports` or `files` names from `src/x.ts`. An entry becomes
 * one file, because Node's start-up cost grows with the number of modules that it has to resolve.
 */
export async function bundle(directory, outdir) {
  const { exports, files } = readManifest(directory);
  for (const name of new Set(JSON.stringify([exports, files]).match(/(?<=dist\/)[\w-]+(?=\.js)/g))) {
    await build({
      absWorkingDir: directory,
      ...(name === "bundled"
        ? { entryPoints: ["src/index.ts"], plugins: [forBundlers] }
        : { entryPoints: [`src/${name}.ts`] }),
      outfile: join(outdir, `${name}.js`),
      bundle: true,
      packages: "external",
      format: "esm",
      platform: "neutral",
      target: "node20.19",
      logLevel: "warning",
    });
  }
}

/** Runs the TypeScript compiler, and throws if it finds errors. */
export function tsc(args, options) {
  const typescript = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));
  return execFileSync(process.execPath, [join(typescript, "bin/tsc"), ...args], { stdio: "inherit", ...options });
}
