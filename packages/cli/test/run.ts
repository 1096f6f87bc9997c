import { spawn } from "node:child_process";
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
    path: (name) => join(directory, name),
    read: (name) => readFileSync(join(directory, name), "utf8"),
  };
}

export const lines = (...texts) => `${texts.join("\n")}\n`;
