import type { Parser } from "yargs-parser";

/** Loads yargs-parser only when there is something to parse: its import costs more than a whole build. */
export function loadParser(): Parser {
  return process.getBuiltinModule("node:module").createRequire(import.meta.url)("yargs-parser");
}
