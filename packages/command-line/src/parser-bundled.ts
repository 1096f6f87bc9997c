import type { Parser } from "yargs-parser";
// The main entry uses import.meta, which breaks in a CommonJS bundle. This one parses the same, and needs nothing of Node.
// @ts-expect-error: it has no declarations of its own
import parser from "yargs-parser/browser";

/** Stands in for the lazy module in the build for bundlers, which cannot follow `createRequire`. */
export function loadParser(): Parser {
  return parser;
}
