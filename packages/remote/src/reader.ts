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

/** Decides when a store is read. Loads, polls and cues take turns, so no two reads overlap or pass each other. */
export function createReader<State>(link: Link<State>, closed: AbortSignal, listener: Listener) {
  const { store, policy } = link;
  const errors = withoutRepeats(listener.report);
  let interval = policy.pollInterval ?? (store.longPoll ? LONG_POLL_PAUSE : undefined);
  let latest: RemoteResult<State> | undefined;
  let turn: Promise<unknown> = Promise.resolve();
  let unfinished = 0;
  let waitingLoad: Promise<RemoteResult<State>> | undefined;
  let poll: AbortController | undefined;
  let timer: NodeJS.Timeout | undefined;
  let started = false;
  let cued = false;
  let failures = 0;
  let notBefore = 0;

  closed.addEventListener("abort", () => {
    clearTimeout(timer);
    poll?.abort(closed.reason);
  });

  function nextDelay(): number | undefined {
    const asked = Math.max(notBefore - performance.now(), 0);
    if (cued) return asked;
    if (!failures && latest?.pollAfter !== undefined) return stretch(latest.pollAfter);
    if (!failures) return interval && spread(interval);
    // A source that was not asked to follow changes only catches up on a start that it missed.
    const follows = !latest || store.watch || interval || latest.pollAfter !== undefined;
    return follows ? asked + backoff(policy, failures) : undefined;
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

  async function read(signal: AbortSignal, background: boolean): Promise<RemoteResult<State>> {
    cued = false;
    try {
      latest = await link.read(signal, latest, background);
      failures = notBefore = 0;
      errors.reset();
      return latest;
    } catch (error) {
      if (!signal.aborted) {
        failures++;
        notBefore = performance.now() + link.retryAfter(error);
      }
      throw error;
    }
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
      if (store.longPoll) poll?.abort();
      waitingLoad ??= inTurn(() => {
        waitingLoad = undefined;
        return read(closed, false);
      });
      return waitingLoad;
    },
    cue(): void {
      if (cued) return;
      cued = true;
      schedule();
    },
    fallBackToPolling(): void {
      interval ??= FALLBACK_INTERVAL;
      schedule();
    },
    latest: () => latest,
    report: errors.report,
  };
}
