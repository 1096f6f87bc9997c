import type { ChangeToken } from "./change-token.js";
import type { Location } from "./location.js";
import type { TypedText } from "./typed-text.js";

/** One value of a provider's data. Scalars become text; `undefined` is left out. */
export type ConfigurationValue =
  string | number | boolean | bigint | TypedText | null | undefined | readonly ConfigurationValue[] | ConfigurationData;

/**
 * What a provider hands over, flat or nested: a `:` in a key nests. Entries in any iterable but an array may repeat
 * a key, as a file can: the root then merges the sections and refuses a second value.
 */
export type ConfigurationData =
  | ReadonlyMap<string, ConfigurationValue>
  | { readonly [key: string]: ConfigurationValue }
  | Iterable<readonly [key: string, value: ConfigurationValue]>;

/** Takes keys one by one. Each goes into the section or list whose function is running. */
export interface KeyWriter {
  /** `type` says that the format gave the text as a number or a boolean. */
  value(name: string, text: string | null, type?: "number" | "boolean"): void;
  /** A section that gets no keys has the value `null`. */
  section(name: string, writeKeys: () => void): void;
  /** The items are named "0", "1" and so on. */
  list(name: string, writeItems: () => void): void;
}

/** Entries that can also write themselves, which the root prefers: a large file is then never held in two forms. */
export interface StreamedData extends Iterable<readonly [key: string, value: ConfigurationValue]> {
  /** Writes every key before it returns. */
  writeTo(writer: KeyWriter): void;
}

/** What a source is given when the configuration is built. */
export interface BuildContext {
  /** The folder that relative paths start from. */
  readonly basePath: string;
  /** Tells the root's `onError` listeners of trouble outside a load, such as a failed poll. */
  reportError(error: unknown): void;
  /**
   * Makes one change of all the synchronous providers whose tokens fire while the function runs: one candidate and
   * one notification. If one of them fails to load, the others' new data waits for it.
   * `onLoaded` runs when they have loaded, before anything is published.
   */
  batch?(signalChanges: () => void, onLoaded?: () => void): void;
}

/** A recipe for a provider. Every build makes a new provider from it. */
export interface ConfigurationSource {
  build(context: BuildContext): ConfigurationProvider;
}

/** A file that a provider looked for. */
export interface FileLookup {
  readonly path: string;
  readonly found: boolean;
}

/** How a provider is doing, where it knows more than its last load shows. */
export interface ProviderStatus {
  /** `"cached"`: the data comes from a cache, because the source could not be reached. */
  readonly state: "ok" | "failing" | "cached";
  /** When the data was last known to be the source's newest. */
  readonly loadedAt?: Date;
  readonly error?: Error;
}

/** A provider's `load` with a quicker twin. The twin lies on the function, so a wrapper of `load` is never bypassed. */
export interface StreamingLoad {
  (): ConfigurationData;
  /** The same data, which need only be readable once and in order. The root prefers it. */
  streamed?(): ConfigurationData;
}

/**
 * One layer of configuration. It has either `load` or `loadAsync`.
 *
 * The root takes `locate`, `isSecret` and `files` anew after each load and keeps them with that load's data,
 * so a provider that replaces them when it loads stays right about data that a rejected edit left in force.
 */
export interface ConfigurationProvider {
  /** As shown to people, such as `appsettings.json`. Never put a credential in it. */
  readonly name: string;

  // Loading

  /** May be a `StreamingLoad`. */
  load?(): ConfigurationData;
  /** The signal aborts when the build is cancelled or the root is disposed. */
  loadAsync?(signal: AbortSignal): Promise<ConfigurationData>;
  /**
   * Where names are flat, so that they cannot hold every spelling. Other programs share the `"environment"`, and a
   * `"dotenv"` file. Default: names are exact, and all are meant for this program.
   */
  readonly kind?: "flat" | "dotenv" | "environment";
  /** Data with more keys than this, sections included, is refused. */
  readonly maxKeys?: number;
  dispose?(): void | Promise<void>;

  // Following changes

  /** A token that fires when the data may have changed. It is first asked for before the first load. */
  getReloadToken?(): ChangeToken;
  /**
   * Whether what the last load read has been replaced since. Asked when a build or reload has loaded every provider,
   * and answered by loading again, so that a swap of several files between two loads mixes nothing.
   */
  isStale?(): boolean;

  // Explaining

  /** Where a key was written. Asked only on demand, with the key in any letter case. */
  locate?(key: string): Location | undefined;
  /** The files that the last load looked for, for the advice in "missing key" errors. */
  files?: readonly FileLookup[];
  /** The environment variable that would set a key, for the advice in "missing key" errors. */
  variableFor?(key: string): string | undefined;
  /** The key that a variable of this name gives, for references that use the variable's name. */
  keyFor?(variable: string): string | undefined;
  /** For `status()`. Default: the outcome of the last load. */
  getStatus?(): ProviderStatus;

  // Secrets

  /** Masks all of this provider's values in diagnostics. */
  readonly secret?: boolean;
  /** Masks single values, for a provider that holds both secrets and plain settings. */
  isSecret?(key: string): boolean;

  // Storing

  /**
   * Hears that what a load returned has been published, and which of its keys the root masks.
   * After a build this waits a turn, for validators to be added.
   */
  onAccepted?(data: ConfigurationData, isSecret: (key: string) => boolean): void;
  /**
   * Writes full keys in one transaction; `undefined` deletes. `basis` is what the load just before it returned, which
   * must be readable twice. If the store has changed since, it writes nothing and throws `SAVE_CONFLICT`.
   */
  save?(
    changes: ReadonlyMap<string, string | null | undefined>,
    basis: ConfigurationData,
    signal: AbortSignal,
  ): Promise<void>;
  /** Leaves a save that names no store to another writable one, so that gaining `save` breaks no program. */
  readonly yieldsSaves?: boolean;
}

/** A key's new name, with what else follows from it. */
export interface MappedKey {
  readonly key: string;
  /** Masks the value in diagnostics. */
  readonly secret?: boolean;
  /** The value takes the place of all that lower layers have under this key. */
  readonly replaces?: boolean;
  /** The key is left out if its layer has another at or under this one, as an old name is beside the new. */
  readonly yieldsTo?: string;
}

/** Gives a new name to a full key that holds a value or a list. `undefined` leaves the key out. */
export type KeyMapper = (
  key: string,
  provider: ConfigurationProvider,
  value: string | undefined,
) => string | MappedKey | undefined;

/** A transform's verdict on one key: a new value, or why it can have none. */
export type Rewrite =
  | {
      readonly key: string;
      readonly value: string;
      /** Leaves the key with no value, whatever `value` says. */
      readonly hide?: boolean;
      /** Masks the new value in diagnostics. */
      readonly secret?: boolean;
      /** For a fallback, which is made from no layer's value: what `explain` gives as its provider. It ranks lowest. */
      readonly source?: string;
      /** For a value taken out of another key's text: that key, whose origin `explain` gives. It ranks lowest too. */
      readonly partOf?: string;
      /** For `explain`: the text that the value was made from, whether to mask that text, and the keys it drew on. */
      readonly template?: { readonly text: string; readonly secret: boolean; readonly inputs: readonly string[] };
      readonly error?: undefined;
    }
  | { readonly key: string; readonly error: Error };
