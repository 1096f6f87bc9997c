import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { readManifest } from "../../build/compile.js";
import { emptyProject, forEachAtOnce, npmInstall, run } from "../shell.js";
import { withDependencies } from "../tarballs.js";
import { checkCommand, checkFilesApp, checkLayersApp, checkLoads, copyApp } from "./apps.js";
import { checkTypes } from "./types.js";

/** Third-party peers at the versions that the workspace tests with: the newest of some need a newer Node. */
export function peersOf(packages, { withOptional }) {
  const specifiers = packages.flatMap(({ directory, manifest }) =>
    Object.keys(manifest.peerDependencies ?? {})
      .filter(
        (peer) => !peer.startsWith("@confstack/") && (withOptional || !manifest.peerDependenciesMeta?.[peer]?.optional),
      )
      .map((peer) => `${peer}@${readManifest(join(directory, "node_modules", peer)).version}`),
  );
  return [...new Set(specifiers)];
}

async function install(project, packages, extras) {
  await npmInstall(project, [...packages.map((item) => item.tarball), ...extras]);
  const lock = JSON.parse(readFileSync(join(project, "package-lock.json"), "utf8"));
  return Object.keys(lock.packages)
    .filter(Boolean)
    .map((path) => path.split("node_modules/").at(-1));
}

export async function smallestInstall(scratch, packages) {
  const project = emptyProject(scratch, "smallest");
  const installed = await install(
    project,
    packages.filter(({ name }) => ["core", "file", "json"].includes(name)),
    [],
  );
  assert.deepEqual(installed.sort(), ["@confstack/core", "@confstack/file", "@confstack/json", "chokidar", "readdirp"]);
  await checkFilesApp(project, copyApp("files.js", project));
}

/** The library that marks each provider, and the only packages that may bring it. */
const OWNERS = [
  [/^fast-xml-parser$/, ["xml", "cli", "azure-key-vault", "azure-app-configuration"]],
  [/^ini$/, ["ini", "cli"]],
  [/yaml$/, ["yaml", "cli"]],
  [/^(kysely|pg|mysql2)$/, ["sql"]],
  [/^mongodb$/, ["mongodb"]],
  [/^@azure\//, ["azure-key-vault", "azure-app-configuration"]],
];

export function eachPackageAlone(scratch, packages) {
  return forEachAtOnce(packages, async (item) => {
    const project = emptyProject(scratch, `alone-${item.name}`);
    const installed = await install(
      project,
      withDependencies(packages, [item.name]),
      peersOf([item], { withOptional: false }),
    );
    const foreign = installed.filter(
      (name) =>
        !name.startsWith("@confstack/") &&
        OWNERS.some(([library, owners]) => library.test(name) && !owners.includes(item.name)),
    );
    assert.deepEqual(foreign, [], `${item.name} brings another provider's library`);
    const shipped = readdirSync(join(project, "node_modules", item.manifest.name));
    assert.ok(shipped.includes("LICENSE") && shipped.includes("README.md"), `${item.name} lacks its licence or README`);
    await (item.manifest.bin ? checkCommand(project) : checkLoads(project, item.manifest.name));
  });
}

export function linters(_, packages) {
  const bin = (name) => join(import.meta.dirname, "../node_modules/.bin", name);
  return forEachAtOnce(packages, async ({ directory, tarball, manifest }) => {
    await run(directory, [bin("publint"), "run", tarball, "--strict"]);
    // The packages are ES modules that `require` loads, which the tool's models of older Node cannot express.
    if (!manifest.bin) await run(directory, [bin("attw"), tarball, "--profile", "esm-only", "--no-definitely-typed"]);
  });
}

export async function typesAndBundles(scratch, packages) {
  const project = emptyProject(scratch, "everything");
  const libraries = packages.filter(({ manifest }) => !manifest.bin);
  await install(project, libraries, [...peersOf(libraries, { withOptional: true }), "zod@4"]);
  checkTypes(
    project,
    libraries.map(({ name }) => name),
    "@confstack/",
  );

  // Each bundle runs in a folder with no node_modules, so whatever was left out of it is missed.
  const elsewhere = emptyProject(scratch, "bundles");
  for (const [format, extension] of [
    ["esm", "mjs"],
    ["cjs", "cjs"],
  ]) {
    for (const [app, check] of [
      ["files.js", checkFilesApp],
      ["layers.js", checkLayersApp],
    ]) {
      const outfile = join(elsewhere, `${app}.${extension}`);
      buildSync({ entryPoints: [copyApp(app, project)], outfile, bundle: true, platform: "node", format });
      await check(elsewhere, outfile);
    }
  }

  const browser = buildSync({
    entryPoints: [copyApp("browser.js", project)],
    bundle: true,
    platform: "browser",
    write: false,
  });
  // A bare context has no process, Buffer or require.
  const page = { URL };
  runInNewContext(browser.outputFiles[0].text, page);
  assert.equal(page.result, '{"port":8080}');
}
