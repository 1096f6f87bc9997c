import type { ConfigurationBuilder } from "@confstack/core";
import { addRemote, type OptionsOrFactory } from "@confstack/remote";
import type { VaultOptions } from "./options.js";
import { createStore } from "./store.js";

export type { VaultAuth, VaultCredential, VaultOptions, VaultSecret } from "./options.js";

/** Adds secrets from HashiCorp Vault, and keeps their tokens and leases alive. Needs `buildAsync`. */
export function addVault<Builder extends ConfigurationBuilder>(
  builder: Builder,
  options: OptionsOrFactory<VaultOptions>,
): Builder {
  return addRemote(builder, options, createStore);
}
