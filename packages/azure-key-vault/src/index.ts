import type { ConfigurationBuilder } from "@confstack/core";
import { addRemote, type OptionsOrFactory } from "@confstack/remote";
import type { AzureKeyVaultOptions } from "./options.js";
import { createStore } from "./store.js";

export type { AzureKeyVaultOptions } from "./options.js";

/** Adds the secrets of a Key Vault. `--` nests: `Smtp--Password` sets `Smtp:Password`. Needs `buildAsync`. */
export function addAzureKeyVault<Builder extends ConfigurationBuilder>(
  builder: Builder,
  options: OptionsOrFactory<AzureKeyVaultOptions>,
): Builder {
  return addRemote(builder, options, createStore);
}
