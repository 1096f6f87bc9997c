// Each fixture writes what some measures read, into a folder of its own under the root.
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { REPOSITORY, readManifest } from "../build/compile.js";
import { stageOnePackage } from "../build/one-package.js";
import { PLAIN_VARIABLES, range, servers, services, settings, VARIABLES, WRITERS } from "./data.js";

/** @typedef {(root: string) => void | Promise<void>} Fixture */

/** @type {(folder: string, names: string[], text: string) => void} */
function write(folder, names, text) {
  mkdirSync(folder, { recursive: true });
  for (const name of names) writeFileSync(join(folder, name), text);
}

/** @param {unknown} document */
const json = (document) => JSON.stringify(document, null, 2);

/** The peer "config" and createDefaultBuilder each insist on their own file names. */
const ALIASES = [
  ["default.json", "appsettings.json"],
  ["production.json", "appsettings.Production.json"],
];

/** @type {Fixture} */
export function smallLayers(root) {
  for (const layer of range(20)) {
    write(join(root, "small"), [`${layer}.json`, ...(ALIASES[layer] ?? [])], json(settings(200, layer)));
  }
}

/** @type {Fixture} */
export function largeDocuments(root) {
  for (const [folder, document] of Object.entries({ large: settings(100_000, 0), services: services(10_000) })) {
    write(join(root, folder), ["0.json", "default.json"], json(document));
    write(join(root, folder), ["production.json"], "{}");
  }
}

/** @type {Fixture} */
export function formats(root) {
  for (const count of [10_000, 100_000]) {
    for (const [format, toText] of Object.entries(WRITERS)) {
      write(join(root, "formats"), [`${count}.${format}`], toText(settings(count, 0)));
    }
  }
}

/** @type {Fixture} */
export function serverLists(root) {
  /** @param {object} server */
  const capitalise = (server) =>
    Object.fromEntries(Object.entries(server).map(([name, value]) => [name[0].toUpperCase() + name.slice(1), value]));
  for (const count of [2000, 10_000, 20_000]) {
    write(join(root, "servers"), [`${count}.json`], json({ Servers: servers(count).map(capitalise) }));
  }
}

/** @type {Fixture} */
export function dotenvFiles(root) {
  for (const [folder, variables] of Object.entries({ dotenv: VARIABLES, plain: PLAIN_VARIABLES })) {
    write(join(root, folder), [".env"], variables.map(({ name, value }) => `${name}=${value}\n`).join(""));
  }
}

/** @type {Fixture} */
export function serviceRecord(root) {
  write(join(root, "record"), ["appsettings.json"], json({ services: services(10_000) }));
}

/**
 * Small files with very many keys, each with the size that it is tried at.
 * @type {Record<string, { count: number, text(count: number): string }>}
 */
export const DENSE_FILES = {
  json: { count: 2_000_000, text: (count) => `{"a":[${"1,".repeat(count - 1)}1]}` },
  dotenv: { count: 10_000, text: (count) => repeat(count, (index) => `K${index}${"__a".repeat(100)}=1\n`) },
  yaml: { count: 1_000_000, text: (count) => repeat(count, (index) => `k${index}: 1\n`) },
  xml: { count: 1_000_000, text: (count) => `<r>${repeat(count, (index) => `<k${index}>1</k${index}>`)}</r>` },
};

/** @type {(count: number, line: (index: number) => string) => string} */
const repeat = (count, line) => range(count).map(line).join("");

/** @type {Fixture} */
export function growthFiles(root) {
  for (const [format, { count, text }] of Object.entries(DENSE_FILES)) {
    for (const size of [count / 10, count]) write(join(root, "dense"), [`${size}.${format}`], text(size));
  }
  for (const count of [10_000, 100_000]) {
    for (const layer of [0, 1]) write(join(root, `check/${count}`), [ALIASES[layer][1]], json(settings(count, layer)));
  }
}

/**
 * A project from which the start-up scripts find the one package as they find each peer: by a link in node_modules.
 * @type {Fixture}
 */
export async function app(root) {
  const here = import.meta.dirname;
  for (const path of ["package.json", "cold-start.js", "typed-start.js", "data.js", "contenders", "typed-contenders"]) {
    cpSync(join(here, path), join(root, "app", path), { recursive: true });
  }
  await stageOnePackage(join(root, "store/confstack"));
  symlinkSync(join(REPOSITORY, "node_modules"), join(root, "store/node_modules"), "junction");
  const links = Object.keys(readManifest(here).dependencies ?? {}).map((name) => [
    name,
    join(here, "node_modules", name),
  ]);
  for (const [name, target] of [...links, ["confstack", join(root, "store/confstack")]]) {
    const link = join(root, "app/node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(target, link, "junction");
  }
}
