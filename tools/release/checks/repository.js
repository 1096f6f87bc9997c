import assert from "node:assert/strict";
import { readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { listPackages, REPOSITORY, readManifest } from "../../build/compile.js";
import { run } from "../shell.js";
import { cloneWorkingTree } from "../workshop.js";

/** The entry points of every manifest, and the root's copy of the dependencies, are those that the source asks for. */
export const manifests = () => run(REPOSITORY, ["node", "tools/build/manifests.js", "--check"]);

/** @param {import("../workshop.js").Workshop} workshop */
export async function independentVersions({ scratch }) {
  const clone = join(scratch, "versions");
  const git = await cloneWorkingTree(clone);
  symlinkSync(join(REPOSITORY, "node_modules"), join(clone, "node_modules"));
  /** @param {string} kind */
  async function bumpedBy(kind) {
    for (const file of readdirSync(join(clone, ".changeset")))
      if (file.endsWith(".md")) rmSync(join(clone, ".changeset", file));
    writeFileSync(join(clone, ".changeset/check.md"), `---\n"@confstack/ini": ${kind}\n---\n\nA change.\n`);
    await run(clone, [join(REPOSITORY, "node_modules/.bin/changeset"), "version"]);
    const bumped = listPackages().filter(
      ({ name, manifest }) => readManifest(join(clone, "packages", name)).version !== manifest.version,
    );
    await git("checkout", "--quiet", ".");
    return bumped.map(({ name }) => name);
  }
  assert.deepEqual(await bumpedBy("minor"), ["ini"]);
  assert.deepEqual(await bumpedBy("major"), ["cli", "ini"]);
}
