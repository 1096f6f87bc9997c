import type { ConfigurationBuilder } from "@confstack/core";
import { checkOptions, type SopsOptions } from "./options.js";
import { createProvider } from "./provider.js";

export type { SopsOptions };

/** Adds a YAML, JSON or dotenv file that SOPS has encrypted. Needs the `sops` program, and `buildAsync`. */
export function addSopsFile<Builder extends ConfigurationBuilder>(
  builder: Builder,
  path: string | URL,
  options: SopsOptions = {},
): Builder {
  checkOptions(options);
  return builder.add({ build: (context) => createProvider(path, options, context) });
}
