import type { ConfigurationError } from "@confstack/core";
import { type Link, withoutRepeats } from "./link.js";
import { backoff, spread, stretch } from "./policy.js";
import type { RemoteResult } from "./store.js";
import { later } from "./timing.js";

const FALLBACK_INTERVAL = 30_000;
const LONG_POLL_PAUSE = 1000;

interface Listener {
  /** A read has ended, well or badly. */
  settled(): void;
  report(error: ConfigurationError): void;
}

/** How the last contact with the store went. */
interface Health {
  /** When a read last succeeded, changed or not. */
  readonly checkedAt?: Date;
  /** What has gone wrong since. */
  readonly error?: ConfigurationError;
}

/**
 * Decides when a store is read. Loads, polls, cues and writes take turns, so none overlap or pass each other.
 * A store that pushes is still read every `longestSilence`.
 */
export function createReader<State>(
  link: Link<State>,
  closed: AbortSignal,
  listener: Listener,
  longestSilence?: number,
) {
  const { store, policy } = link;
  const errors = withoutRepeats(listener.report);
  let subscription: "open" | "down" | "unsupported" = "open";
  let latest: RemoteResult<State> | undefined;
  let health: Health = {};
  let turn: Promise<unknown> = Promise.resolve();
  let unfinished = 0;
  let waitingLoad: Promise<RemoteResult<State>> | undefined;
  let poll: AbortController | undefined;
  let timer: NodeJS.Timeout | undefined;
  let started = false;
  let cued = false;
  let failures = 0;
  let refused = false;
  let notBefore = 0;

  closed.addEventListener("abort", () => {
    clearTimeout(timer);
    poll?.abort(closed.reason);
  });

  function pollInterval(): number | undefined {
    if (policy.pollInterval) return policy.pollInterval;
    if (store.longPoll) return LONG_POLL_PAUSE;
    if (subscription === "unsupported") return FALLBACK_INTERVAL;
    return subscription === "down" ? Math.min(FALLBACK_INTERVAL, policy.maxRetryDelay) : undefined;
  }

  function nextDelay(): number | undefined {
    const asked = Math.max(notBefore - performance.now(), 0);
    if (cued) return asked;
    const interval = pollInterval();
    const pollAfter = latest?.pollAfter;
    if (!failures) {
      if (pollAfter !== undefined) return stretch(pollAfter);
      const wait = interval ?? (store.watch && longestSilence);
      return wait && spread(wait);
    }
    // A source that was not asked to follow changes only catches up on a start that it missed.
    const follows = !latest || store.watch || interval || pollAfter !== undefined;
    if (!follows) return undefined;
    // A store that answers counts each request against its quota, and asking sooner gets the same answer.
    const least = refused ? stretch(interval ?? pollAfter ?? 0) : 0;
    return Math.max(asked + backoff(policy, failures), least);
  }

  function schedule(): void {
    clearTimeout(timer);
    if (unfinished || !started || closed.aborted) return;
    const delay = nextDelay();
    if (delay !== undefined) timer = later(readInBackground, delay);
  }

  function inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    clearTimeout(timer);
    unfinished++;
    const result = turn.then(task);
    const finish = () => {
      unfinished--;
      listener.settled();
      schedule();
    };
    turn = result.then(finish, finish);
    return result;
  }

  /** As `inTurn`, for a task that someone waits for, which a long poll must not hold up. */
  function soon<Result>(task: () => Promise<Result>): Promise<Result> {
    if (store.longPoll) poll?.abort();
    return inTurn(task);
  }

  function reportNewWarnings(result: RemoteResult<State>, before: RemoteResult<State> | undefined): void {
    const known = new Set(before?.warnings?.map(({ message }) => message));
    for (const warning of result.warnings ?? []) {
      if (!known.has(warning.message)) listener.report(link.explain(warning, "read"));
    }
  }

  async function read(signal: AbortSignal, background: boolean): Promise<RemoteResult<State>> {
    cued = false;
    const before = latest;
    try {
      latest = await link.read(signal, latest, background);
    } catch (error) {
      if (!signal.aborted) {
        failures++;
        refused = !link.isOutage(error);
        notBefore = performance.now() + link.retryAfter(error);
        health = { ...health, error: link.explain(error, "read") };
      }
      throw error;
    }
    const result = latest;
    const { failure } = result;
    failures = notBefore = 0;
    health = failure === undefined ? { checkedAt: new Date() } : { ...health, error: link.explain(failure, "read") };
    reportNewWarnings(result, before);
    if (failure !== undefined) throw failure;
    errors.reset();
    return result;
  }

  function readInBackground(): void {
    poll = new AbortController();
    const { signal } = poll;
    inTurn(() => read(signal, true)).catch((error) => {
      if (!signal.aborted) errors.report(link.explain(error, "read"));
    });
  }

  return {
    /** Asks the store, in a read that begins after this call. Callers that wait together share one. */
    load(): Promise<RemoteResult<State>> {
      started = true;
      waitingLoad ??= soon(() => {
        waitingLoad = undefined;
        return read(closed, false);
      });
      return waitingLoad;
    },
    /** Runs a task, such as a write, between two reads. */
    betweenReads<Result>(task: () => Promise<Result>): Promise<Result> {
      // A load that is waiting now comes before the task, so a later caller must not share it.
      waitingLoad = undefined;
      return soon(task);
    },
    cue(): void {
      if (cued) return;
      cued = true;
      schedule();
    },
    subscriptionChanged(error: ConfigurationError | undefined): void {
      const state = error ? "down" : "open";
      // Each further failure would put off the poll that the first one scheduled.
      if (state === subscription) return;
      subscription = state;
      if (error) health = { ...health, error };
      schedule();
    },
    fallBackToPolling(): void {
      subscription = "unsupported";
      schedule();
    },
    latest: () => latest,
    health: () => health,
    report: errors.report,
  };
}
