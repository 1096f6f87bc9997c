import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { bind } from "@confstack/binder";
import { addCommandLine } from "@confstack/command-line";
import { ConfigurationBuilder } from "@confstack/core";
import { addEnvironmentVariables } from "@confstack/env-vars";
import { addInterpolation } from "@confstack/interpolation";
import { addKeyPerFile } from "@confstack/key-per-file";
import { addInMemoryCollection } from "@confstack/memory";
import * as z from "zod";
import { ADD_FILE } from "./formats.js";

/** @import { ConfigurationData } from "@confstack/core" */

const LIMIT = "LIMIT_EXCEEDED";
const MANY = 1_000_000;
/** @type {<Line>(count: number, line: (step: number) => Line) => Line[]} */
const steps = (count, line) => Array.from({ length: count }, (_, index) => line(index + 1));
const builder = () => new ConfigurationBuilder();

/** @param {string} piece */
const huge = (piece) => piece.repeat(20_000_000 / piece.length);

/** @type {typeof ADD_FILE} */
const ADD = { ...ADD_FILE, keyPerFile: (target, path) => addKeyPerFile(target, dirname(path)) };

/**
 * How each format writes one key, given as segments.
 * @type {Record<string, (segments: string[]) => string>}
 */
const WRITE_KEY = {
  json: (segments) => `{"${segments.join(":")}": 1}`,
  xml: (segments) => `<r><a Name="${segments.join(":")}">1</a></r>`,
  appConfig: (segments) =>
    `<configuration><appSettings><add key="${segments.join(":")}" value="1"/></appSettings></configuration>`,
  ini: (segments) => `${segments.join(":")}=1`,
  npmIni: (segments) => `${segments.join(":")}=1`,
  yaml: (segments) => `? "${segments.join(":")}"\n: 1`,
  toml: (segments) => `"${segments.join(":")}"=1`,
  dotenv: (segments) => `${segments.join("__")}=1`,
};

/** @typedef {(path: string) => () => unknown} Preparation Sets a case up, and returns the part that is timed. */

/** @type {(format: string, create: (path: string) => unknown) => Preparation} */
const onFile = (format, create) => (path) => {
  mkdirSync(dirname(path), { recursive: true });
  create(path);
  return () => ADD[format](builder(), path).build();
};
/** @type {(format: string, text: () => string) => Preparation} */
const onText = (format, text) => onFile(format, (path) => writeFileSync(path, text()));
/** @type {<Data>(add: (target: ConfigurationBuilder, data: Data) => ConfigurationBuilder, data: () => Data) => Preparation} */
const onData = (add, data) => () => {
  const prepared = data();
  return () => add(builder(), prepared).build();
};

/** @param {string} path */
const oversized = (path) => {
  writeFileSync(path, "");
  truncateSync(path, 2 ** 30);
};
const manySegments = () => Array(MANY).fill("k");
const deepObject = () =>
  steps(MANY, String).reduce((inner) => ({ a: inner }), /** @type {ConfigurationData} */ ({ a: 1 }));

// Large but ordinary input, whose parsing takes time in proportion.
const LARGE = 5000;

/** @typedef {[name: string, errorCodeOrLoaded: string, prepare: Preparation, millisecondsIfNot1000?: number]} Case */

/** @type {(format: string) => Case[]} */
const fileCases = (format) => [
  [`${format}: a 1 GiB file`, LIMIT, onFile(format, oversized)],
  [`${format}: a FIFO`, "NOT_A_FILE", onFile(format, (path) => execFileSync("mkfifo", [path]))],
  [`${format}: a device`, "NOT_A_FILE", onFile(format, (path) => symlinkSync("/dev/zero", path))],
];

/** @type {(format: string) => Case[]} */
const keyCases = (format) => [
  [`${format}: a key of a million segments`, LIMIT, onText(format, () => WRITE_KEY[format](manySegments()))],
  [
    `${format}: a key of a million characters`,
    format === "dotenv" ? LIMIT : "loaded",
    onText(format, () => WRITE_KEY[format](["k".repeat(MANY)])),
  ],
];

