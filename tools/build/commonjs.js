// What the CommonJS copy of a package needs beyond a change of format.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, resolve } from "node:path";
import { isOurs, readManifest } from "./compile.js";
import { entriesOf } from "./entries.js";

const TIMERS = ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "setImmediate", "clearImmediate"];

/** What the CommonJS copy has in place of each of these. */
export const REPLACEMENTS = {
  "import.meta.url": "importMetaUrl",
  ...Object.fromEntries(TIMERS.map((name) => [name, `nodeTimers.${name}`])),
};

/** The variables behind those. */
const VARIABLES = {
  importMetaUrl: 'process.getBuiltinModule("node:url").pathToFileURL(__filename).href',
  // Jest's jsdom environment has a browser's timers, which lack unref. Elsewhere the globals stay, for fake timers.
  nodeTimers: 'typeof window === "undefined" ? globalThis : process.getBuiltinModule("node:timers")',
};

/** @type {(file: string) => string} */
function packageFolderOf(file) {
  const folder = dirname(file);
  return existsSync(join(folder, "package.json")) || folder === file ? folder : packageFolderOf(folder);
}

/** @param {string} file */
const isEsModule = (file) =>
  file.endsWith(".mjs") || (file.endsWith(".js") && readManifest(packageFolderOf(file)).type === "module");

/**
 * Leaves every library to `require`, except those that exist only as ES modules: those are copied in.
 * @param {import("./compile.js").Manifest} manifest
 * @returns {import("esbuild").Plugin}
 */
export const commonJsPlugin = ({ peerDependencies = {} }) => ({
  name: "commonjs",
  setup(build) {
    build.onResolve({ filter: /^[^.]/ }, async ({ path, kind, importer, resolveDir, pluginData }) => {
      if (kind === "entry-point" || pluginData === "probe") return undefined;
      if (isBuiltin(path)) return { path, namespace: "builtin" };
      const library = path.split("/", path.startsWith("@") ? 2 : 1).join("/");
      if (isOurs(path) || library in peerDependencies) return { path, external: true };
      // What a copied library imports may be out of our package's reach, so it is copied too.
      if (importer.includes("node_modules")) return undefined;
      const found = await build.resolve(path, { kind: "require-call", resolveDir, pluginData: "probe" });
      return found.path && !isEsModule(found.path) ? { path, external: true } : undefined;
    });
    // Jest fails a run that calls `require` after its tests have ended, as a watcher that starts late would.
    build.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule(${JSON.stringify(path)});`,
    }));
  },
});

/** @param {string} folder */
function licenceOf(folder) {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (!file) throw new Error(`${folder} has no licence file, so it cannot be copied into a build.`);
  const { name, version } = readManifest(folder);
  return `\n/*! This file includes ${name} ${version}.\n\n${readFileSync(join(folder, file), "utf8").trim()}\n*/\n`;
}

/**
 * Adds the variables that the replacements need, and the licences of the libraries that were copied in.
 * @param {{ text: string, metafile: import("esbuild").Metafile }} built
 * @param {string} directory
 */
export function finishCommonJs({ text, metafile }, directory) {
  const copied = Object.keys(metafile.inputs).flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const licences = [...new Set(copied)].map((folder) => licenceOf(resolve(directory, folder)));
  const variables = Object.entries(VARIABLES)
    .filter(([name]) => text.includes(name))
    .map(([name, value]) => `const ${name} = ${value};\n`);
  return ['"use strict";\n', ...variables, text.replace(/^"use strict";\n/, ""), ...licences].join("");
}

/**
 * Declarations for `require` that point at those for `import`. A second set would make a second
 * `ConfigurationBuilder`, which TypeScript would not let stand for the first.
 * @param {string} outdir
 * @param {string} name
 */
export function forwardTypes(outdir, name) {
  const note = "// @ts-ignore: under node16, CommonJS may not import an ES module, though these are only its types.";
  writeFileSync(join(outdir, `${name}.d.cts`), `${note}\nexport * from "./${name}.js";\n`);
}

/**
 * Adds a package's declarations for `require` to those for `import`, which `outdir` already has.
 * @param {string} directory
 * @param {string} outdir
 */
export function writeCommonJsTypes(directory, outdir) {
  if (Object.keys(readManifest(directory).peerDependencies ?? {}).every(isOurs)) {
    for (const { name } of entriesOf(directory)) forwardTypes(outdir, name);
    return;
  }
  // A CommonJS program passes in the peer's CommonJS classes, such as Kysely, and only a true copy refers to those.
  for (const file of readdirSync(outdir, { recursive: true, encoding: "utf8" })) {
    if (!file.endsWith(".d.ts")) continue;
    const text = readFileSync(join(outdir, file), "utf8").replace(/("\.\.?\/[^"]+)\.js"/g, '$1.cjs"');
    writeFileSync(join(outdir, file.replace(/ts$/, "cts")), text);
  }
}
