// Loading a definition's layers without contacting its stores.
import {
  type ConfigurationBuilder,
  type ConfigurationProvider,
  type ConfigurationSource,
  errorField,
} from "@confstack/core";
import type { DefinitionTools } from "@confstack/settings";
import { paths } from "./paths.js";

export type Load = NonNullable<ConfigurationProvider["load"]>;

/**
 * Empties each layer that would have to wait for something, as a store does, and tells `onStore` its name.
 * The others load through `around`.
 */
export function keepOffline(
  { sources }: ConfigurationBuilder,
  around: (load: Load, provider: ConfigurationProvider) => ReturnType<Load>,
  onStore?: (name: string) => void,
): void {
  const offline = (source: ConfigurationSource): ConfigurationSource => ({
    build(context) {
      const provider = source.build(context);
      const load = provider.load?.bind(provider);
      if (load) return Object.assign(provider, { load: () => around(load, provider), loadAsync: undefined });
      onStore?.(provider.name);
      return { name: provider.name, load: () => ({}) };
    },
  });
  for (const [index, source] of sources.entries()) {
    sources[index] =
      typeof source === "function"
        ? (earlier) => {
            const made = source(earlier);
            return made && offline(made);
          }
        : offline(source);
  }
}

/** The name of no environment. In a path, it shows where an environment's name goes. */
export const NO_ENVIRONMENT = "confstacknoenvironment";

/** What the files that count say in every environment, and the paths that it looks for. A broken file says nothing. */
export async function inspectFiles(definition: DefinitionTools, counts = (_file: string) => true) {
  const unread: string[] = [];
  function orNothing(load: Load, provider: ConfigurationProvider) {
    try {
      const data = load();
      return provider.files?.some(({ path }) => counts(path)) ? data : {};
    } catch (error) {
      if (errorField(error, "code") === "FILE_NOT_FOUND") unread.push(provider.name);
      return {};
    }
  }
  const { config, basePath } = await definition.inspect({
    environment: NO_ENVIRONMENT,
    env: {},
    args: [],
    decrypt: false,
    moreSources: (builder) => keepOffline(builder, orNothing),
  });
  await config.dispose();
  const lookedFor = [...config.files().map(({ path }) => path), ...unread.map((name) => paths.resolve(basePath, name))];
  return { config, basePath, lookedFor };
}
