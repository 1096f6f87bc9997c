// Runs every case in this process, and prints each one's outcome, processor time and message length as JSON.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { errorField, reasonOf } from "@confstack/core";
import { CASES } from "./cases.js";

const directory = mkdtempSync(join(tmpdir(), "confstack-limits-"));
process.on("exit", () => rmSync(directory, { recursive: true, force: true }));

/** @param {() => unknown} action */
function outcomeOf(action) {
  try {
    action();
    return { outcome: "loaded", messageLength: 0 };
  } catch (error) {
    return { outcome: errorField(error, "code") ?? String(error), messageLength: reasonOf(error).length };
  }
}

const results = CASES.map(([name, , prepare], index) => {
  const action = prepare(join(directory, `${index}`, "file"));
  globalThis.gc?.();
  const before = process.cpuUsage();
  const outcome = outcomeOf(action);
  const { user, system } = process.cpuUsage(before);
  return { name, ...outcome, milliseconds: Math.round((user + system) / 1000) };
});
console.log(JSON.stringify(results));
