import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isOurs, listLibraries } from "../../build/compile.js";
import { emptyProject, forEachAtOnce, npmInstall, run } from "../shell.js";
import { withDependencies } from "../tarballs.js";
import { copyApp, importsFor, peersOf } from "../workshop.js";
import { checkCommand, checkFilesApp, checkLayersApp, checkLoads } from "./apps.js";
import { typescript7, typesFromGit } from "./types.js";

/** @typedef {import("../workshop.js").Workshop} Workshop */

/**
 * Returns the names of all that came with them.
 * @param {string} project
 * @param {import("../tarballs.js").Packed[]} packages
 * @param {string[]} extras
 */
async function install(project, packages, extras) {
  await npmInstall(project, [...packages.map((item) => item.tarball), ...extras]);
  const lock = JSON.parse(readFileSync(join(project, "package-lock.json"), "utf8"));
  return Object.keys(lock.packages)
    .filter(Boolean)
    .map((path) => path.replace(/.*node_modules\//, ""));
}

/** @param {Workshop} workshop */
export async function smallestInstall({ scratch, packages }) {
  const directory = emptyProject(scratch, "smallest");
  const chosen = (await packages()).filter(({ name }) => ["core", "file", "json"].includes(name));
  const installed = await install(directory, chosen, []);
  assert.deepEqual(installed.sort(), ["@confstack/core", "@confstack/file", "@confstack/json", "chokidar", "readdirp"]);
  await checkFilesApp(directory, copyApp({ directory, origin: "packages" }, "files.js"));
}

/** All that the front door may bring. */
const BASE_LIBRARIES = ["@standard-schema/spec", "chokidar", "yargs-parser"];

/** @param {import("../tarballs.js").Packed} item */
const declaredBy = ({ manifest }) => Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

/**
 * The libraries that a package brings unasked: neither it nor a package that it names declares them.
 * @param {import("../tarballs.js").Packed} item
 * @param {import("../tarballs.js").Packed[]} packages
 */
function foreignLibraries(item, packages) {
  const isBehindFrontDoor = withDependencies(packages, ["settings"]).includes(item);
  const named = packages.filter(({ manifest }) => declaredBy(item).includes(manifest.name));
  const allowed = [...BASE_LIBRARIES, ...(isBehindFrontDoor ? [] : [item, ...named].flatMap(declaredBy))];
  return withDependencies(packages, [item.name])
    .flatMap(declaredBy)
    .filter((name) => !isOurs(name) && !allowed.includes(name));
}

/** @param {Workshop} workshop */
export async function eachPackageAlone(workshop) {
  const packages = await workshop.packages();
  await forEachAtOnce(packages, async (item) => {
    const project = emptyProject(workshop.scratch, `alone-${item.name}`);
    const peers = peersOf([item], { withOptional: false });
    const installed = await install(project, withDependencies(packages, [item.name]), peers);
    const foreign = foreignLibraries(item, packages).filter((name) => installed.includes(name));
    assert.deepEqual(foreign, [], `${item.name} brings another provider's library`);
    const shipped = readdirSync(join(project, "node_modules", item.manifest.name));
    assert.ok(shipped.includes("LICENSE") && shipped.includes("README.md"), `${item.name} lacks its licence or README`);
    await (item.manifest.bin ? checkCommand(project) : checkLoads(project, [item.manifest.name]));
  });
}

/**
 * One `npm install` of confstack.tgz and zod gives the library and the command, which reads a TypeScript definition.
 * @param {Workshop} workshop
 */
export async function oneStepInstall({ scratch, onePackage }) {
  const directory = emptyProject(scratch, "one-step");
  await npmInstall(directory, [await onePackage(), "zod@4"]);
  await checkCommand(directory);
  assert.equal(await run(directory, ["node", copyApp({ directory, origin: "tarball" }, "front-door.js")]), "passed\n");

  const definition = `import { defineSettings } from "confstack";
    import * as z from "zod";
    const port: number = 8080;
    export default defineSettings(z.object({ listenPort: z.int().default(port) }));`;
  writeFileSync(join(directory, "confstack.config.ts"), definition);
  assert.equal(await run(directory, [join(directory, "node_modules/.bin/confstack"), "get", "listenPort"]), "8080\n");
}

/**
 * Every library loads, as one module for `import` and `require`, and the command runs.
 * @param {Workshop} workshop
 * @param {import("../workshop.js").Origin[]} [from]
 */
export function everyImport({ inEachInstall }, from) {
  return inEachInstall({ name: "imports", from }, async (project) => {
    const { directory, origin } = project;
    const specifiers = listLibraries().map(({ name }) => `${origin === "packages" ? "@" : ""}confstack/${name}`);
    await checkLoads(directory, [importsFor("@confstack/settings", origin), ...specifiers]);
    await checkFilesApp(directory, copyApp(project, "files.js"));
    await checkLayersApp(directory, copyApp(project, "layers.js"));
    await checkCommand(join(directory, ".."));
  });
}

/**
 * Our own code in each file of the one package. Comments name the folder that it was built in, and a library that is
 * copied into a CommonJS file may be newer than the lock file's.
 * @param {string} project
 */
function codeIn(project) {
  const dist = join(project, "node_modules/confstack/dist");
  return new Map(
    readdirSync(dist, { recursive: true, encoding: "utf8" }).map((file) => {
      const text = /\.c?js$/.test(file) ? readFileSync(join(dist, file), "utf8") : "";
      const copied = text.match(/(?<=^\/\*! This file includes )\S+/gm);
      return [file, copied ? copied.join() : text.replace(/^ *\/\/.*/gm, "")];
    }),
  );
}

/**
 * The git URL gives the same code as confstack.tgz, and types that are as good.
 * @param {Workshop} workshop
 */
export async function gitInstall(workshop) {
  const [git, tarball] = (await Promise.all([workshop.installed("git"), workshop.installed("tarball")])).map(codeIn);
  const differing = [...git.keys(), ...tarball.keys()].filter((file) => git.get(file) !== tarball.get(file));
  assert.deepEqual([...new Set(differing)], []);
  await everyImport(workshop, ["git"]);
  await typesFromGit(workshop);
  await typescript7(workshop, ["git"]);
}

/** @param {Workshop} workshop */
export function schemaLibraries({ inEachInstall }) {
  return inEachInstall({ name: "schemas" }, async (project) => {
    const printed = await run(project.directory, ["node", copyApp(project, "schemas.js")]);
    assert.equal(printed, "zod 4, zod/mini, zod 3, Valibot, ArkType, Effect, TypeBox\n");
  });
}
