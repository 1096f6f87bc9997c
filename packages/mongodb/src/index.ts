import type { ConfigurationBuilder } from "@confstack/core";
import { addRemote, type OptionsOrFactory } from "@confstack/remote";
import type { MongoDbOptions } from "./options.js";
import { createStore } from "./store.js";

export type { MongoDbOptions } from "./options.js";

/** Adds one MongoDB document, or a collection of key/value documents, which `config.save` can also write. Needs `buildAsync`. */
export function addMongoDb<Builder extends ConfigurationBuilder>(
  builder: Builder,
  options: OptionsOrFactory<MongoDbOptions>,
): Builder {
  return addRemote(builder, options, createStore);
}
