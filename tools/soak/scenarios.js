// Saves that must be published whole. Each scenario has a folder of its own, and in every generation
// all of its keys must hold the same version.
import { execFile } from "node:child_process";
import { appendFileSync, mkdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { promisify } from "node:util";
import { addDotenvFile } from "@confstack/dotenv";
import { addIniFile } from "@confstack/ini";
import { addJsonFile } from "@confstack/json";
import { addKeyPerFile } from "@confstack/key-per-file";
import { swapKubernetesData } from "@confstack/testing/mounts";
import { addTomlFile } from "@confstack/toml";
import { addYamlFile } from "@confstack/yaml";

/** @import { ConfigurationBuilder } from "@confstack/core" */
/** @typedef {{ reloadOnChange: boolean, polling?: boolean | number }} Options */
/**
 * @typedef {object} Scenario
 * @property {string[]} keys
 * @property {(builder: ConfigurationBuilder, options: Options) => void} add
 * @property {(folder: string, version: number, random: () => number) => Promise<boolean>} write
 *   Gives false if a busy machine stalled it for longer than the quiet period, which voids the promise.
 * @property {number} rest The longest pause between two writes, in ms.
 */

/** A little under the watcher's own 25 ms and 500 ms. */
const TOGETHER_MS = 15;
const QUIET_PERIOD_MS = 450;

/** @param {number} version */
const jsonPair = (version) => ({
  "appsettings.json": `{ "Left": ${version} }\n`,
  "appsettings.Production.json": `{ "Right": ${version} }\n`,
});

/** @type {Scenario["add"]} */
function addJsonPair(builder, options) {
  for (const name of Object.keys(jsonPair(0))) addJsonFile(builder, name, options);
}

/** @param {string} folder */
function wereWrittenTogether(folder) {
  const [first, second] = Object.keys(jsonPair(0)).map((name) => statSync(join(folder, name)).ctimeMs);
  return Math.abs(first - second) < TOGETHER_MS;
}

/** @type {(cwd: string, ...args: string[]) => Promise<unknown>} */
const git = (cwd, ...args) =>
  promisify(execFile)("git", ["-c", "user.name=soak", "-c", "user.email=soak@example.invalid", ...args], {
    cwd,
    env: { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: "1" },
  });

/**
 * @param {string} name
 * @param {(builder: ConfigurationBuilder, path: string, options: Options) => unknown} addFile
 * @param {string} separator
 * @returns {Scenario}
 */
const slowWriter = (name, addFile, separator) => ({
  keys: ["Left", "Middle", "Right"],
  add: (builder, options) => void addFile(builder, name, options),
  rest: 1200,
  async write(folder, version, random) {
    const file = join(folder, name);
    const text = this.keys.map((key) => `${key}${separator}${version}\n`).join("");
    const cut = 1 + Math.floor(random() * (text.length - 1));
    writeFileSync(file, "");
    const emptiedAt = performance.now();
    // As `slow-command > file` does.
    if (random() < 0.3) await pause(random() * 900);
    const startedAt = performance.now();
    appendFileSync(file, text.slice(0, cut));
    await pause(random() * 300);
    appendFileSync(file, text.slice(cut));
    return startedAt - emptiedAt < 10 * QUIET_PERIOD_MS && performance.now() - startedAt < QUIET_PERIOD_MS;
  },
});

/** @type {Record<string, Scenario>} */
export const SCENARIOS = {
  configMap: {
    keys: ["Left", "Right", "Yaml", "Dotenv", "Mounted"],
    rest: 120,
    add(builder, options) {
      addJsonPair(builder, options);
      addYamlFile(builder, "app.yaml", options);
      addDotenvFile(builder, ".env", options);
      addKeyPerFile(builder, ".", { ...options, ignore: (name) => name !== "Mounted" });
    },
    async write(folder, version) {
      const others = { "app.yaml": `Yaml: ${version}`, ".env": `Dotenv=${version}`, Mounted: `${version}` };
      swapKubernetesData(folder, { ...jsonPair(version), ...others });
      return true;
    },
  },
  renames: {
    keys: ["Left", "Right"],
    rest: 200,
    add: addJsonPair,
    async write(folder, version) {
      const files = Object.entries(jsonPair(version));
      // Unless it is flushed first, ext4 does that inside the rename.
      for (const [name, text] of files) writeFileSync(join(folder, `${name}.next`), text, { flush: true });
      for (const [name] of files) renameSync(join(folder, `${name}.next`), join(folder, name));
      return wereWrittenTogether(folder);
    },
  },
  gitCheckout: {
    keys: ["Left", "Right"],
    rest: 200,
    add: addJsonPair,
    async write(folder, version) {
      const source = `${folder}-source`;
      mkdirSync(source, { recursive: true });
      if (!version) await git(source, "init", "--initial-branch=main");
      for (const [name, text] of Object.entries(jsonPair(version))) writeFileSync(join(source, name), text);
      await git(source, "add", ".");
      await git(source, "commit", "--message", `${version}`);
      if (version) await git(folder, "checkout", "--detach", "main");
      else await git(source, "worktree", "add", "--detach", folder);
      return wereWrittenTogether(folder);
    },
  },
  slowYaml: slowWriter("app.yaml", addYamlFile, ": "),
  slowIni: slowWriter("app.ini", addIniFile, "="),
  slowDotenv: slowWriter(".env", addDotenvFile, "="),
  slowToml: slowWriter("app.toml", addTomlFile, " = "),
};
