import type { ConfigurationData, ConfigurationSnapshot } from "@confstack/core";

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
}

/** What one read is given. */
export interface ReadContext<State = unknown> {
  /** Aborts at the timeout and on disposal. */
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
  /** Fetches the data. Throw a `ConfigurationError` for bad data or arguments, and anything else for an outage. */
  read(context: ReadContext<State>): Promise<RemoteResult<State>>;
  /**
   * Holds a subscription open until the signal aborts. If it rejects (which is reported) or resolves, it is opened
   * again after a backoff. Resolving with `"unsupported"` ends that, and polling takes over.
   */
  // biome-ignore lint/suspicious/noConfusingVoidType: a subscription that just ends returns nothing
  watch?(context: WatchContext): Promise<"unsupported" | undefined | void>;
  /** Judges an error that `read`, `request` or `watch` threw. */
  classify?(error: unknown): RetryAdvice | undefined;
  /** Closes what the store opened. Called once, after the signals have aborted. */
  dispose?(): unknown;
}
