// Usage: node tools/limits/heap.js [pattern] [--heap 256]. Loads and reloads the largest documents of every format,
// each in a process with a small heap. Exits with 1 if one aborts. MAX_KEYS tries another key limit.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { HEAP_CASES } from "./documents.js";

const { values, positionals } = parseArgs({
  options: { heap: { type: "string", default: "256" } },
  allowPositionals: true,
});
const pattern = new RegExp(positionals[0] ?? "");
const directory = mkdtempSync(join(tmpdir(), "confstack-heap-"));
process.on("exit", () => rmSync(directory, { recursive: true, force: true }));

for (const { name, format, textFor, smallText } of HEAP_CASES.filter(({ name }) => pattern.test(name))) {
  for (const tag of ["a", "b"]) writeFileSync(join(directory, tag), textFor(tag));
  writeFileSync(join(directory, "small"), smallText);
  const args = [`--max-old-space-size=${values.heap}`, join(import.meta.dirname, "reload.js"), format, directory];
  const started = performance.now();
  const { status, signal, stdout } = spawnSync(process.execPath, args, { encoding: "utf8", timeout: 300_000 });
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  const outcome = status === 0 ? [...new Set(JSON.parse(stdout))].join(", then ") : `ABORTED (${signal ?? status})`;
  console.log(`${name} -> ${outcome} (${seconds} s)`);
  if (status !== 0) process.exitCode = 1;
}
