import type { RemoteOptions } from "@confstack/remote";
import { classify } from "./errors.js";

/**
 * Returns a function that gives the wait before the next read, from the times at which a token or a secret is due.
 * The timing of `remote` would not do: after a refusal it waits a whole poll interval, and a lease may end sooner.
 */
export function createPace({ pollInterval = Infinity, retryDelay = 250, maxRetryDelay = 30_000 }: RemoteOptions) {
  let failedReads = 0;
  return (dueTimes: readonly number[], failures: readonly unknown[], startedAt: number): number | undefined => {
    const waitFor = (time: number) => Math.max(time - performance.now(), 0);
    if (!failures.length) {
      failedReads = 0;
      const wait = Math.min(pollInterval, ...dueTimes.map(waitFor));
      return wait < Infinity ? wait : undefined;
    }
    const backoff = Math.min(retryDelay * 2 ** failedReads++, maxRetryDelay) * (1 - Math.random() / 2);
    const asked = Math.max(...failures.map((failure) => classify(failure).retryAfter ?? 0));
    // What was due before the read began, and still is, has just failed.
    const untried = dueTimes.filter((time) => time > startedAt);
    return Math.min(Math.max(backoff, Math.min(asked, maxRetryDelay)), ...untried.map(waitFor));
  };
}
