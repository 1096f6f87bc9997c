import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";

/**
 * Runs an example's main.js for the rest of a test, with these variables alone, and echoes what it prints.
 * @param {string} folder
 * @param {NodeJS.ProcessEnv} env
 */
export function startService(folder, env) {
  const child = spawn(process.execPath, ["main.js"], { cwd: folder, env, stdio: ["ignore", "pipe", "pipe"] });
  onTestFinished(() => void child.kill("SIGKILL"));
  const closed = once(child, "close");
  /** @type {string[]} */
  const lines = [];
  for (const input of [child.stdout, child.stderr]) createInterface({ input }).on("line", (line) => lines.push(line));
  onTestFinished(() => console.log(lines.join("\n")));
  return {
    lines,
    /** @param {string} start */
    count: (start) => lines.filter((line) => line.startsWith(start)).length,
    /** Resolves with the exit code. The service must end by itself once it has been asked to. */
    async stop() {
      child.kill("SIGTERM");
      return (await closed)[0];
    },
  };
}
