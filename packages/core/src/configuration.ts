/// <reference lib="esnext.disposable" preserve="true" />
import type { ChangeToken } from "./change-token.js";
import type { ConfigurationData, ConfigurationProvider, FileLookup, ProviderStatus, Rewrite } from "./contracts.js";
import type { ConfigurationError } from "./errors.js";
import type { Location } from "./location.js";

/** Configuration as plain data. */
export type PlainValue = string | null | PlainValue[] | { [key: string]: PlainValue };

/** One immutable key of the merged tree: the fast way for a binder to walk many keys. Values are not masked. */
export interface ConfigurationNode {
  /** The last segment of the key, as the lowest layer that has it spells it. */
  readonly key: string;
  /** `key`, through `foldKey`. */
  readonly folded: string;
  /** `null` where a layer wrote `null`, `{}` or `[]`; `undefined` where none wrote a value. */
  readonly value: string | null | undefined;
  /** Whether a layer wrote an array here. */
  readonly isList: boolean;
  /** Whether `value` is `null` because a layer wrote `{}`. */
  readonly isEmptySection?: boolean;
  /** Whether a resolver has opened `value`, a text that holds a list or a section, into the children. */
  readonly isOpened?: boolean;
  /** The value's own type, where its source has types, as JSON has. */
  readonly type: "number" | "boolean" | undefined;
  /** The precedence of the layer that wrote `value`, or -1. Precedences are only for comparing: the higher wins. */
  readonly valueLayer: number;
  /** The precedence of the highest layer that wrote this key or any below it. */
  readonly topLayer: number;
  /** The precedence of the layer whose list or `null` took the place of all that lower layers had here, or -1. */
  readonly replacedAt: number;
  /** The precedence of the lowest layer that has this section. */
  readonly firstLayer: number;
  /** Whether that layer wrote this segment after a `:` within one name, as in `"urn:shop"`, and not as a nested one. */
  readonly continuesName: boolean;
  readonly childCount: number;
  /** One child, by a segment that has been through `foldKey`. */
  child(foldedKey: string): ConfigurationNode | undefined;
  /** All children, in key order. */
  children(): readonly ConfigurationNode[];
  /** All children, without the cost of sorting them. Those of one layer come in the order that they were written. */
  unsorted(): Iterable<ConfigurationNode>;
}

/** One layer's own tree. */
export interface LayerKeys {
  /** `undefined` for a tree that a resolver has merged. */
  readonly provider: ConfigurationProvider | undefined;
  readonly tree: ConfigurationNode;
}

/** Options of `onChange`. */
export interface ListenOptions {
  /** Also runs after a reload that changed no value, which may still have changed a value's layer or type. */
  readonly everyGeneration?: boolean;
}

/** Options of `addValidator`. */
export interface ValidatorOptions extends ListenOptions {
  /** While the validator runs, the root and its sections read the candidate, for code that holds on to them. */
  readonly readsCandidate?: boolean;
}

/** What the root, a snapshot and a section have in common. Keys are relative to it and match without case. */
export interface Configuration {
  /** The full key of a section; `undefined` at the top. */
  readonly path: string | undefined;
  /** The root or snapshot that this belongs to. */
  readonly root: ConfigurationRoot | ConfigurationSnapshot;
  /** The value of a key, or `undefined`. */
  get(key: string): string | undefined;
  /** The value of a key. Throws `MISSING_KEY`, with the nearest existing key, if it has none. */
  getRequired(key: string): string;
  /**
   * Writes to a top layer that survives reloads. `null` hides the value below; `undefined` takes the write back.
   * Throws, and changes nothing, if a transform or validator rejects the result, or on a snapshot.
   */
  set(key: string, value: string | number | boolean | bigint | null | undefined): void;
  /** A live view of the keys under a key, whether or not any exist. */
  getSection(key: string): ConfigurationSection;
  /** As `getSection`, but throws `MISSING_KEY` if the section does not exist. */
  getRequiredSection(key: string): ConfigurationSection;
  /** The direct children: integers first, in numeric order, then text without case. */
  getChildren(): ConfigurationSection[];
  /** Whether there is a value, a child or an empty list here. */
  exists(): boolean;
  /** Every key from here down with its unmasked value, parents first. `relative` leaves out this section's path. */
  entries(options?: { relative?: boolean }): [key: string, value: string | undefined][];
  /**
   * An unmasked copy as plain data. Children numbered from 0 without gaps become an array.
   * A key with both a value and children keeps its value under `""`.
   */
  toObject(): PlainValue;
  /** The tree as it stands now, or `undefined` if no layer has this key. */
  getNode(): ConfigurationNode | undefined;
  /** A token that fires at the root's next change. */
  getReloadToken(): ChangeToken;
  /** Calls the listener with the full changed keys whenever something from here down differs. Returns an unsubscriber. */
  onChange(listener: (changedKeys: readonly string[]) => unknown, options?: ListenOptions): () => void;
}

/** A view of the keys under one key. */
export interface ConfigurationSection extends Configuration {
  /** The last segment of `path`. */
  readonly key: string;
  readonly path: string;
  readonly value: string | undefined;
}

/** Secrets are masked unless `reveal` is true. */
export interface RevealOptions {
  readonly reveal?: boolean;
}

/** One layer's word on a key. */
export interface ValueOrigin {
  readonly key: string;
  readonly value: string | undefined;
  /** The provider's name; `undefined` when no layer sets the key. */
  readonly provider: string | undefined;
  readonly location: Location | undefined;
  /** The key as its layer wrote it, if the builder's `mapKey` renamed it. */
  readonly writtenAs?: string;
}

