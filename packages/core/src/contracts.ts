import type { ChangeToken } from "./change-token.js";
import type { Location } from "./location.js";

/** One value of a provider's data. Scalars become text; `undefined` is left out. */
export type ConfigurationValue =
  string | number | boolean | bigint | null | undefined | readonly ConfigurationValue[] | ConfigurationData;

/**
 * What a provider hands over, flat or nested: a `:` in a key nests. Entries in any iterable but an array may repeat
 * a key, as a file can: the root then merges the sections and refuses a second value.
 */
export type ConfigurationData =
  | ReadonlyMap<string, ConfigurationValue>
  | { readonly [key: string]: ConfigurationValue }
  | Iterable<readonly [key: string, value: ConfigurationValue]>;

/** What a source is given when the configuration is built. */
export interface BuildContext {
  /** The folder that relative paths start from. */
  readonly basePath: string;
  /** Tells the root's `onError` listeners of trouble outside a load, such as a failed poll. */
  reportError(error: unknown): void;
}

/** A recipe for a provider. Every build makes a new provider from it. */
export interface ConfigurationSource {
  build(context: BuildContext): ConfigurationProvider;
}

/**
 * One layer of configuration. It has either `load` or `loadAsync`.
 *
 * The root takes `locate` and `isSecret` anew after each load and keeps them with that load's data,
 * so a provider that replaces them when it loads stays right about data that a rejected edit left in force.
 */
export interface ConfigurationProvider {
  /** As shown to people, such as `appsettings.json`. Never put a credential in it. */
  readonly name: string;
  /** Masks all of this provider's values in diagnostics. */
  readonly secret?: boolean;
  load?(): ConfigurationData;
  /** The signal aborts when the build is cancelled or the root is disposed. */
  loadAsync?(signal: AbortSignal): Promise<ConfigurationData>;
  /** A token that fires when the data may have changed. It is first asked for before the first load. */
  getReloadToken?(): ChangeToken;
  /** Where a key was written. Asked only on demand, with the key in any letter case. */
  locate?(key: string): Location | undefined;
  /** Masks single values, for a provider that holds both secrets and plain settings. */
  isSecret?(key: string): boolean;
  /** The environment variable that would set a key, for the advice in "missing key" errors. */
  variableFor?(key: string): string | undefined;
  dispose?(): void | Promise<void>;
}

/** A transform's verdict on one key: a new value, or why it can have none. */
export type Rewrite =
  | {
      readonly key: string;
      readonly value: string;
      /** Masks the new value in diagnostics. */
      readonly secret?: boolean;
      /** For `explain`: the text that the value was made from, whether to mask that text, and the keys it drew on. */
      readonly template?: { readonly text: string; readonly secret: boolean; readonly inputs: readonly string[] };
      readonly error?: undefined;
    }
  | { readonly key: string; readonly error: Error };
