import type { ConfigurationBuilder } from "@confstack/core";
import { foldMappings, parseArguments } from "./arguments.js";

/** Options of `addCommandLine`. */
export interface CommandLineOptions {
  /** Default: the process's arguments after the script's name. */
  readonly args?: readonly string[];
  /** Other names for keys, such as `{ "-p": "Server:Port" }`. Switches match without case. */
  readonly switchMappings?: Readonly<Record<string, string>>;
}

/** Adds arguments written `Key=v`, `--Key=v`, `/Key=v`, `--Key v` or `/Key v`. A bare `--Flag` is `"true"`. */
export function addCommandLine<Builder extends ConfigurationBuilder>(
  builder: Builder,
  { args = process.argv.slice(2), switchMappings = {} }: CommandLineOptions = {},
): Builder {
  const mappings = foldMappings(switchMappings);
  const copied = [...args];
  return builder.add({ build: () => ({ name: "command line", load: () => parseArguments(copied, mappings) }) });
}
