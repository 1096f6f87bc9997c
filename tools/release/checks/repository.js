import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { REPOSITORY, readManifest } from "../../build/compile.js";
import { emptyProject, forEachAtOnce, npmInstall, run } from "../shell.js";
import { checkCommand, checkFilesApp, checkLayersApp, checkLoads, copyApp } from "./apps.js";
import { peersOf } from "./installs.js";
import { checkTypes } from "./types.js";

/** A git repository of the working tree as it stands, so that uncommitted work is checked too. */
async function scratchClone(scratch, name) {
  const clone = join(scratch, name);
  const listed = await run(REPOSITORY, ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const file of listed.split("\0"))
    if (file && existsSync(join(REPOSITORY, file))) cpSync(join(REPOSITORY, file), join(clone, file));
  const git = (...args) =>
    run(clone, [
      "git",
      "-c",
      "user.name=check",
      "-c",
      "user.email=check@example.invalid",
      "-c",
      "commit.gpgsign=false",
      ...args,
    ]);
  await git("init", "--quiet", "--initial-branch=main");
  await git("add", "--all");
  await git("commit", "--quiet", "--message=Check");
  return { clone, git };
}

/** The one package must ask for what its parts ask for. */
export function umbrellaManifest(_, packages) {
  const root = readManifest(REPOSITORY);
  for (const field of ["dependencies", "peerDependencies"]) {
    const wanted = packages
      .flatMap(({ manifest }) => Object.entries(manifest[field] ?? {}))
      .filter(([name]) => !name.startsWith("@confstack/"));
    assert.deepEqual(root[field], Object.fromEntries(wanted), `${field} of the root package.json`);
  }
  for (const peer of Object.keys(root.peerDependencies))
    assert.ok(root.peerDependenciesMeta[peer]?.optional, `${peer} must be optional`);
}

export async function gitInstall(scratch, packages) {
  const { clone } = await scratchClone(scratch, "repository");
  const project = emptyProject(scratch, "from-git");
  // A pnpm that fails, ahead of any real one, stands for a machine without it.
  const traps = emptyProject(scratch, "no-pnpm");
  writeFileSync(join(traps, "pnpm"), "#!/bin/sh\nexit 127\n", { mode: 0o755 });
  await npmInstall(project, [`git+file://${clone}`], { PATH: traps + delimiter + process.env.PATH });
  assert.ok(!existsSync(join(project, "node_modules/@confstack")));
  await checkFilesApp(project, copyApp("files.js", project, "confstack/"));
  await checkLayersApp(project, copyApp("layers.js", project, "confstack/"));
  await checkCommand(project);

  const libraries = packages.filter(({ manifest }) => !manifest.bin);
  await npmInstall(project, peersOf(libraries, { withOptional: true }));
  await forEachAtOnce(libraries, ({ name }) => checkLoads(project, `confstack/${name}`));
  checkTypes(
    project,
    libraries.map(({ name }) => name),
    "confstack/",
  );
  // These declarations were made without the peers installed, which must not have weakened them.
  for (const { name, directory } of libraries) {
    const shipped = join(project, "node_modules/confstack/dist", name);
    for (const file of readdirSync(shipped, { recursive: true }).filter((path) => path.endsWith(".d.ts"))) {
      const countAny = (folder) => readFileSync(join(folder, file), "utf8").match(/[:<>] ?any\b/g)?.length ?? 0;
      assert.equal(countAny(shipped), countAny(join(directory, "dist")), `${name}/${file}`);
    }
  }
}

export async function independentVersions(scratch, packages) {
  const { clone, git } = await scratchClone(scratch, "versions");
  symlinkSync(join(REPOSITORY, "node_modules"), join(clone, "node_modules"));
  async function bumpedBy(kind) {
    for (const file of readdirSync(join(clone, ".changeset")))
      if (file.endsWith(".md")) rmSync(join(clone, ".changeset", file));
    writeFileSync(join(clone, ".changeset/check.md"), `---\n"@confstack/ini": ${kind}\n---\n\nA change.\n`);
    await run(clone, [join(REPOSITORY, "node_modules/.bin/changeset"), "version"]);
    const bumped = packages.filter(
      ({ name, manifest }) => readManifest(join(clone, "packages", name)).version !== manifest.version,
    );
    await git("checkout", "--quiet", ".");
    return bumped.map(({ name }) => name);
  }
  assert.deepEqual(await bumpedBy("minor"), ["ini"]);
  assert.deepEqual(await bumpedBy("major"), ["cli", "ini"]);
}
