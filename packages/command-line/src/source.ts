import type { ConfigurationSource } from "@confstack/core";
import type { Parser } from "yargs-parser";
import { foldMappings, parseArguments } from "./arguments.js";
import type { CommandLineOptions } from "./index.js";

export function commandLineSource(
  loadParser: () => Parser,
  { args = process.argv.slice(2), switchMappings = {} }: CommandLineOptions = {},
): ConfigurationSource {
  const mappings = foldMappings(switchMappings);
  const copied = [...args];
  return { build: () => ({ name: "command line", load: () => parseArguments(copied, mappings, loadParser) }) };
}
