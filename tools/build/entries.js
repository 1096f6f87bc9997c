// What a package's entry points are, and which file each kind of loader gets.
import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";

/**
 * @typedef {object} Entry
 * @property {string} name Its file in src/ and dist/, without the extension.
 * @property {string} subpath What follows the package's name in an import.
 * @property {string} bundled The name of the file that bundlers get, where they need one of their own.
 */

/** @type {Entry} */
export const MAIN = { name: "index", subpath: "", bundled: "bundled" };
/** For our other packages, whose released versions go on importing it. @type {Entry} */
const INTERNAL = { name: "internal", subpath: "/internal", bundled: "internal-bundled" };

/** @param {string} directory */
export const entriesOf = (directory) =>
  [MAIN, INTERNAL].filter(({ name }) => existsSync(join(directory, "src", `${name}.ts`)));

/**
 * Files that Node runs and nobody imports: the command, and worker threads.
 * @param {string} directory
 */
export const programsOf = (directory) =>
  readdirSync(join(directory, "src"))
    .filter((file) => /^(main|.*-worker)\.ts$/.test(file))
    .map((file) => file.slice(0, -".ts".length));

/** @param {string} directory */
export const hasLazyImports = (directory) =>
  readdirSync(join(directory, "src"), { recursive: true, encoding: "utf8" }).some((file) => file.endsWith("-lazy.ts"));

/** The package that a web framework must not take to a browser. */
export const isServerOnly = (/** @type {string} */ directory) => basename(directory) === "settings";

/**
 * Conditions that stop a web framework's build for a browser. Only such a build sets a mode beside `module` and
 * `browser`: Jest in jsdom and plain esbuild ask for `browser` too, and must get the code.
 * @param {string} folder
 * @param {ReturnType<typeof conditionsFor>} conditions
 */
export function serverOnly(folder, conditions) {
  const code = conditions.module;
  const refusal = `${folder}/browser.js`;
  const browser = { node: code, worker: code, workerd: code, development: refusal, production: refusal };
  return { ...conditions, module: { browser, default: code } };
}

/**
 * The conditions of one subpath. Whatever can `require` an ES module gets the same file as by `import`, so that
 * a process never holds two copies of `core`. The CommonJS copy is for loaders that cannot, such as Jest's.
 * @param {string} folder
 * @param {Entry} entry
 * @param {boolean} hasBundled
 */
export function conditionsFor(folder, { name, bundled }, hasBundled) {
  const forNode = `${folder}/${name}.js`;
  const forBundlers = hasBundled ? `${folder}/${bundled}.js` : forNode;
  return {
    types: { require: `${folder}/${name}.d.cts`, default: `${folder}/${name}.d.ts` },
    module: forBundlers,
    "module-sync": forNode,
    bun: forNode,
    require: `${folder}/${name}.cjs`,
    ...(hasBundled && { node: forNode }),
    default: forBundlers,
  };
}
