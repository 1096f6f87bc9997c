// Usage: pnpm manifests writes the fields of each package.json that follow from the source. With --check, it only
// fails if one is stale. Those are the entry points, and the root's copy of the packages' third-party dependencies.
import { writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { isOurs, listLibraries, listPackages, REPOSITORY, readManifest } from "./compile.js";
import { conditionsFor, entriesOf, hasLazyImports, isServerOnly, MAIN, serverOnly } from "./entries.js";

/** For TypeScript's node10 resolution and other tools that do not read `exports`. */
const FALLBACKS = { main: "./dist/index.cjs", types: "./dist/index.d.ts" };

/** @param {string} directory */
function libraryFields(directory) {
  const entries = entriesOf(directory);
  const others = entries.filter((entry) => entry !== MAIN);
  return {
    files: ["dist"],
    ...FALLBACKS,
    typesVersions: others.length
      ? { "*": Object.fromEntries(others.map(({ name }) => [name, [`./dist/${name}.d.ts`]])) }
      : undefined,
    exports: {
      ...Object.fromEntries(
        entries.map((entry) => {
          const conditions = conditionsFor("./dist", entry, hasLazyImports(directory));
          return [`.${entry.subpath}`, isServerOnly(directory) ? serverOnly("./dist", conditions) : conditions];
        }),
      ),
      "./package.json": "./package.json",
    },
  };
}

/** @param {"dependencies" | "peerDependencies"} field */
const thirdParties = (field) =>
  listPackages()
    .flatMap(({ manifest }) => Object.entries(manifest[field] ?? {}))
    .filter(([name]) => !isOurs(name))
    .sort(([a], [b]) => (a < b ? -1 : 1));

/** The root manifest is also that of the one package. */
function rootFields() {
  const dependencies = Object.fromEntries(thirdParties("dependencies"));
  for (const [name, range] of thirdParties("dependencies")) {
    if (range !== dependencies[name]) throw new Error(`Packages ask for ${name} ${range} and ${dependencies[name]}.`);
  }
  const peers = thirdParties("peerDependencies").map(([name]) => name);
  const internals = listLibraries().flatMap(({ name, directory }) =>
    entriesOf(directory)
      .filter((entry) => entry !== MAIN)
      .map((entry) => [`./${name}${entry.subpath}`, conditionsFor(`./dist/${name}`, entry, true)]),
  );
  return {
    files: ["dist"],
    ...FALLBACKS,
    typesVersions: { "*": { "*": ["./dist/*/index.d.ts", "./dist/*.d.ts", "./*"] } },
    exports: {
      ".": conditionsFor("./dist", MAIN, true),
      "./*": conditionsFor("./dist/*", MAIN, true),
      "./settings": serverOnly("./dist/settings", conditionsFor("./dist/settings", MAIN, true)),
      ...Object.fromEntries(internals),
      "./package.json": "./package.json",
    },
    dependencies,
    // npm refuses to install beside an optional peer that is out of range, even for an app that never uses that part.
    peerDependencies: Object.fromEntries(peers.map((name) => [name, "*"])),
    peerDependenciesMeta: Object.fromEntries(peers.map((name) => [name, { optional: true }])),
  };
}

/**
 * The manifest with the given fields, which stand together before its scripts.
 * @param {import("./compile.js").Manifest} manifest
 * @param {object} fields
 */
function withFields(manifest, fields) {
  const kept = Object.entries(manifest).filter(([key]) => !(key in fields));
  const scripts = kept.findIndex(([key]) => key === "scripts");
  return Object.fromEntries(kept.toSpliced(scripts, 0, ...Object.entries(fields)));
}

const libraries = [...listLibraries().map(({ directory }) => directory), join(REPOSITORY, "examples/provider")];
const wanted = new Map(libraries.map((directory) => [directory, /** @type {object} */ (libraryFields(directory))]));
wanted.set(REPOSITORY, rootFields());

for (const [directory, fields] of wanted) {
  const manifest = readManifest(directory);
  // Text is compared, because the order of conditions matters.
  const stale = Object.entries(fields)
    .filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(Reflect.get(manifest, key)))
    .map(([key]) => key);
  if (!stale.length) continue;
  const file = join(directory, "package.json");
  if (process.argv.includes("--check")) {
    console.error(`${relative(REPOSITORY, file)} has stale ${stale.join(", ")}: run pnpm manifests`);
    process.exitCode = 1;
  } else {
    writeFileSync(file, `${JSON.stringify(withFields(manifest, fields), null, 2)}\n`);
  }
}
