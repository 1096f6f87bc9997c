import type { ConfigurationBuilder } from "@confstack/core";
import { addRemote, type OptionsOrFactory } from "@confstack/remote";
import type { EtcdOptions } from "./options.js";
import { createStore } from "./store.js";

export type { EtcdOptions } from "./options.js";

/** Adds the keys under a prefix of an etcd cluster, which `config.save` can also write. Needs `buildAsync`. */
export function addEtcd<Builder extends ConfigurationBuilder>(
  builder: Builder,
  options: OptionsOrFactory<EtcdOptions>,
): Builder {
  return addRemote(builder, options, createStore);
}
