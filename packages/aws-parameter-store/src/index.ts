import type { ConfigurationBuilder } from "@confstack/core";
import { addRemote, type OptionsOrFactory } from "@confstack/remote";
import type { AwsParameterStoreOptions } from "./options.js";
import { createStore } from "./store.js";

export type { AwsParameterStoreOptions } from "./options.js";

/** Adds the parameters under a path. `/` nests, and a `SecureString` is decrypted and masked. Needs `buildAsync`. */
export function addAwsParameterStore<Builder extends ConfigurationBuilder>(
  builder: Builder,
  options: OptionsOrFactory<AwsParameterStoreOptions>,
): Builder {
  return addRemote(builder, options, createStore);
}
