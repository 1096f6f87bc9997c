// The one package, `confstack`: the front door, every library as a subpath, and the command.
// npm builds it in a bare clone, so this can use neither pnpm nor turbo.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundle, bundleEntry, writeOutput } from "./bundle.js";
import { forwardTypes, writeCommonJsTypes } from "./commonjs.js";
import { listLibraries, REPOSITORY, readManifest, tsc } from "./compile.js";
import { entriesOf, MAIN } from "./entries.js";
import { splitIntoChunks } from "./split.js";

const FRONT_DOOR = join(import.meta.dirname, "front-door.ts");

/**
 * One run of the compiler for all libraries, which see each other's source.
 * @param {string} dist
 */
function writeDeclarations(dist) {
  const libraries = listLibraries();
  const outDir = join(dist, ".types");
  const paths = libraries.flatMap(({ manifest, directory }) =>
    entriesOf(directory).map(({ name, subpath }) => [manifest.name + subpath, [join(directory, "src", `${name}.ts`)]]),
  );
  const project = {
    extends: join(REPOSITORY, "tsconfig.base.json"),
    compilerOptions: {
      rootDir: join(REPOSITORY, "packages"),
      outDir,
      paths: Object.fromEntries(paths),
      typeRoots: [join(REPOSITORY, "node_modules/@types")],
    },
    include: libraries.map(({ directory }) => join(directory, "src")),
  };
  writeOutput(join(outDir, "tsconfig.json"), JSON.stringify(project));
  tsc(["--project", outDir, "--emitDeclarationOnly", "--noCheck"]);
  for (const { name, directory } of libraries) {
    cpSync(join(outDir, name, "src"), join(dist, name), { recursive: true });
    writeCommonJsTypes(directory, join(dist, name));
  }
  rmSync(outDir, { recursive: true });
  writeOutput(join(dist, "index.d.ts"), readFileSync(FRONT_DOOR, "utf8").replace(/^\/\/.*\n/, ""));
  forwardTypes(dist, "index");
}

/**
 * A package may import itself by name, so the libraries still find each other.
 * @param {string} dist
 */
function importByOwnName(dist) {
  for (const file of readdirSync(dist, { recursive: true, encoding: "utf8" })) {
    if (!/\.c?[jt]s$/.test(file)) continue;
    const text = readFileSync(join(dist, file), "utf8");
    const specifier = /(?<=from |import\(|require\(|import\.meta\.url\)\()"@confstack\//g;
    writeFileSync(join(dist, file), text.replace(specifier, '"confstack/'));
  }
}

/** @param {string} dist */
export async function buildOnePackage(dist) {
  rmSync(dist, { recursive: true, force: true });
  writeDeclarations(dist);
  // Bundlers get a file for each library, which they can leave out or take to a browser.
  for (const { name, directory } of listLibraries()) await bundle(directory, join(dist, name), { forBundlers: true });
  await bundleEntry(REPOSITORY, FRONT_DOOR, dist, MAIN, true);
  await splitIntoChunks(dist);
  await bundle(join(REPOSITORY, "packages/cli"), dist);
  writeFileSync(join(dist, "confstack.js"), '#!/usr/bin/env node\nimport "./main.js";\n', { mode: 0o755 });
  importByOwnName(dist);
}

/**
 * Makes a folder that holds the one package as it is installed.
 * @param {string} folder
 */
export async function stageOnePackage(folder) {
  await buildOnePackage(join(folder, "dist"));
  const forDevelopers = ["private", "packageManager", "scripts", "devDependencies"];
  const fields = Object.entries(readManifest(REPOSITORY)).filter(([key]) => !forDevelopers.includes(key));
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(Object.fromEntries(fields), null, 2)}\n`);
  for (const file of ["README.md", "LICENSE"]) cpSync(join(REPOSITORY, file), join(folder, file));
}
