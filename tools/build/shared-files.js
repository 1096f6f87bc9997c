// In the one package, Node loads the front door and every library behind it as two files, since resolving modules
// costs more than running them: base.js for the default builder and all under it, and index.js for the rest. A program
// with no schema then parses a third of the code. The subpaths take their exports from these, so there is one `core`.
import { join, resolve } from "node:path";
import { bundleText, writeOutput } from "./bundle.js";
import { listLibraries, REPOSITORY } from "./compile.js";
import { entriesOf } from "./entries.js";

const BASE = join(REPOSITORY, "packages/defaults/src/index.ts");

/** The export through which the subpaths reach the libraries. It has no types, and is promised to nobody. */
const LIBRARIES = '"~libraries"';

/**
 * One other character, even in a comment, makes V8 hold and scan the whole source at two bytes a character.
 * @param {string} code
 */
const toAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** @typedef {{ id: string, source: string, output: string }} Entry */

/** @type {(entry: Entry, name: string) => string} */
const localName = ({ id }, name) => `${id.replace(/\W/g, "_")}_${name}`;

/** @param {Entry} entry */
async function exportsOf({ source }) {
  const { metafile } = await bundleText({ entryPoints: [source] });
  return Object.values(metafile.outputs)[0].exports;
}

/**
 * Resolves our packages to their source, except those in `stubs`, which are replaced by the text given.
 * @param {Entry[]} entries
 * @param {Map<string, string>} stubs
 * @returns {import("esbuild").BuildOptions}
 */
function fromSource(entries, stubs) {
  /** @type {import("esbuild").Plugin} */
  const plugin = {
    name: "from-source",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^@confstack\// }, ({ path, kind }) => {
        if (kind === "dynamic-import") return { path, external: true };
        if (stubs.has(path)) return { path, namespace: "stub" };
        return { path: entries.find(({ id }) => path === `@confstack/${id}`)?.source };
      });
      onResolve({ filter: /./, namespace: "stub" }, ({ path }) => ({ path, external: true }));
      onLoad({ filter: /./, namespace: "stub" }, ({ path }) => ({ contents: stubs.get(path) }));
    },
  };
  return { absWorkingDir: REPOSITORY, plugins: [plugin] };
}

/**
 * The entries whose code a bundle of `source` holds.
 * @param {string} source
 * @param {Entry[]} entries
 * @param {import("esbuild").BuildOptions} options
 */
async function reachedFrom(source, entries, options) {
  const { metafile } = await bundleText({ ...options, entryPoints: [source] });
  const reached = Object.keys(metafile.inputs).map((file) => resolve(REPOSITORY, file));
  return entries.filter((entry) => reached.includes(entry.source));
}

/**
 * Writes base.js, and the subpaths of its libraries. Returns what stands for each of them in a file beside it.
 * @param {Entry[]} entries
 * @param {string} dist
 */
async function writeBase(entries, dist) {
  const options = fromSource(entries, new Map());
  const stubs = new Map();
  const lines = [];
  for (const entry of await reachedFrom(BASE, entries, options)) {
    const names = await exportsOf(entry);
    const renamed = names.map((name) => `${localName(entry, name)} as ${name}`).join(", ");
    lines.push(
      `export { ${names.map((name) => `${name} as ${localName(entry, name)}`)} } from "@confstack/${entry.id}";`,
    );
    writeOutput(entry.output, `export { ${renamed} } from "../base.js";\n`);
    stubs.set(`@confstack/${entry.id}`, `export { ${renamed} } from "./base.js";`);
  }
  const { text } = await bundleText({ ...options, stdin: { contents: lines.join("\n"), resolveDir: REPOSITORY } });
  writeOutput(join(dist, "base.js"), toAscii(text));
  return stubs;
}

/**
 * @param {string} frontDoor
 * @param {string} dist
 */
export async function writeSharedFile(frontDoor, dist) {
  const entries = listLibraries().flatMap(({ name, directory }) =>
    entriesOf(directory).map((entry) => ({
      id: name + entry.subpath,
      source: join(directory, "src", `${entry.name}.ts`),
      output: join(dist, name, `${entry.name}.js`),
    })),
  );
  const options = fromSource(entries, await writeBase(entries, dist));

  const imports = [];
  const getters = [];
  for (const entry of await reachedFrom(frontDoor, entries, options)) {
    const { id, output } = entry;
    const names = await exportsOf(entry);
    imports.push(`import { ${names.map((name) => `${name} as ${localName(entry, name)}`)} } from "@confstack/${id}";`);
    getters.push(`"${id}": () => ({ ${names.map((name) => `${name}: ${localName(entry, name)}`)} })`);
    writeOutput(
      output,
      `import { ${LIBRARIES} as libraries } from "../index.js";\n\nexport const { ${names.join(", ")} } = libraries["${id}"]();\n`,
    );
  }

  const contents = [
    `export * from ${JSON.stringify(frontDoor)};`,
    ...imports,
    `const libraries = {\n${getters.join(",\n")}\n};`,
    `export { libraries as ${LIBRARIES} };`,
  ].join("\n");
  const { text } = await bundleText({ ...options, stdin: { contents, resolveDir: REPOSITORY } });
  writeOutput(join(dist, "index.js"), toAscii(text));
}
