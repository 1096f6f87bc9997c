// Resolving a module costs Node more than running it, so the one package has the front door's libraries in two
// chunks. A program with no schema loads only the first. Every subpath imports from them, so there is one `core`.
// This step is Rolldown's, because esbuild cannot be told which chunks to make: it makes one for each library.
import { join } from "node:path";
import { build } from "rolldown";
import { listLibraries } from "./compile.js";
import { entriesOf } from "./entries.js";

/**
 * One other character makes V8 hold and scan the whole source at two bytes a character.
 * @param {string} code
 */
const toAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

/**
 * Rewrites the files that Node loads, which `dist` has as one for each entry point.
 * @param {string} dist
 */
export async function splitIntoChunks(dist) {
  const entries = listLibraries().flatMap(({ name, manifest, directory }) =>
    entriesOf(directory).map((entry) => ({ specifier: manifest.name + entry.subpath, path: `${name}/${entry.name}` })),
  );
  const fileOf = (/** @type {string} */ path) => join(dist, `${path}.js`);
  const input = Object.fromEntries(["index", ...entries.map(({ path }) => path)].map((path) => [path, fileOf(path)]));

  /** @type {import("rolldown").Plugin} */
  const libraries = {
    name: "libraries",
    resolveId(id, _importer, { kind, isEntry }) {
      if (isEntry) return id;
      const entry = kind === "import-statement" && entries.find(({ specifier }) => specifier === id);
      return entry ? fileOf(entry.path) : { id, external: true };
    },
    generateBundle(_options, files) {
      for (const file of Object.values(files)) if (file.type === "chunk") file.code = toAscii(file.code);
    },
  };
  // A chunk holds its module and all that this imports, less what an earlier chunk has.
  const groups = [
    { name: "builder", test: (/** @type {string} */ id) => id === input["defaults/index"] },
    { name: "typed", test: (/** @type {string} */ id) => id === input.index },
  ];
  await build({
    input,
    cwd: dist,
    platform: "neutral",
    preserveEntrySignatures: "strict",
    plugins: [libraries],
    output: { dir: dist, chunkFileNames: "[name]-chunk.js", comments: false, codeSplitting: { groups } },
  });
}
