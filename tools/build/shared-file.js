// In the one package, Node loads the front door and every library behind it as one file: resolving modules costs
// more than running them. The subpaths of those libraries take their exports from that file, so there is one `core`.
import { join, resolve } from "node:path";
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
  /** @type {import("esbuild").Plugin} */
  const fromSource = {
    name: "from-source",
    setup: ({ onResolve }) =>
      onResolve({ filter: /^@confstack\// }, ({ path, kind }) =>
        kind === "dynamic-import"
          ? { path, external: true }
          : { path: entries.find(({ id }) => path === `@confstack/${id}`)?.source },
      ),
  };
  const options = { absWorkingDir: REPOSITORY, plugins: [fromSource] };

  const { metafile } = await bundleText({ ...options, entryPoints: [frontDoor] });
  const reached = Object.keys(metafile.inputs).map((file) => resolve(REPOSITORY, file));
  const shared = entries.filter(({ source }) => reached.includes(source));

  const imports = [];
  const getters = [];
  for (const [index, { id, source, output }] of shared.entries()) {
    const alone = await bundleText({ entryPoints: [source] });
    const names = Object.values(alone.metafile.outputs)[0].exports;
    const local = (/** @type {string} */ name) => `library${index}_${name}`;
    imports.push(`import { ${names.map((name) => `${name} as ${local(name)}`).join(", ")} } from "@confstack/${id}";`);
    getters.push(`"${id}": () => ({ ${names.map((name) => `${name}: ${local(name)}`).join(", ")} })`);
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
