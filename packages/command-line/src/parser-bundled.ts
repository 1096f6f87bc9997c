import parser, { type Parser } from "yargs-parser";

/** Stands in for the lazy module in the build for bundlers, which cannot follow `createRequire`. */
export function loadParser(): Parser {
  return parser;
}
