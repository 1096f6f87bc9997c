import type { ConfigurationBuilder } from "@confstack/core";
import { commandLineSource } from "./source.js";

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
  options?: CommandLineOptions,
): Builder {
  return builder.add(commandLineSource(loadParser, options));
}

// Loaded only when there is something to parse: its import costs more than a whole build.
const loadParser = () => process.getBuiltinModule("node:module").createRequire(import.meta.url)("yargs-parser");