/** @type {Case[]} */
export const CASES = [
  ...Object.keys(ADD).flatMap(fileCases),
  ...Object.keys(WRITE_KEY).flatMap(keyCases),
  ["json: deep objects", LIMIT, onText("json", () => '{"a":'.repeat(MANY))],
  [
    "json: a duplicate among many keys of a huge section",
    "DUPLICATE_KEY",
    onText("json", () => `{"${"s".repeat(MANY)}": {${steps(20_000, (n) => `"k${n}": 1`)}, "k1": 2}}`),
  ],
  ["json: deep lists", LIMIT, onText("json", () => `{"a":${"[".repeat(MANY)}`)],
  ["xml: deep elements", LIMIT, onText("xml", () => "<a>".repeat(MANY) + "</a>".repeat(MANY))],
  [
    "xml: nested entities",
    "PARSE_ERROR",
    onText(
      "xml",
      () =>
        `<!DOCTYPE r [<!ENTITY e0 "x">${steps(30, (n) => `<!ENTITY e${n} "${`&e${n - 1};`.repeat(9)}">`).join("")}]><r><a>&e30;</a></r>`,
    ),
  ],
  ["yaml: deep flow", LIMIT, onText("yaml", () => `a: ${"[".repeat(MANY)}${"]".repeat(MANY)}`)],
  ["yaml: deep block lists", LIMIT, onText("yaml", () => `a:\n${"- ".repeat(MANY)}x`)],
  ["yaml: deep indentation", LIMIT, onText("yaml", () => steps(3000, (n) => `${" ".repeat(n)}a:\n`).join(""))],
  [
    "yaml: an alias bomb",
    LIMIT,
    onText(
      "yaml",
      () => `a0: &a0 [x]\n${steps(30, (n) => `a${n}: &a${n} [${Array(9).fill(`*a${n - 1}`)}]\n`).join("")}`,
    ),
  ],
  ["ini: a section of a million segments", LIMIT, onText("ini", () => `[${manySegments().join(":")}]\na=1`)],
  ["xml: a value of 20 MB", "loaded", onText("xml", () => `<r><a>${huge("x")}</a></r>`), LARGE],
  ["xml: a key of 20 million colons", LIMIT, onText("xml", () => `<r><a name="${huge(":")}"/></r>`), LARGE],
  ["ini: a key of 20 million colons", LIMIT, onText("ini", () => `${huge(":")}=1`)],
  [
    "ini: many keys in a section name of 20 MB",
    "loaded",
    onText("ini", () => `[${huge("x")}]\n${steps(20_000, (n) => `a${n}=1\n`).join("")}`),
    LARGE,
  ],
  ["npmIni: a line of 20 MB", LIMIT, onText("npmIni", () => `a=\\${huge("x")}`)],
  [
    "yaml: a chain of merges",
    LIMIT,
    onText("yaml", () => `a0: &a0 {x: 1}\n${steps(20_000, (n) => `a${n}: &a${n} {<<: *a${n - 1}}\n`).join("")}`),
  ],
  ["yaml: aliases of a value of 20 MB", LIMIT, onText("yaml", () => `a: &a ${huge("x")}\nb: [*a, *a]`), LARGE],
  ["yaml: a tag of 20 MB", LIMIT, onText("yaml", () => `a: !${huge("x")}`), LARGE],
  ["yaml: 100,000 keys", "loaded", onText("yaml", () => steps(100_000, (n) => `a${n}: 1\n`).join("")), LARGE],
  [
    "yaml: 50,000 closing brackets in line with their keys",
    "loaded",
    onText("yaml", () => steps(50_000, (n) => `a${n}: [\n 1\n]\n`).join("")),
    LARGE,
  ],
  ["dotenv: a name of 20 MB", LIMIT, onText("dotenv", () => `${huge("__")}=1`)],
  ["memory: deep objects", LIMIT, onData(addInMemoryCollection, deepObject)],
  [
    "env-vars: a million segments",
    LIMIT,
    onData(addEnvironmentVariables, () => ({ env: { [manySegments().join("__")]: "1" } })),
  ],
  [
    "command-line: a million segments",
    LIMIT,
    onData(addCommandLine, () => ({ args: [`--${manySegments().join(":")}=1`] })),
  ],
  [
    "interpolation: doubling references",
    LIMIT,
    onData(
      (target, data) => addInterpolation(addInMemoryCollection(target, data)),
      () => new Map([["k0", "x"], ...steps(60, (n) => /** @type {const} */ ([`k${n}`, `\${k${n - 1}}\${k${n - 1}}`]))]),
    ),
  ],
  [
    "binder: the index 999999999",
    "loaded",
    () => () => {
      const config = addCommandLine(builder(), { args: ["Items:999999999=x"] }).build();
      if (bind(config.getSection("Items"), z.array(z.string())).join() !== "x") throw new Error("not a one-item list");
    },
  ],
];
