import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { listLibraries } from "../../build/compile.js";
import { forEachAtOnce, run } from "../shell.js";
import { copyApp, importsFor } from "../workshop.js";

/** @typedef {import("../workshop.js").Workshop} Workshop */

/** Each `moduleResolution`, with the `module` that goes with it. */
const MODULES = { node10: "commonjs", node16: "node16", nodenext: "nodenext", bundler: "preserve" };

/**
 * Compiles an importer of every library, as ES module and as CommonJS, and checks our declarations with it.
 * @param {Workshop} workshop
 * @param {string} compiler The package that has `tsc`.
 * @param {(keyof typeof MODULES)[]} resolutions
 */
function checkTypes({ inEachInstall }, compiler, resolutions) {
  const tsc = join(dirname(createRequire(import.meta.url).resolve(`${compiler}/package.json`)), "bin/tsc");
  return inEachInstall({ name: compiler }, async (project) => {
    const { directory, origin } = project;
    const imports = listLibraries().map(
      ({ manifest }, index) => `export * as library${index} from "${manifest.name}";`,
    );
    for (const extension of ["mts", "cts"]) {
      writeFileSync(join(directory, `all.${extension}`), importsFor(imports.join("\n"), origin));
      copyApp(project, "typed.ts", `typed.${extension}`);
    }
    copyApp(project, "mixed.mts");

    await forEachAtOnce(resolutions, async (moduleResolution) => {
      const compilerOptions = {
        module: MODULES[moduleResolution],
        moduleResolution,
        target: "es2023",
        strict: true,
        noEmit: true,
        types: ["node"],
      };
      const files = ["all.mts", "all.cts", "typed.mts", "typed.cts", "mixed.mts"];
      const config = `tsconfig.${moduleResolution}.json`;
      writeFileSync(join(directory, config), JSON.stringify({ compilerOptions, files }));
      await run(directory, ["node", tsc, "--project", config, "--pretty", "false"]).catch((error) => {
        /** @type {string[]} */
        const all = error.message.match(/^.*error TS\d+.*/gm) ?? [error.message];
        // Faults inside the peers' own declarations are not ours to mend.
        const ours = all.filter((line) => !/^\.\.\/node_modules\/(?!@?confstack\/)/.test(line));
        if (ours.length) throw new Error(`From ${origin}, under ${moduleResolution}:\n${ours.join("\n")}`);
      });
    });
  });
}

/** @param {Workshop} workshop */
export const typescript5 = (workshop) =>
  checkTypes(workshop, "typescript5", ["node10", "node16", "nodenext", "bundler"]);

/** @param {Workshop} workshop */
export const typescript7 = (workshop) => checkTypes(workshop, "typescript", ["nodenext", "bundler"]);

/**
 * The declaration files that a library's users can reach.
 * @param {string} dist
 */
function declarationsOf(dist) {
  const files = new Set(["index.d.ts"]);
  for (const file of files) {
    for (const [, path] of readFileSync(join(dist, file), "utf8").matchAll(/"(\.\.?\/[^"]+)\.js"/g)) {
      files.add(join(dirname(file), `${path}.d.ts`));
    }
  }
  return files;
}

/**
 * A git install makes its declarations without the peers installed, which must not have weakened them.
 * @param {Workshop} workshop
 */
export async function typesFromGit({ installed }) {
  const dist = join(await installed("git"), "node_modules/confstack/dist");
  for (const { name, directory } of listLibraries()) {
    for (const file of declarationsOf(join(dist, name))) {
      /** @param {string} folder */
      const countAny = (folder) => readFileSync(join(folder, file), "utf8").match(/[:<>] ?any\b/g)?.length ?? 0;
      assert.equal(countAny(join(dist, name)), countAny(join(directory, "dist")), `${name}/${file}`);
    }
  }
}

/**
 * publint, and are-the-types-wrong with its full profile.
 * @param {Workshop} workshop
 */
export async function linters({ scratch, packages, onePackage }) {
  const bin = (/** @type {string} */ name) => join(import.meta.dirname, "../node_modules/.bin", name);
  // The tool cannot list the subpaths behind a pattern by itself.
  const subpaths = listLibraries().map(({ name }) => `./${name}`);
  const tarballs = [
    { tarball: await onePackage(), hasTypes: true, flags: ["--include-entrypoints", ...subpaths] },
    ...(await packages()).map(({ tarball, manifest }) => ({ tarball, hasTypes: !manifest.bin, flags: [] })),
  ];
  await forEachAtOnce(tarballs, async ({ tarball, hasTypes, flags }) => {
    await run(scratch, [bin("publint"), "run", tarball, "--strict"]);
    if (hasTypes) await run(scratch, [bin("attw"), tarball, "--profile", "strict", "--no-definitely-typed", ...flags]);
  });
}
