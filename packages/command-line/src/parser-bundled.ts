import parser, { type Parser } from "yargs-parser";

/** Bundlers pick this module through the "module" condition, because they cannot follow `createRequire`. */
export function loadParser(): Parser {
  return parser;
}
