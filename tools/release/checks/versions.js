// Packages are released one by one, so users hold them in mixed versions.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import getReleasePlan from "@changesets/get-release-plan";
import semver from "semver";
import { listPackages, REPOSITORY, readManifest } from "../../build/compile.js";
import { assemble, extract } from "../guard/checkout.js";
import { RELEASES } from "../releases.js";
import { emptyProject, run } from "../shell.js";
import { cloneWorkingTree, copyApp } from "../workshop.js";
import { checkLoads } from "./apps.js";

/** @typedef {import("../workshop.js").Workshop} Workshop */

const CORE = "packages/core";

/** @param {string} root */
const packagesIn = (root) =>
  readdirSync(join(root, "packages"))
    .map((name) => `packages/${name}`)
    .filter((folder) => existsSync(join(root, folder, "package.json")));

/**
 * The version under which a tree's core is published: its own, raised by the changesets that are waiting.
 * @param {string} root
 */
async function coreVersionOf(root) {
  const { name, version } = readManifest(join(root, CORE));
  return (await getReleasePlan(root)).releases.find((release) => release.name === name)?.newVersion ?? version;
}

/**
 * The range of core that each of a tree's packages is published with.
 * @param {string} root
 */
async function coreRangesOf(root) {
  const version = await coreVersionOf(root);
  return packagesIn(root).flatMap((folder) => {
    const { dependencies, peerDependencies } = readManifest(join(root, folder));
    const range = { ...dependencies, ...peerDependencies }["@confstack/core"]?.replace("workspace:", "");
    return range ? { folder, range: range === "*" ? version : range.replace(/^[\^~]$/, `$&${version}`) } : [];
  });
}

/**
 * A release's files, in a new folder.
 * @param {string} commit
 * @param {string} root
 */
async function filesOf(commit, root) {
  mkdirSync(root);
  await extract(commit, root);
  return root;
}

/**
 * Builds a tree on another's core. Its packages must load and pass their contract tests, and its apps must run.
 * @param {string} root
 * @param {string[]} folders
 * @param {string} coreRoot
 */
async function checkOnCore(root, folders, coreRoot) {
  await assemble(root, (folder) => (folder === CORE ? coreRoot : root));
  const app = emptyProject(root, "app");
  mkdirSync(join(app, "node_modules/@confstack"), { recursive: true });
  symlinkSync(join(REPOSITORY, "packages/settings/node_modules/zod"), join(app, "node_modules/zod"));
  for (const folder of packagesIn(root)) {
    const home = join(folder === CORE ? coreRoot : root, folder);
    symlinkSync(home, join(app, "node_modules", readManifest(home).name));
  }
  const libraries = folders.map((folder) => readManifest(join(root, folder))).filter(({ bin }) => !bin);
  await checkLoads(
    app,
    libraries.map(({ name }) => name),
  );

  if (folders.includes("packages/settings")) {
    const project = /** @type {const} */ ({ directory: app, origin: "packages" });
    copyApp(project, "scenarios.js", "scenarios.js", join(root, "tools/release/apps"));
    assert.equal(await run(app, ["node", copyApp(project, "run-scenarios.js")]), "passed\n");
  }
  const contracts = folders
    .map((folder) => `${folder}/test/contract.test.ts`)
    .filter((file) => existsSync(join(root, file)));
  const vitest = ["node", join(REPOSITORY, "node_modules/vitest/vitest.mjs"), "run", "--silent", "--reporter=dot"];
  if (contracts.length) await run(root, [...vitest, "--maxWorkers=3", "--testTimeout=120000", ...contracts]);
}

/**
 * The last release's packages on today's core.
 * @param {Workshop} workshop
 */
export async function newestCore({ scratch }) {
  const root = await filesOf(RELEASES[RELEASES.length - 1].commit, join(scratch, "on-newest-core"));
  const version = await coreVersionOf(REPOSITORY);
  const ranges = await coreRangesOf(root);
  const refusing = ranges.filter(({ range }) => !semver.satisfies(version, range));
  assert.deepEqual(refusing, [], `These released packages do not accept core ${version}`);
  await checkOnCore(
    root,
    ranges.map(({ folder }) => folder),
    REPOSITORY,
  );
}

/**
 * Each of today's packages on the oldest released core that its range allows. Today's core has all the other tests.
 * @param {Workshop} workshop
 */
export async function oldestCore({ scratch }) {
  let untried = await coreRangesOf(REPOSITORY);
  for (const { number, commit } of RELEASES) {
    const released = await filesOf(commit, join(scratch, `core-${number}`));
    const version = await coreVersionOf(released);
    const accepting = untried.filter(({ range }) => semver.satisfies(version, range));
    untried = untried.filter((item) => !accepting.includes(item));
    if (!accepting.length) continue;

    await assemble(released, (folder) => (folder === CORE ? released : REPOSITORY));
    const root = join(scratch, `on-core-${number}`);
    await cloneWorkingTree(root);
    await checkOnCore(
      root,
      accepting.map(({ folder }) => folder),
      released,
    ).catch((error) => {
      const remedy = `If they need a newer core, give core a minor changeset and a version of at least ${version}.`;
      throw new Error(`${error.message}\nToday's packages accept core ${version}, of release ${number}. ${remedy}`);
    });
  }
}

/**
 * A patch to any package, or a feature in it, releases that package alone. A break releases its dependents too.
 * @param {Workshop} workshop
 */
export async function independentVersions({ scratch }) {
  const clone = join(scratch, "versions");
  await cloneWorkingTree(clone);
  for (const file of readdirSync(join(clone, ".changeset"))) {
    if (file.endsWith(".md")) rmSync(join(clone, ".changeset", file));
  }
  /** @type {(name: string, kind: string) => Promise<string[]>} */
  async function releasedBy(name, kind) {
    writeFileSync(join(clone, ".changeset/check.md"), `---\n"${name}": ${kind}\n---\n\nA change.\n`);
    const { releases } = await getReleasePlan(clone);
    return releases.flatMap((release) => (release.type === "none" ? [] : release.name)).sort();
  }

  const published = listPackages().map(({ manifest }) => manifest);
  const dragged = [];
  for (const { name, version } of published) {
    // A package at 0.0.0 awaits its first release, and ranges below 1.0.0 allow no other version.
    if (version === "0.0.0") continue;
    for (const kind of ["patch", "minor"]) {
      const others = (await releasedBy(name, kind)).filter(
        (other) => other !== name && published.some((item) => item.name === other),
      );
      if (others.length) dragged.push(`A ${kind} to ${name} also releases ${others.join(", ")}.`);
    }
  }
  assert.ok(!dragged.length, `${dragged.join("\n")}\nDepend on our packages as "workspace:^".`);
  assert.ok((await releasedBy("@confstack/ini", "major")).includes("@confstack/cli"));
}
