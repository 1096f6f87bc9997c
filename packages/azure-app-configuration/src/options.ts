import type { AppConfigurationClient, AppConfigurationClientOptions } from "@azure/app-configuration";
import { ConfigurationError } from "@confstack/core";
import type { RemoteOptions } from "@confstack/remote";

type TokenCredential = ConstructorParameters<typeof AppConfigurationClient>[1];

/** Which settings to load. In both filters, a backslash escapes `*`, `,` and itself. */
export interface Selector {
  /** A key, a prefix that ends in `*`, or up to five keys with commas between. Default: `*`. */
  readonly keyFilter?: string;
  /** One label. Default: settings without a label. */
  readonly labelFilter?: string;
}

/** A setting that writers change last, to say that the rest is ready. */
export interface Sentinel {
  readonly key: string;
  /** Default: no label. */
  readonly label?: string;
}

/** How to follow Key Vault references. They need `credential` or `clients`. */
export interface KeyVaultReferenceOptions {
  /** For vaults that have no client in `clients`. Needs the package `@azure/keyvault-secrets`. */
  readonly credential?: TokenCredential;
  /** Passed to each `SecretClient` that is made with `credential`. */
  readonly clientOptions?: object;
  /** The URLs of the only vaults that `credential` may be used with. Default: any. */
  readonly vaults?: readonly string[];
  /** Your own `SecretClient`s, each used for its `vaultUrl`. */
  readonly clients?: readonly {
    readonly vaultUrl: string;
    getSecret(name: string, options: { version?: string; abortSignal: AbortSignal }): Promise<{ value?: string }>;
  }[];
  /** Fetches the secrets again this often, in milliseconds. Default: only when the settings are loaded again. */
  readonly refreshInterval?: number;
  /** Leaves out a key whose secret is deleted or disabled, and tells `onError`, instead of failing. Default: false. */
  readonly skipMissing?: boolean;
}

/** Options of `addAzureAppConfiguration`. Give `endpoint` and `credential`, or `connectionString`, or `client`. */
export interface AzureAppConfigurationOptions extends RemoteOptions {
  /** Such as `https://shop.azconfig.io`. */
  readonly endpoint?: string;
  /** Any `TokenCredential`, such as one from `@azure/identity`. */
  readonly credential?: TokenCredential;
  /** An access key: `Endpoint=…;Id=…;Secret=…`. */
  readonly connectionString?: string;
  /** Passed to the SDK client that is made for `endpoint` or `connectionString`. */
  readonly clientOptions?: AppConfigurationClientOptions;
  /** A client of your own. */
  readonly client?: AppConfigurationClient;
  /** A later selector wins over an earlier one. Default: every setting without a label. */
  readonly selectors?: readonly Selector[];
  /**
   * Loads feature flags too: those without a label, or those that selectors match by name. They are checked at
   * every poll, whatever the sentinels say. For flags alone, pass `selectors: []`. Default: false.
   */
  readonly featureFlags?: boolean | readonly Selector[];
  /** The longest of these that a key starts with, without case, is removed. */
  readonly trimKeyPrefixes?: readonly string[];
  /** Makes polls ask only for these, and load again when one changes. `pollInterval` then defaults to 30,000. */
  readonly sentinels?: readonly Sentinel[];
  readonly keyVault?: KeyVaultReferenceOptions;
}

export const refuse = (problem: string) =>
  new ConfigurationError("INVALID_ARGUMENT", `Azure App Configuration: ${problem}.`);

const isText = (value: unknown) => typeof value === "string" && value !== "";
const isListOf = <Item>(list: readonly Item[], test: (item: Item) => boolean) =>
  Array.isArray(list) && list.every(test);

// A misspelt field would select every setting, silently.
const isSelector = (selector: Selector) =>
  Object(selector) === selector && Object.keys(selector).every((field) => /^(key|label)Filter$/.test(field));

export const flagSelectorsOf = ({ featureFlags }: AzureAppConfigurationOptions): readonly Selector[] =>
  featureFlags === true ? [{}] : featureFlags || [];

export function checkOptions(options: AzureAppConfigurationOptions): void {
  const { selectors = [{}], trimKeyPrefixes = [], sentinels = [], keyVault: { refreshInterval = 1 } = {} } = options;
  const flags = flagSelectorsOf(options);
  if (!isListOf(flags, isSelector)) throw refuse("featureFlags must be true, or a list of { keyFilter, labelFilter }");
  if (!isListOf(selectors, isSelector) || !(selectors.length + flags.length)) {
    throw refuse("selectors must be a list of at least one { keyFilter, labelFilter }");
  }
  for (const { keyFilter = "*", labelFilter = "" } of [...selectors, ...flags]) {
    if (!isText(keyFilter)) throw refuse('a keyFilter cannot be empty. Use "*" for every key');
    if (typeof labelFilter !== "string" || /[*,]/.test(labelFilter.replace(/\\./gs, ""))) {
      throw refuse("a labelFilter must name one label, or no label would be sure to win. Use a selector for each");
    }
  }
  if (!isListOf(trimKeyPrefixes, isText)) throw refuse("trimKeyPrefixes must be a list of prefixes");
  if (!isListOf(sentinels, (item) => isText(item?.key))) throw refuse("sentinels must be a list of { key, label }");
  if (!Number.isFinite(refreshInterval) || refreshInterval < 1) {
    throw refuse("keyVault.refreshInterval must be a number of milliseconds from 1");
  }
}
