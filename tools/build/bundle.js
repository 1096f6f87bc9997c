import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { commonJsPlugin, finishCommonJs, REPLACEMENTS } from "./commonjs.js";
import { readManifest } from "./compile.js";
import { entriesOf, hasLazyImports, isServerOnly, programsOf } from "./entries.js";

/** Every bundler stops at an import that it cannot resolve, and prints its name. */
const REFUSAL = `export { defineSettings, runInScope, variableName } from "Settings are for the server, and code for a browser imports them. Pass settings.public to it.";\n`;

/**
 * Users' bundlers cannot follow a lazy `createRequire`, so their entry has each x-bundled.ts in place of x-lazy.ts.
 * @type {import("esbuild").Plugin}
 */
const withoutLazyImports = {
  name: "without-lazy-imports",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\..*-lazy\.js$/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, path.replace("-lazy.js", "-bundled.ts")),
    })),
};

/**
 * Makes one unminified file, because Node's start-up cost grows with the number of modules that it has to resolve.
 * @param {import("esbuild").BuildOptions} options
 */
export async function bundleText(options) {
  const { outputFiles, metafile } = await build({
    bundle: true,
    packages: "external",
    format: "esm",
    platform: "neutral",
    target: "node20.19",
    logLevel: "warning",
    ...options,
    write: false,
    metafile: true,
  });
  return { text: outputFiles[0].text, metafile };
}

/**
 * @param {string} path
 * @param {string} text
 */
export function writeOutput(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/**
 * Writes an entry for Node, for loaders that know only CommonJS and, if asked, for bundlers.
 * @param {string} directory The package.
 * @param {string} source
 * @param {string} outdir
 * @param {import("./entries.js").Entry} entry
 * @param {boolean} forBundlers
 */
export async function bundleEntry(directory, source, outdir, { name, bundled }, forBundlers) {
  const input = { absWorkingDir: directory, entryPoints: [source] };
  writeOutput(join(outdir, `${name}.js`), (await bundleText(input)).text);
  if (forBundlers) {
    writeOutput(join(outdir, `${bundled}.js`), (await bundleText({ ...input, plugins: [withoutLazyImports] })).text);
  }
  const commonJs = await bundleText({
    ...input,
    format: "cjs",
    platform: "node",
    packages: "bundle",
    // Jest refuses import() unless Node runs with a flag.
    supported: { "dynamic-import": false },
    define: REPLACEMENTS,
    plugins: [withoutLazyImports, commonJsPlugin(readManifest(directory))],
  });
  writeOutput(join(outdir, `${name}.cjs`), finishCommonJs(commonJs, directory));
}

/**
 * Writes all of a package's JavaScript.
 * @param {string} directory
 * @param {string} outdir
 */
export async function bundle(directory, outdir, { forBundlers = hasLazyImports(directory) } = {}) {
  for (const entry of entriesOf(directory)) {
    await bundleEntry(directory, `src/${entry.name}.ts`, outdir, entry, forBundlers);
  }
  if (isServerOnly(directory)) writeOutput(join(outdir, "browser.js"), REFUSAL);
  for (const name of programsOf(directory)) {
    const { text } = await bundleText({ absWorkingDir: directory, entryPoints: [`src/${name}.ts`] });
    writeOutput(join(outdir, `${name}.js`), text);
  }
}
