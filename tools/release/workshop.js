// The installs and tools that the checks share. Each is made when the first check asks for it.
import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { isOurs, listLibraries, REPOSITORY, readManifest } from "../build/compile.js";
import { emptyProject, forEachAtOnce, npmInstall, run } from "./shell.js";
import { packAll, packOnePackage } from "./tarballs.js";

/**
 * The ways to install: a tarball for each package, confstack.tgz, and the git URL.
 * @typedef {"packages" | "tarball" | "git"} Origin
 * @typedef {ReturnType<typeof createWorkshop>} Workshop
 * @typedef {{ origin: Origin, directory: string }} Project
 */

/** @type {Origin[]} */
export const ORIGINS = ["packages", "tarball", "git"];

/** What the apps import beside our peers. Nest 12 is ES modules only, which Jest cannot load. */
const APP_LIBRARIES = [
  ...["zod@4", "zod3@npm:zod@3", "valibot@1", "arktype@3", "effect@4", "typebox@1", "@types/node@20"],
  ...["@nestjs/common@11", "@nestjs/core@11", "@nestjs/testing@11", "reflect-metadata", "rxjs@7"],
];

/**
 * Third-party peers at the versions that the workspace tests with: the newest of some need a newer Node.
 * @param {import("../build/compile.js").Package[]} packages
 * @param {{ withOptional: boolean }} options
 */
export function peersOf(packages, { withOptional }) {
  const specifiers = packages.flatMap(({ directory, manifest }) =>
    Object.keys(manifest.peerDependencies ?? {})
      .filter((peer) => !isOurs(peer) && (withOptional || !manifest.peerDependenciesMeta?.[peer]?.optional))
      .map((peer) => `${peer}@${readManifest(join(directory, "node_modules", peer)).version}`),
  );
  return [...new Set(specifiers)];
}

/**
 * Apps are written for the separate packages. This gives their imports as users of the one package write them.
 * @param {string} text
 * @param {Origin} origin
 */
export const importsFor = (text, origin) =>
  origin === "packages"
    ? text
    : text.replaceAll("@confstack/settings", "confstack").replaceAll("@confstack/", "confstack/");

/**
 * Copies a file of apps/ into a project, and returns its path.
 * @param {Project} project
 * @param {string} name
 */
export function copyApp({ directory, origin }, name, as = name, apps = join(import.meta.dirname, "apps")) {
  writeFileSync(join(directory, as), importsFor(readFileSync(join(apps, name), "utf8"), origin));
  return join(directory, as);
}

/**
 * A git repository of the working tree as it stands, so that uncommitted work is checked too.
 * @param {string} clone
 */
export async function cloneWorkingTree(clone) {
  const listed = await run(REPOSITORY, ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const file of listed.split("\0")) {
    if (file && existsSync(join(REPOSITORY, file))) cpSync(join(REPOSITORY, file), join(clone, file));
  }
  const settings = ["user.name=check", "user.email=check@example.invalid", "commit.gpgsign=false"];
  /** @param {string[]} args */
  const git = (...args) => run(clone, ["git", ...settings.flatMap((setting) => ["-c", setting]), ...args]);
  await git("init", "--quiet", "--initial-branch=main");
  await git("add", "--all");
  await git("commit", "--quiet", "--message=Check");
}

/**
 * @param {string} scratch
 * @param {Origin[]} origins
 */
export function createWorkshop(scratch, origins) {
  const made = new Map();
  /** @type {<Thing>(key: string, make: () => Promise<Thing>) => Promise<Thing>} */
  const once = (key, make) => made.get(key) ?? made.set(key, make()).get(key);

  const packages = () => once("packages", () => packAll(join(scratch, "tarballs")));
  const onePackage = () => once("one package", () => packOnePackage(join(scratch, "tarballs")));

  /** @type {Record<Origin, (directory: string) => Promise<unknown>>} */
  const installers = {
    async packages(directory) {
      // The peers come in the same step, or npm would choose their versions itself.
      await npmInstall(directory, [...(await packages()).map(({ tarball }) => tarball), ...companions()]);
    },
    tarball: async (directory) => npmInstall(directory, [await onePackage(), ...companions()]),
    async git(directory) {
      const clone = join(scratch, "repository");
      await cloneWorkingTree(clone);
      // A pnpm that fails, ahead of any real one, stands for a machine without it.
      const traps = emptyProject(scratch, "no-pnpm");
      writeFileSync(join(traps, "pnpm"), "#!/bin/sh\nexit 127\n", { mode: 0o755 });
      const PATH = traps + delimiter + process.env.PATH;
      await npmInstall(directory, [`git+file://${clone}`, ...companions()], { PATH });
      assert.ok(!existsSync(join(directory, "node_modules/@confstack")));
    },
  };
  const companions = () => [
    ...peersOf(listLibraries(), { withOptional: true }).filter((peer) => !peer.startsWith("@nestjs/")),
    ...APP_LIBRARIES,
  ];

  /**
   * A folder with every library, its peers and the command installed.
   * @param {Origin} origin
   */
  const installed = (origin) =>
    once(`installed from ${origin}`, async () => {
      const directory = emptyProject(scratch, `from-${origin}`);
      await installers[origin](directory);
      return directory;
    });

  /**
   * The node_modules of a tool, apart from the others so that two versions of one can be tried.
   * @param {string[]} specifiers
   */
  const tool = (specifiers) =>
    once(specifiers.join(), async () => {
      const directory = emptyProject(scratch, `tool-${specifiers[0].replace(/\W/g, "-")}`);
      await npmInstall(directory, specifiers);
      return join(directory, "node_modules");
    });

  /**
   * Runs the action in a new project for each way to install. A project finds the libraries in its parent folder.
   * @param {{ name: string, type?: "module" | "commonjs", tools?: string[], from?: Origin[] }} options
   * @param {(project: Project) => Promise<unknown>} action
   */
  async function inEachInstall({ name, type, tools, from = origins }, action) {
    await forEachAtOnce(from, async (origin) => {
      const directory = emptyProject(await installed(origin), name, type);
      if (tools) symlinkSync(await tool(tools), join(directory, "node_modules"), "junction");
      await action({ origin, directory });
    });
  }

  return { scratch, packages, onePackage, installed, inEachInstall };
}
