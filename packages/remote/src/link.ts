import { ConfigurationError } from "@confstack/core";
import { checkForEmpty } from "./empty.js";
import { backoff, type Policy, resolvePolicy } from "./policy.js";
import { scrubError, scrubText } from "./scrub.js";
import type { RemoteOptions, RemoteResult, RemoteStore, RetryAdvice } from "./store.js";
import { sleep, TimeoutError, withTimeout } from "./timing.js";

type Action = "read" | "watch" | "close" | "save to";
export type Changes = ReadonlyMap<string, string | null | undefined>;

/** A store under its policy: calls with timeouts and retries, and errors that are safe to print. */
export interface Link<State> {
  readonly name: string;
  readonly store: RemoteStore<State>;
  readonly policy: Policy;
  /** As `withTimeout`, and tells the store of a timeout. */
  readonly within: typeof withTimeout;
  read(
    signal: AbortSignal,
    previous: RemoteResult<State> | undefined,
    background: boolean,
  ): Promise<RemoteResult<State>>;
  /** One try, since a write that timed out may have landed. Its errors are already explained. */
  write(signal: AbortSignal, changes: Changes, basis: RemoteResult<State>): Promise<"conflict" | undefined>;
  /** Resolves once a whole timeout has passed with no request answered, with the last failure or else a timeout. */
  silence(signal: AbortSignal): Promise<unknown>;
  /** Whether the store could not be reached, as opposed to saying no or giving bad data. */
  isOutage(error: unknown): boolean;
  /** The wait that the server asked for with this error, or 0. */
  retryAfter(error: unknown): number;
  explain(error: unknown, action: Action): ConfigurationError;
}

// A wrong Retry-After must not stop a fleet's updates for days.
const MAX_RETRY_AFTER = 3_600_000;
// Masking a value such as "1" would garble the rest of a message.
const SHORTEST_MASKED_VALUE = 4;

export function createLink<State>(store: RemoteStore<State>, options: RemoteOptions): Link<State> {
  const name = scrubText(store.name, store.credentials);
  const policy = resolvePolicy(name, options, store.defaults);
  let answeredAt = 0;
  let lastFailure: unknown;

  function advise(error: unknown): RetryAdvice {
    if (error instanceof ConfigurationError) return { retry: false };
    if (error instanceof TimeoutError) return { remedy: "Check that it can be reached, or raise the timeout option." };
    try {
      return store.classify?.(error) ?? {};
    } catch {
      // The error being judged matters more than the judge's own.
      return {};
    }
  }

  const within: typeof withTimeout = (timeout, parent, call) =>
    withTimeout(timeout, parent, call, () => {
      // The timeout is what gets reported, whatever the store's clean-up throws.
      (async () => store.onTimeout?.())().catch(() => {});
    });

  const retryAfter = (error: unknown) => Math.min(Math.max(advise(error).retryAfter || 0, 0), MAX_RETRY_AFTER);

  async function retrying<Result>(signal: AbortSignal, attempt: () => Promise<Result>, spent?: Set<unknown>) {
    for (let failures = 1; ; failures++) {
      try {
        const result = await attempt();
        answeredAt = performance.now();
        lastFailure = undefined;
        return result;
      } catch (error) {
        lastFailure = error;
        const asked = retryAfter(error);
        const futile = advise(error).retry === false || asked > policy.maxRetryDelay || spent?.has(error);
        if (futile || failures > policy.retries || signal.aborted) throw error;
        await sleep(asked + backoff(policy, failures), signal);
      }
    }
  }

  function explain(error: unknown, action: Action, secrets: readonly string[] = []): ConfigurationError {
    const scrub = (text: string) => scrubText(text, [...(store.credentials ?? []), ...secrets]);
    if (error instanceof ConfigurationError) {
      const cause = error.cause === undefined ? undefined : scrubError(error.cause, scrub);
      const location = error.location?.file ? { ...error.location, file: scrub(error.location.file) } : error.location;
      return new ConfigurationError(error.code, scrub(error.message), { ...error, source: name, location, cause });
    }
    const cause = scrubError(error, scrub);
    const { retry, remedy } = advise(error);
    const reason = `${cause.message || cause.name}${cause.cause instanceof Error ? ` (${cause.cause.message})` : ""}`;
    const message = `Could not ${action} ${name}: ${reason.replace(/\.$/, "")}.${remedy ? ` ${scrub(remedy)}` : ""}`;
    const code = retry === false ? "STORE_REFUSED" : "STORE_UNAVAILABLE";
    return new ConfigurationError(code, message, { source: name, cause });
  }

  return {
    name,
    store,
    policy,
    retryAfter,
    explain,
    within,
    isOutage: (error) => advise(error).retry !== false,
    async silence(signal) {
      for (let left = policy.timeout; left > 0 && !signal.aborted; ) {
        await sleep(left, signal);
        left = answeredAt && answeredAt + policy.timeout - performance.now();
      }
      return lastFailure ?? new TimeoutError(policy.timeout);
    },
    read(parent, previous, background) {
      const spent = new Set<unknown>();
      const timeout = policy.timeout + (background ? (store.longPoll ?? 0) : 0);
      const attempt = () =>
        within(timeout, parent, async (signal, pause) => {
          async function request<Result>(call: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
            const resume = pause();
            try {
              return await retrying(signal, () => within(policy.timeout, signal, (own) => call(own)));
            } catch (error) {
              spent.add(error);
              throw error;
            } finally {
              resume();
            }
          }
          const result = await store.read({ signal, previous, background, request });
          if (result?.data) return checkForEmpty(result, name, store.emptyRemedy, policy.whenEmpty);
          throw new ConfigurationError("INVALID_DATA", `${name}: read() must resolve with { data }.`);
        });
      return background ? attempt() : retrying(parent, attempt, spent);
    },
    async write(parent, changes, basis) {
      try {
        return await within(policy.timeout, parent, async (signal) => store.write?.(changes, { signal, basis }));
      } catch (error) {
        // A server may quote the value that it refuses.
        const values = [...changes.values()].filter((value) => (value?.length ?? 0) >= SHORTEST_MASKED_VALUE);
        const explained = explain(error, "save to", error instanceof ConfigurationError ? [] : (values as string[]));
        if (explained.code !== "STORE_UNAVAILABLE") throw explained;
        throw withNote(explained, "If only the answer was lost, all of it was saved: reload to see.");
      }
    },
  };
}

export const withNote = (error: ConfigurationError, note: string) =>
  new ConfigurationError(error.code, `${error.message} ${note}`, { ...error, cause: error.cause });

/** Reports an error unless it repeats the last one, so that a long outage does not flood the log. */
export function withoutRepeats(report: (error: ConfigurationError) => void) {
  let last: string | undefined;
  return {
    /** `shown` is reported in the error's place. */
    report(error: ConfigurationError, shown = error) {
      // Request ids and times differ from one answer to the next.
      const gist =
        error.key === undefined && error.cause ? error.message.replace(/[\da-f-]{8,}|\d{4,}/gi, "") : error.message;
      if (gist === last) return;
      last = gist;
      report(shown);
    },
    reset() {
      last = undefined;
    },
  };
}