/** Where a key's value came from. */
export interface Explanation extends ValueOrigin {
  /** The layers that lost, nearest first. */
  readonly overridden: readonly ValueOrigin[];
  /** For a value made from other values: the text as written. */
  readonly template?: string;
  /** For a value made from other values: those values. */
  readonly inputs?: readonly ValueOrigin[];
}

/** One whole generation of the configuration. It never changes. */
export interface ConfigurationSnapshot extends Configuration {
  toObject(): { [key: string]: PlainValue };
  /** The value of `ConnectionStrings:<name>`. */
  getConnectionString(name: string): string | undefined;
  /** The winning value of a key with its source, and what it overrode. */
  explain(key: string, options?: RevealOptions): Explanation;
  /** The whole tree as text, each value with its source. */
  getDebugView(options?: RevealOptions): string;
  /**
   * Whether diagnostics mask this key's value.
   * With `markedOnly`, only whether a provider or a transform marked it, whatever its name and content look like.
   */
  isSecret(key: string, options?: { readonly markedOnly?: boolean }): boolean;
  /** The precedence of the layer that gave a key's value: its index in `providers`, or one past them for `set`. */
  layerOf(key: string): number | undefined;
  /** The environment variable that would set a key, if a provider reads the environment. */
  variableFor(key: string): string | undefined;
  /** The key that some layer set under this name: a variable's own name, or a key before the builder's `mapKey`. */
  keyWrittenAs(name: string): string | undefined;
  /**
   * The trees that this generation is merged from, lowest first, for a binder to merge by what it knows.
   * What a resolver has merged is one tree, unless they are asked for `asWritten`.
   */
  layers?(options?: { readonly asWritten?: boolean }): readonly LayerKeys[];
  /** Every file that a provider looked for, lowest layer first. */
  files(): readonly FileLookup[];
  /** The keys whose value passes a test, in key order. With the same function, only what has changed is tested again. */
  findKeys(test: (value: string) => boolean): string[];
  /** The current generation, fixed. It is the same object until the root publishes another. */
  snapshot(): ConfigurationSnapshot;
}

/** Rewrites values after merging. Any rewrite with an `error` rejects the generation. */
export type ConfigurationTransform = (merged: ConfigurationSnapshot) => Iterable<Rewrite>;

/** Rejects a candidate by throwing, or by returning `false`, a message or a non-empty list of messages. */
export type ConfigurationValidator = (
  candidate: ConfigurationSnapshot,
  // biome-ignore lint/suspicious/noConfusingVoidType: a validator that only throws returns nothing
) => boolean | string | readonly string[] | undefined | void;

/** How one source is doing. */
export interface SourceStatus {
  readonly name: string;
  readonly state: ProviderStatus["state"];
  /** When its data was last known to be the source's newest; `undefined` if it has never been read. */
  readonly loadedAt: Date | undefined;
  readonly error: Error | undefined;
}

/** How a configuration is doing, for health checks. */
export interface ConfigurationStatus {
  /** 1 after the build, and one more for each published change. */
  readonly generation: number;
  readonly publishedAt: Date;
  /** The error that keeps the newest edit unpublished. */
  readonly rejected: ConfigurationError | undefined;
  readonly sources: readonly SourceStatus[];
}

/** What the `confstack` diagnostics channel carries. */
export interface DiagnosticsMessage {
  /** A change was published, an edit was rejected, or a source could not be read. */
  readonly type: "publish" | "reject" | "failure";
  readonly config: ConfigurationRoot;
  /** As in `status()`. */
  readonly generation: number;
  /** The name of the provider that the error is about, if it names one. */
  readonly source?: string;
  readonly error?: ConfigurationError;
}

/** Options of `save`. */
export interface SaveOptions {
  /** The name of the store. Default: the only one that can be written to. */
  readonly to?: string;
}

/** The live configuration. It reads like a snapshot, always of the newest accepted generation. */
export interface ConfigurationRoot extends ConfigurationSnapshot, Disposable, AsyncDisposable {
  /** Lowest precedence first. */
  readonly providers: readonly ConfigurationProvider[];
  /**
   * Loads every provider again. A failure goes to `onError`, leaves the last good data in force
   * and makes the result `false`. Throws `ASYNC_SOURCE` if a provider is asynchronous.
   */
  reload(): boolean;
  /** As `reload`, for any providers. */
  reloadAsync(): Promise<boolean>;
  /**
   * Checks the current generation now, throwing if it is rejected, and every changed one before it is published.
   * `onPublish` runs at the moment any generation becomes current, before all listeners. Returns a remover.
   */
  addValidator(
    validator: ConfigurationValidator,
    onPublish?: (published: ConfigurationSnapshot) => void,
    options?: ValidatorOptions,
  ): () => void;
  /**
   * Writes values to a store in one transaction, and publishes them. `undefined` deletes a key and all under it.
   * The validators must accept the result, even where a later layer hides a key. If it rejects, nothing was written.
   */
  save(values: ConfigurationData, options?: SaveOptions): Promise<void>;
  /** Whether this instance has the newest data of each source. It holds no setting's value but in an error's text. */
  status(): ConfigurationStatus;
  /**
   * Keeps providers from being told that their data was accepted, so that no store caches it as its last good data.
   * For good, as a tool that only looks wants, or until a source changes, as after a start that failed.
   */
  distrust?(options?: { readonly until?: "change" }): void;
  /** Hears of failed reloads, rejected edits and failed listeners. Returns an unsubscriber. */
  onError(listener: (error: ConfigurationError) => unknown): () => void;
  /** Stops all notifications at once and releases the providers. Reads keep working. Never rejects. */
  dispose(): Promise<void>;
}
