import type { ConfigurationBuilder } from "@confstack/core";
import { parseArguments } from "./arguments.js";
import { foldMappings } from "./switches.js";
import { parseTypedArguments } from "./typed-arguments.js";

/** Options of `addCommandLine`. */
export interface CommandLineOptions {
  /** Default: the process's arguments after the script's name. With `typeOf`, none if that script is Jest or Vitest. */
  readonly args?: readonly string[];
  /** Other names for keys, such as `{ "-p": "Server:Port" }`. Switches match without case. */
  readonly switchMappings?: Readonly<Record<string, string>>;
  /**
   * Says what each key takes. Then `--no-cache` turns a boolean off, repeats fill a list,
   * and an argument whose key gets `undefined` is ignored.
   */
  readonly typeOf?: (key: string) => "boolean" | "boolean or JSON" | "list" | "value" | undefined;
}

const TEST_RUNNER = /[\\/]node_modules[\\/](.*[\\/])?(jest|vitest)(\.[cm]?js)?$/;

/** Adds arguments written `Key=v`, `--Key=v`, `/Key=v`, `--Key v` or `/Key v`. A bare `--Flag` is `"true"`. */
export function addCommandLine<Builder extends ConfigurationBuilder>(
  builder: Builder,
  { args, switchMappings = {}, typeOf }: CommandLineOptions = {},
): Builder {
  const mappings = foldMappings(switchMappings);
  // `jest --verbose --no-cache` must not reach the settings of the code under test.
  const copied = args ? [...args] : typeOf && TEST_RUNNER.test(process.argv[1] ?? "") ? [] : process.argv.slice(2);
  const load = () => (typeOf ? parseTypedArguments(copied, mappings, typeOf) : parseArguments(copied, mappings));
  return builder.add({ build: () => ({ name: "command line", kind: "flat", load }) });
}
