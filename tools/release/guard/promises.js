import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { bundleText } from "../../build/bundle.js";
import { listLibraries, listPackages, REPOSITORY, readManifest } from "../../build/compile.js";
import { extractReport } from "../api-report.js";
import { scratchFolder } from "../shell.js";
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
    const isExported = (/** @type {string} */ subpath) =>
      after.exports?.[subpath] ?? (/^\.\/[\w-]+$/.test(subpath) && after.exports?.["./*"]);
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

/** Today's reports, made once for all releases. @type {string | undefined} */
let draftFolder;

/**
 * Compares the release's API reports with fresh ones, so that a stale file in api/ hides nothing.
 * @param {Release} release
 */
export function removedApi(release) {
  const libraries = listLibraries().filter(({ name }) => release.folders.includes(`packages/${name}`));
  if (!libraries.length) return [];
  draftFolder ??= scratchFolder("api");
  for (const library of libraries) {
    if (!existsSync(join(draftFolder, `${library.name}.api.md`))) extractReport(library, { draftFolder });
  }
  const before = readReports(reportsIn(join(release.root, "api")));
  const after = readReports({ ...reportsIn(join(REPOSITORY, "api")), ...reportsIn(draftFolder) });
  return libraries.flatMap(({ name }) => breakingChanges(before, after, name).map((change) => `${name}: ${change}`));
}

/** @param {string} file */
async function exportsOf(file) {
  if (!existsSync(file)) return [];
  const { metafile } = await bundleText({ entryPoints: [file] });
  return Object.values(metafile.outputs)[0].exports;
}

/**
 * The entry points that have no API report are compared by the names that they export.
 * @param {Release} release
 */
export async function removedUnreportedExports(release) {
  const files = ["tools/build/front-door.ts", ...packagesOf(release).map((folder) => `${folder}/src/internal.ts`)];
  const problems = [];
  for (const file of files) {
    const [before, after] = await Promise.all([release.root, REPOSITORY].map((root) => exportsOf(join(root, file))));
    problems.push(...before.filter((name) => !after.includes(name)).map((name) => `${file}: ${name} is gone`));
  }
  return problems;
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
  // The warnings of `confstack check` are listed with the command.
  const manual = ["docs/errors.md", "docs/cli.md"].map((page) => readFileSync(join(release.root, page), "utf8"));
  const codes = manual.join("\n").match(/(?<=^\| `)[A-Z_]+(?=`)/gm);
  if (!codes) return ["The released docs/errors.md lists no codes"];
  const before = packagesOf(release).map((folder) => sourceOf(join(release.root, folder)));
  const after = listPackages().map(({ directory }) => sourceOf(directory));
  /** @type {(sources: string[], code: string) => boolean} */
  const has = (sources, code) => sources.some((source) => source.includes(`"${code}"`));
  return codes.filter((code) => has(before, code) && !has(after, code)).map((code) => `${code} is gone`);
}
