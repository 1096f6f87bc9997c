import type { BuildContext, ConfigurationBuilder, ConfigurationProvider } from "@confstack/core";
import { createCascade } from "./cascade.js";
import type { DotenvOptions } from "./options.js";

export type { DotenvOptions } from "./options.js";
export { type DotenvVariable, type ReadDotenvOptions, readDotenvFiles } from "./read-files.js";
export { type DotenvAssignment, parseDotenv } from "./reader.js";

/** Adds a .env file, without touching `process.env`. `__` nests: `Smtp__Port` sets `Smtp:Port`. */
export function addDotenvFile<Builder extends ConfigurationBuilder>(
  builder: Builder,
  path: string | URL = ".env",
  options: DotenvOptions = {},
): Builder {
  return builder.add({ build: (context) => createCascade([path], options, context)[0] as ConfigurationProvider });
}

/** Adds .env files as one layer each, the lowest first. Their references see one another, and they reload as one. */
export function addDotenvFiles<Builder extends ConfigurationBuilder>(
  builder: Builder,
  paths: readonly (string | URL)[],
  options: DotenvOptions = {},
): Builder {
  const copied = [...paths];
  const cascades = new WeakMap<BuildContext, ConfigurationProvider[]>();
  for (const index of copied.keys()) {
    builder.add({
      build(context) {
        const providers = cascades.get(context) ?? createCascade(copied, options, context);
        cascades.set(context, providers);
        return providers[index] as ConfigurationProvider;
      },
    });
  }
  return builder;
}
