// In the one package, Node loads the front door and every library behind it as two files, since resolving modules
// costs more than running them. The default builder's file holds all that is under it, so a program with no schema
// parses a third of the code, and the front door's holds the rest. The other subpaths take their exports from these
// two, so there is one `core`.
import { dirname, join, relative, resolve } from "node:path";
import { bundleText, writeOutput } from "./bundle.js";
import { listLibraries, REPOSITORY } from "./compile.js";
import { entriesOf } from "./entries.js";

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
 * A module that gives an entry's exports from the file that holds its code.
 * @param {Entry} entry
 * @param {string} holder
 * @param {string} importer Where the module's text will be.
 */
async function forwarderOf(entry, holder, importer) {
  const path = relative(dirname(importer), holder).replaceAll("\\", "/");
  const specifier = path.startsWith(".") ? path : `./${path}`;
  const names = (await exportsOf(entry)).join(", ");
  return `import { ${LIBRARIES} as libraries } from "${specifier}";\n\nexport const { ${names} } = libraries["${entry.id}"]();\n`;
}

/**
 * Writes an entry as one file that holds every library it reaches, and makes their subpaths forward to it.
 * @param {Pick<Entry, "source" | "output">} top
 * @param {Entry[]} entries
 * @param {Map<string, string>} stubs The libraries that another file holds.
 * @returns {Promise<Entry[]>} The libraries that it holds.
 */
async function writeHolder(top, entries, stubs) {
  const options = fromSource(entries, stubs);
  const held = await reachedFrom(top.source, entries, options);
  const imports = [];
  const getters = [];
  for (const entry of held) {
    const { id, output } = entry;
    const names = await exportsOf(entry);
    imports.push(`import { ${names.map((name) => `${name} as ${localName(entry, name)}`)} } from "@confstack/${id}";`);
    getters.push(`"${id}": () => ({ ${names.map((name) => `${name}: ${localName(entry, name)}`)} })`);
    if (entry !== top) writeOutput(output, await forwarderOf(entry, top.output, output));
  }

  const contents = [
    `export * from ${JSON.stringify(top.source)};`,
    ...imports,
    `const libraries = {\n${getters.join(",\n")}\n};`,
    `export { libraries as ${LIBRARIES} };`,
  ].join("\n");
  const { text } = await bundleText({ ...options, stdin: { contents, resolveDir: REPOSITORY } });
  writeOutput(top.output, toAscii(text));
  return held;
}

/**
 * @param {string} frontDoor
 * @param {string} dist
 */
export async function writeSharedFiles(frontDoor, dist) {
  const entries = listLibraries().flatMap(({ name, directory }) =>
    entriesOf(directory).map((entry) => ({
      id: name + entry.subpath,
      source: join(directory, "src", `${entry.name}.ts`),
      output: join(dist, name, `${entry.name}.js`),
    })),
  );
  const defaults = /** @type {Entry} */ (entries.find(({ id }) => id === "defaults"));
  const output = join(dist, "index.js");
  const stubs = new Map();
  for (const entry of await writeHolder(defaults, entries, new Map())) {
    stubs.set(`@confstack/${entry.id}`, await forwarderOf(entry, defaults.output, output));
  }
  await writeHolder({ source: frontDoor, output }, entries, stubs);
}
