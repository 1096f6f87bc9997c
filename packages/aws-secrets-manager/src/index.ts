import type { ConfigurationBuilder } from "@confstack/core";
import { addRemote, type OptionsOrFactory } from "@confstack/remote";
import type { AwsSecretsManagerOptions } from "./options.js";
import { createStore } from "./store.js";

export type { AwsSecret, AwsSecretsManagerOptions } from "./options.js";

/** Adds secrets, all masked: a JSON secret as a section, and any other as one value. Needs `buildAsync`. */
export function addAwsSecretsManager<Builder extends ConfigurationBuilder>(
  builder: Builder,
  options: OptionsOrFactory<AwsSecretsManagerOptions>,
): Builder {
  return addRemote(builder, options, createStore);
}
