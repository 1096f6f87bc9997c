import type { ConfigurationData, ConfigurationError, ConfigurationSnapshot } from "@confstack/core";

/** Where and how a store's last good data is kept on disk, for a start during an outage. */
export interface CacheOptions {
  /** The file. A relative path starts from the builder's base path. Each store needs its own. */
  readonly path: string | URL;
  /** The first encrypts, and any decrypts. Default: CONFSTACK_KEYS or CONFSTACK_KEY_FILE. Secrets need a key. */
  readonly keys?: string | readonly string[];
  /** The longest time, in milliseconds, since the store last confirmed the data. Default: no limit. */
  readonly maxAge?: number;
  /** Tells stores apart where their options do not, as with two clients of your own. */
  readonly id?: string;
}

/** Options that every central store takes. Times are in milliseconds. */
export interface RemoteOptions {
  /** An outage at start gives an empty layer that fills in later. Bad data is still an error. Default: false. */
  readonly optional?: boolean;
  /** Masks all of the store's values in diagnostics. Default: false. */
  readonly secret?: boolean;
  /** Asks the store for changes this long after each answer, give or take 10%. Default: never. */
  readonly pollInterval?: number;
  /** The limit on each call to the store. Default: 10,000. */
  readonly timeout?: number;
  /** Further tries before `buildAsync` or `reloadAsync` gives up. Polling never gives up. Default: 3. */
  readonly retries?: number;
  /** The first wait after a failure. It doubles each time, and jitter takes up to half off. Default: 250. */
  readonly retryDelay?: number;
  /** The longest wait after a failure, unless the server asks for more. Default: 30,000. */
  readonly maxRetryDelay?: number;
  /**
   * When nothing matches, as with a misspelt prefix: `"report"` tells `onError`, `"fail"` fails the build or keeps
   * the last good data, and `"allow"` says nothing. Default: `"report"`.
   */
  readonly whenEmpty?: "report" | "fail" | "allow";
  /** Keeps the last accepted data in a file, and starts from it when the store cannot be reached. Default: none. */
  readonly cache?: CacheOptions;
}

/** Options, or a function that makes them from the layers before. If it returns `undefined`, no source is added. */
export type OptionsOrFactory<Options> = Options | ((earlier: ConfigurationSnapshot) => Options | undefined);

/** One answer from a store. */
export interface RemoteResult<State = unknown> {
  /** The whole layer. The same object as the previous result's `data` means "unchanged". */
  readonly data: ConfigurationData;
  /** Masks single values of this data. Keys come in any letter case. */
  readonly isSecret?: (key: string) => boolean;
  /** For the next read, such as a version or an etag. It is kept only if the whole read succeeds in time. */
  readonly state?: State;
  /** The least wait before the next poll, in place of `pollInterval`. Jitter adds up to 10%. */
  readonly pollAfter?: number;
  /** Names a part of the selection that matched nothing, or is `false` if no keys were expected. See `whenEmpty`. */
  readonly empty?: string | false;
  /** Problems that do not stop the read. Each reaches `onError` once for as long as it lasts. */
  readonly warnings?: readonly ConfigurationError[];
  /**
   * Why a part of the read failed, when `data` has that part's values from `previous`.
   * The data is published, the read counts as failed, and `pollAfter` still times the next one.
   */
  readonly failure?: unknown;
  /** Keeps this data out of the cache, as for credentials that expire. It is the reason that `onError` is given. */
  readonly uncacheable?: string;
}

/** What one read is given. */
export interface ReadContext<State = unknown> {
  /** Aborts at the timeout, on disposal, and when the read fails. */
  readonly signal: AbortSignal;
  /** The last good result. Return it to say that nothing changed. */
  readonly previous: RemoteResult<State> | undefined;
  /** True for polls and cues, false for `buildAsync` and `reloadAsync`. */
  readonly background: boolean;
  /**
   * Gives one of many calls its own timeout and retries. The read's clock stops meanwhile,
   * and an error that comes out of here is not retried again.
   */
  request<Result>(call: (signal: AbortSignal) => Promise<Result>): Promise<Result>;
}

/** What one write is given. */
export interface WriteContext<State = unknown> {
  /** Aborts at the timeout and on disposal. Do not commit once it has. */
  readonly signal: AbortSignal;
  /** The read that the changes were validated against. */
  readonly basis: RemoteResult<State>;
}

/** What a subscription is given. */
export interface WatchContext {
  /** Aborts when the subscription must close. */
  readonly signal: AbortSignal;
  /** Call once subscribed, within the timeout. A read follows, so nothing written before is missed. */
  ready(): void;
  /** Call when the data may have changed. Cues that come during a read lead to one more read. */
  changed(): void;
}

/** What to do about an error. */
export interface RetryAdvice {
  /** False when trying again at once cannot help, as with a refused password. Default: true. */
  readonly retry?: boolean;
  /** The least wait that the server asked for, in milliseconds. */
  readonly retryAfter?: number;
  /** A sentence to add to the message, saying what to do. */
  readonly remedy?: string;
}

/** How to talk to one kind of store. */
export interface RemoteStore<State = unknown> {
  /** As shown to people. */
  readonly name: string;
  /** Tokens, passwords and whole connection strings to keep out of the name and errors. Read anew each time. */
  readonly credentials?: readonly (string | undefined)[];
  /** This store's defaults for options that the user left out. */
  readonly defaults?: RemoteOptions;
  /** Makes background reads long polls, which the server may hold for this many milliseconds beyond the timeout. */
  readonly longPoll?: number;
  /** A sentence that says what to check when the store gives no keys. */
  readonly emptyRemedy?: string;
  /** Which store and selection this is, as JSON data without credentials. A cache is tied to it. Default: `name`. */
  identity?(): unknown;
  /** Fetches the data. Throw a `ConfigurationError` for bad data or arguments, and anything else for an outage. */
  read(context: ReadContext<State>): Promise<RemoteResult<State>>;
  /**
   * Holds a subscription open until the signal aborts. If it rejects (which is reported) or resolves, it is opened
   * again after a backoff, and the store is polled meanwhile. Resolving with `"unsupported"` ends that, and polling takes over.
   */
  // biome-ignore lint/suspicious/noConfusingVoidType: a subscription that just ends returns nothing
  watch?(context: WatchContext): Promise<"unsupported" | undefined | void>;
  /**
   * Serves `config.save`: writes all of the changes or none. Keys are flat and match without case, and `undefined`
   * deletes. If the store no longer equals `basis`, write nothing and resolve with `"conflict"`.
   */
  write?(
    changes: ReadonlyMap<string, string | null | undefined>,
    context: WriteContext<State>,
  ): Promise<"conflict" | undefined>;
  /** Leaves a save that names no store to another writable one, so that gaining `write` breaks no program. */
  readonly yieldsSaves?: boolean;
  /** Judges an error that `read`, `request`, `watch` or `write` threw. */
  classify?(error: unknown): RetryAdvice | undefined;
  /** A call got no answer in time. A store that keeps a connection drops it here, so that the next call has a new one. */
  onTimeout?(): unknown;
  /** Closes what the store opened. Called once, after the signals have aborted. */
  dispose?(): unknown;
}
