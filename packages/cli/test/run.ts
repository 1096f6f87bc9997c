import { spawn, spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { tempDir } from "@confstack/testing";
import { onTestFinished } from "vitest";

export const BIN = fileURLToPath(new URL("../bin/confstack.js", import.meta.url));

/** A temporary project with its own home folder, whose modules can import the packages. */
export function project(files = {}, variables = {}) {
  const texts = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 2),
  ]);
  const directory = tempDir(Object.fromEntries(texts));
  symlinkSync(fileURLToPath(new URL("../node_modules", import.meta.url)), join(directory, "node_modules"), "junction");
  const home = tempDir();
  const baseEnv = { PATH: process.env.PATH, HOME: home, APPDATA: home, ...variables };

  function start(args, { env = {}, input = "" } = {}) {
    const child = spawn(process.execPath, [BIN, ...(typeof args === "string" ? args.split(" ") : args)], {
      cwd: directory,
      env: { ...baseEnv, ...env },
    });
    onTestFinished(() => void child.kill());
    const seen = { stdout: "", stderr: "" };
    let wake = () => {};
    for (const stream of ["stdout", "stderr"]) {
      child[stream].setEncoding("utf8").on("data", (text) => {
        seen[stream] += text;
        wake();
      });
    }
    child.stdin.on("error", () => {}).end(input);
    return {
      child,
      done: new Promise((resolve) => child.on("close", (status) => resolve({ status, ...seen }))),
      async prints(text) {
        while (!(seen.stdout + seen.stderr).includes(text)) await new Promise((resolve) => (wake = resolve));
      },
    };
  }

  return {
    directory,
    env: baseEnv,
    start,
    run: (args, options) => start(args, options).done,
    /** Runs another program in the project. */
    exec: (program, args, env = {}) =>
      spawnSync(program, args, { cwd: directory, env: { ...baseEnv, ...env }, encoding: "utf8" }),
    path: (name) => join(directory, name),
    read: (name) => readFileSync(join(directory, name), "utf8"),
  };
}

export const lines = (...texts) => `${texts.join("\n")}\n`;

/** The text of a definition, from the code of its schema's properties and of its options. */
export const definition = (properties, options = "{}", preamble = "") => `
  import { defineSettings } from "@confstack/settings";
  import * as z from "zod";
  ${preamble}
  export default defineSettings(z.object({ ${properties} }), ${options});`;

/** A program that prints the settings as the app loads them. */
export const PRINT_SETTINGS = `
  import definition from "./confstack.config.mjs";
  const text = (_, value) => (typeof value === "bigint" ? value + "n" : value);
  console.log(JSON.stringify(definition.load({ reloadOnChange: false }).current, text));`;

export const problems = ({ stderr }) => stderr.trimEnd().split("\n");
