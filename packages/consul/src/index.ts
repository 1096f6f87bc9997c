import type { ConfigurationBuilder } from "@confstack/core";
import { addRemote, type OptionsOrFactory } from "@confstack/remote";
import type { ConsulOptions } from "./options.js";
import { createStore } from "./store.js";

export type { ConsulOptions } from "./options.js";

/** Adds the keys under a prefix of Consul's KV store, which `config.save` can also write. Needs `buildAsync`. */
export function addConsul<Builder extends ConfigurationBuilder>(
  builder: Builder,
  options: OptionsOrFactory<ConsulOptions>,
): Builder {
  return addRemote(builder, options, createStore);
}
