import type { ConfigurationBuilder } from "@confstack/core";
import { addRemote, type OptionsOrFactory } from "@confstack/remote";
import type { AzureAppConfigurationOptions } from "./options.js";
import { createStore } from "./store.js";

export type { AzureAppConfigurationOptions, KeyVaultReferenceOptions, Selector, Sentinel } from "./options.js";

/** Adds the settings of an App Configuration store. Needs `buildAsync`. */
export function addAzureAppConfiguration<Builder extends ConfigurationBuilder>(
  builder: Builder,
  options: OptionsOrFactory<AzureAppConfigurationOptions>,
): Builder {
  return addRemote(builder, options, createStore);
}
