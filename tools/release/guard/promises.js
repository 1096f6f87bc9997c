import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { listLibraries, listPackages, REPOSITORY, readManifest } from "../../build/compile.js";
import { extractReport } from "../api-report.js";
import { breakingChanges } from "./api-changes.js";
import { readReports } from "./api-model.js";

/** @typedef {import("./checkout.js").Release} Release */

/** @param {Release} release */
const packagesOf = ({ folders }) => folders.filter((folder) => folder.startsWith("packages/"));

/**
 * Packages, subpaths and commands that can no longer be reached.
 * @param {Release} release
 */
export function removedEntryPoints(release) {
  return [".", ...packagesOf(release)].flatMap((folder) => {
    if (!existsSync(join(REPOSITORY, folder, "package.json"))) return [`${folder} is gone`];
    const before = readManifest(join(release.root, folder));
    const after = readManifest(join(REPOSITORY, folder));
    if (before.name !== after.name) return [`${before.name} is renamed`];
    const subpaths = Object.keys(before.exports ?? {}).flatMap((subpath) =>
      subpath === "./*"
        ? packagesOf(release)
            .filter((library) => !readManifest(join(release.root, library)).bin)
            .map((library) => `./${basename(library)}`)
        : [subpath],
    );
    const isExported = (/** @type {string} */ subpath) => after.exports?.[subpath] ?? after.exports?.["./*"];
    const gone = [
      ...subpaths.filter((subpath) => !isExported(subpath)),
      ...Object.keys(before.bin ?? {}).filter((command) => !after.bin?.[command]),
    ];
    return gone.map((entry) => `${before.name}: ${entry} is gone`);
  });
}

/** @param {string} folder */
const reportsIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder).map((file) => [basename(file, ".api.md"), readFileSync(join(folder, file), "utf8")]),
  );

/**
 * Compares the release's API reports with fresh ones, so that a stale file in api/ hides nothing.
 * @param {Release} release
 */
export function removedApi(release) {
  const libraries = listLibraries().filter(({ name }) => release.folders.includes(`packages/${name}`));
  if (!libraries.length) return [];
  const draftFolder = join(release.root, "api-today");
  for (const library of libraries) extractReport(library, { draftFolder });
  const before = readReports(reportsIn(join(release.root, "api")));
  const after = readReports({ ...reportsIn(join(REPOSITORY, "api")), ...reportsIn(draftFolder) });
  return libraries.flatMap(({ name }) => breakingChanges(before, after, name).map((change) => `${name}: ${change}`));
}

/** @param {string} directory */
const sourceOf = (directory) =>
  readdirSync(join(directory, "src"), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => readFileSync(join(directory, "src", file), "utf8"))
    .join("\n");

/**
 * Codes of the released manual that no source has any more. A code may move from one package to another.
 * @param {Release} release
 */
export function removedErrorCodes(release) {
  const codes = readFileSync(join(release.root, "docs/errors.md"), "utf8").match(/(?<=^\| `)[A-Z_]+(?=`)/gm);
  if (!codes) return ["The released docs/errors.md lists no codes"];
  const before = packagesOf(release).map((folder) => sourceOf(join(release.root, folder)));
  const after = listPackages().map(({ directory }) => sourceOf(directory));
  /** @type {(sources: string[], code: string) => boolean} */
  const has = (sources, code) => sources.some((source) => source.includes(`"${code}"`));
  return codes.filter((code) => has(before, code) && !has(after, code)).map((code) => `${code} is gone`);
}
