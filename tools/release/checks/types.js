import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { listLibraries } from "../../build/compile.js";
import { run } from "../shell.js";
import { copyApp, importsFor } from "../workshop.js";

/** @typedef {import("../workshop.js").Workshop} Workshop */

/** Each `moduleResolution`, with the `module` that goes with it. */
const MODULES = { node10: "commonjs", node16: "node16", nodenext: "nodenext", bundler: "preserve" };

/**
 * Writes an importer of every library, as ES module and as CommonJS. Returns a tsconfig for each resolution.
 * @param {import("../workshop.js").Project} project
 * @param {(keyof typeof MODULES)[]} resolutions
 */
function writeImporters(project, resolutions) {
  const { directory, origin } = project;
  const imports = listLibraries().map(({ manifest }, index) => `export * as library${index} from "${manifest.name}";`);
  for (const extension of ["mts", "cts"]) {
    writeFileSync(join(directory, `all.${extension}`), importsFor(imports.join("\n"), origin));
    copyApp(project, "typed.ts", `typed.${extension}`);
  }
  copyApp(project, "mixed.mts");

  const files = ["all.mts", "all.cts", "typed.mts", "typed.cts", "mixed.mts"];
  const common = { target: "es2023", strict: true, noEmit: true, types: ["node"] };
  return resolutions.map((moduleResolution) => {
    const config = `tsconfig.${moduleResolution}.json`;
    const compilerOptions = { module: MODULES[moduleResolution], moduleResolution, ...common };
    writeFileSync(join(directory, config), JSON.stringify({ compilerOptions, files }));
    return config;
  });
}

/** @param {Workshop} workshop */
export function typescript5({ inEachInstall }) {
  return inEachInstall({ name: "typescript5" }, (project) => {
    const configs = writeImporters(project, ["node10", "node16", "nodenext", "bundler"]);
    return run(project.directory, ["node", join(import.meta.dirname, "../type-errors.js"), ...configs]);
  });
}

/**
 * @param {Workshop} workshop
 * @param {import("../workshop.js").Origin[]} [from]
 */
export function typescript7({ inEachInstall }, from) {
  const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
  return inEachInstall({ name: "typescript7", from }, async (project) => {
    for (const config of writeImporters(project, ["nodenext", "bundler"])) {
      await run(project.directory, ["node", tsc, "--project", config, "--pretty", "false"]).catch((error) => {
        /** @type {string[]} */
        const all = error.message.match(/^.*error TS\d+.*/gm) ?? [error.message];
        // Faults inside the peers' own declarations are not ours to mend.
        const ours = all.filter((line) => !/^\.\.\/node_modules\/(?!@?confstack\/)/.test(line));
        if (ours.length) throw new Error(`From ${project.origin}, with ${config}:\n${ours.join("\n")}`);
      });
    }
  });
}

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
 * publint and are-the-types-wrong, both at their strictest.
 * @param {Workshop} workshop
 */
export async function linters({ packages, onePackage }) {
  // The tool cannot list the subpaths behind a pattern by itself.
  const subpaths = listLibraries().map(({ name }) => `./${name}`);
  const tarballs = [
    { tarball: await onePackage(), hasTypes: true, includeEntrypoints: subpaths },
    ...(await packages()).map(({ tarball, manifest }) => ({
      tarball,
      hasTypes: !manifest.bin,
      includeEntrypoints: [],
    })),
  ];
  for (const { tarball, hasTypes, includeEntrypoints } of tarballs) {
    const bytes = new Uint8Array(readFileSync(tarball));
    const { messages, pkg } = await publint({ pack: { tarball: bytes.buffer }, strict: true, level: "error" });
    assert.deepEqual(
      messages.map((message) => `${tarball}: ${formatMessage(message, pkg)}`),
      [],
    );
    if (!hasTypes) continue;
    const analysis = await checkPackage(createPackageFromTarballData(bytes), { includeEntrypoints });
    assert.ok(analysis.types, `${tarball} has no types`);
    assert.ok(!analysis.problems.length, `${tarball}: ${JSON.stringify(analysis.problems, null, 2)}`);
  }
}
