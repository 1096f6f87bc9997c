import { classifyFailure } from "@confstack/azure-key-vault/internal";
import { ConfigurationError } from "@confstack/core";

const LONGEST_RETRY_AFTER = 3_600_000;

/** When the store, or the vaults, are next to be asked. Each has its own, so that neither holds up the other. */
export function createTimetable(interval: number | undefined, retryInterval: number) {
  let dueAt = 0;
  let failure: unknown;
  return {
    /** In milliseconds. `Infinity` is never. */
    dueIn: () => dueAt - performance.now(),
    /** What went wrong the last time, if anything did. */
    failure: () => failure,
    succeeded(): void {
      failure = undefined;
      dueAt = performance.now() + (interval ?? Infinity);
    },
    /** A service that answers counts each request against its quota, so a refusal waits a whole interval. */
    failed(error: unknown, afterRefusal = interval ?? retryInterval): void {
      const { retry, retryAfter = 0 } = classifyFailure(error, "");
      const isRefusal = retry === false || error instanceof ConfigurationError;
      const wait = isRefusal ? afterRefusal : Math.min(interval ?? Infinity, retryInterval);
      failure = error;
      dueAt = performance.now() + Math.max(wait, Math.min(retryAfter, LONGEST_RETRY_AFTER));
    },
  };
}
