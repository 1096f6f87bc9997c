import type { ConfigurationError } from "@confstack/core";
import { type Link, withoutRepeats } from "./link.js";
import { backoff } from "./policy.js";
import { sleep } from "./timing.js";

interface Listener {
  /** The data may have changed. */
  cue(): void;
  /** The subscription has opened, or with an error has failed. */
  stateChanged(error: ConfigurationError | undefined): void;
  /** The store cannot push. */
  unsupported(): void;
  report(error: ConfigurationError): void;
}

// A subscription that drops sooner than this is flapping, and its backoff goes on growing.
const STABLE_AFTER = 5000;

/** Keeps the store's subscription open. Resolves once the first try has succeeded or failed. */
export function subscribe<State>(link: Link<State>, closed: AbortSignal, listener: Listener): Promise<void> {
  const errors = withoutRepeats(listener.report);

  async function keepOpen(started: () => void): Promise<void> {
    for (let failures = 1; !closed.aborted; failures++) {
      let readyAt = Infinity;
      let asked = 0;
      try {
        const outcome = await link.within(link.policy.timeout, closed, async (signal, stopClock) => {
          const changed = () => {
            if (!signal.aborted) listener.cue();
          };
          const ready = () => {
            if (signal.aborted) return;
            stopClock();
            readyAt = performance.now();
            errors.reset();
            listener.stateChanged(undefined);
            changed();
            started();
          };
          return link.store.watch?.({ signal, ready, changed });
        });
        if (outcome === "unsupported") return listener.unsupported();
      } catch (error) {
        if (closed.aborted) return;
        const explained = link.explain(error, "watch");
        listener.stateChanged(explained);
        errors.report(explained);
        asked = link.retryAfter(error);
      }
      started();
      if (performance.now() - readyAt > STABLE_AFTER) failures = 1;
      await sleep(asked + backoff(link.policy, failures), closed);
    }
  }

  return new Promise((started, failed) => void keepOpen(started).then(started, failed));
}
