import {
  type BuildContext,
  type ConfigurationBuilder,
  ConfigurationError,
  type ConfigurationSource,
} from "@confstack/core";
import { createLink } from "./link.js";
import { createProvider } from "./provider.js";
import type { OptionsOrFactory, RemoteOptions, RemoteStore } from "./store.js";

export { forEachCapped, sameEntries } from "./collections.js";
export { planKeyValueWrites } from "./key-value-writes.js";
export { type KeyValue, type KeyValueOptions, keyValuesToData, parseIfJson } from "./key-values.js";
export type {
  CacheOptions,
  OptionsOrFactory,
  ReadContext,
  RemoteOptions,
  RemoteResult,
  RemoteStore,
  RetryAdvice,
  WatchContext,
  WriteContext,
} from "./store.js";

/** Adds a central store. `createStore` runs once per build, and should connect to nothing until it is read. */
export function addRemote<Builder extends ConfigurationBuilder, Options extends RemoteOptions, State = unknown>(
  builder: Builder,
  options: OptionsOrFactory<Options>,
  createStore: (options: Options, context: BuildContext) => RemoteStore<State>,
): Builder {
  function sourceFor(chosen: Options): ConfigurationSource {
    if (typeof chosen !== "object" || chosen === null || chosen instanceof Promise) {
      const message = "A store's options must be an object, or a function that returns one without awaiting.";
      throw new ConfigurationError("INVALID_ARGUMENT", message);
    }
    return { build: (context) => createProvider(createLink(createStore(chosen, context), chosen), context) };
  }
  if (typeof options !== "function") return builder.add(sourceFor(options));
  return builder.add((earlier) => {
    const chosen = options(earlier);
    return chosen === undefined ? undefined : sourceFor(chosen);
  });
}
