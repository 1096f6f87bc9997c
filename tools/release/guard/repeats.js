// Finds the test files of a release that another tree holds too, so that each runs once.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { build } from "esbuild";
import { isOurs } from "../../build/compile.js";

const isTest = (/** @type {string} */ file) => /\.test\.[jt]s$/.test(file);
const isCode = (/** @type {string} */ file) => /\.[jt]s$/.test(file);

/**
 * The files in a folder and under it, as paths from the root, without what is installed or built.
 * @param {string} root
 * @param {string} folder
 * @returns {string[]}
 */
function filesIn(root, folder) {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !["node_modules", "dist", ".turbo"].includes(name))
    .flatMap((entry) => (entry.isDirectory() ? filesIn(root, `${folder}/${entry.name}`) : `${folder}/${entry.name}`));
}

/** @type {(root: string, folder: string) => string[]} */
export const testFilesIn = (root, folder) => filesIn(root, `${folder}/test`).filter(isTest);

/**
 * Follows relative imports and the shared helpers. The rest is the product or a library, the same in every tree.
 * @type {import("esbuild").Plugin}
 */
const helpersOnly = {
  name: "helpers-only",
  setup: ({ onResolve, initialOptions: { absWorkingDir = "" } }) =>
    onResolve({ filter: /^[^.]/ }, ({ path, kind }) => {
      const isTool = isOurs(path) && existsSync(join(absWorkingDir, "tools", path.split("/")[1]));
      return kind === "entry-point" || isTool ? undefined : { path, external: true, sideEffects: false };
    }),
};

/**
 * What a file holds. For code, that includes the helpers that it uses, and leaves out comments and layout.
 * @param {string} root
 * @param {string} file
 * @returns {Promise<{ content: string, imported: string[] }>}
 */
async function read(root, file) {
  // What a types/ folder holds is compiled and never run, so its types count.
  if (!isCode(file) || file.includes("/types/"))
    return { content: readFileSync(join(root, file), "latin1"), imported: [] };
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [join(root, file)],
    bundle: true,
    format: "esm",
    minifyWhitespace: true,
    plugins: [helpersOnly],
    logLevel: "silent",
    write: false,
    metafile: true,
  });
  const imported = Object.keys(metafile.inputs).map((input) => relative(root, join(root, input)).replaceAll(sep, "/"));
  return { content: outputFiles[0].text, imported };
}

/**
 * The test files of a folder that none of the other trees would run in the same form.
 * @param {string} root
 * @param {string} folder
 * @param {string[]} otherRoots
 */
export async function distinctTestFiles(root, folder, otherRoots) {
  const tests = testFilesIn(root, folder);
  // The subject of these is the manual, which lies outside their folder.
  if (!tests.length || folder === "tools/docs") return tests;

  // A test may also run or read what it does not import: a fixture, or the program of an example or a tool.
  const files = filesIn(root, folder.startsWith("packages/") ? `${folder}/test` : folder);
  const used = files.filter((file) => !/(\.md|package\.json)$/.test(file) || file.includes("/test/"));
  const own = new Map(
    await Promise.all(used.map(async (file) => /** @type {const} */ ([file, await read(root, file)]))),
  );
  const imported = new Set(tests.flatMap((test) => own.get(test)?.imported ?? []));
  const shared = used.filter((file) => !file.includes("/test/") || !imported.has(file));

  let distinct = tests;
  for (const other of otherRoots) {
    /** @param {string[]} candidates */
    async function differing(candidates) {
      const theirs = await Promise.all(candidates.map((file) => read(other, file).catch(() => undefined)));
      return candidates.filter((file, index) => theirs[index]?.content !== own.get(file)?.content);
    }
    if (!(await differing(shared)).length) distinct = await differing(distinct);
  }
  return distinct;
}
