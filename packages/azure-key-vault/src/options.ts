import type { SecretClient, SecretClientOptions, SecretProperties } from "@azure/keyvault-secrets";
import type { RemoteOptions } from "@confstack/remote";

/** Options of `addAzureKeyVault`. Give `vaultUrl` and `credential`, or `client`. */
export interface AzureKeyVaultOptions extends RemoteOptions {
  /** Such as `https://shop.vault.azure.net`. */
  readonly vaultUrl?: string;
  /** Any `TokenCredential`, such as one from `@azure/identity`. */
  readonly credential?: ConstructorParameters<typeof SecretClient>[1];
  /** Passed to the SDK client that is made for `vaultUrl`. */
  readonly clientOptions?: SecretClientOptions;
  /** A client of your own. */
  readonly client?: SecretClient;
  /** Takes only secrets whose names start with this, without case, and removes it. */
  readonly prefix?: string;
  /** Leaves out the secrets for which it returns false. Their values are never fetched. */
  readonly filter?: (secret: SecretProperties) => boolean;
  /** Has the last word on a key. It gets the key that the rules give. Return `undefined` to leave the secret out. */
  readonly mapName?: (key: string, secret: SecretProperties) => string | undefined;
  /** Loads expired and not yet valid secrets too, as .NET does. Default: false, which tells `onError` of each. */
  readonly includeExpired?: boolean;
  /** How many values to fetch at once. Default: 16. */
  readonly concurrency?: number;
}
