import { silenceableTokenSource } from "../change-token.js";
import { compose, type Pipeline } from "../compose.js";
import type { ConfigurationSnapshot, ConfigurationValidator } from "../configuration.js";
import { ConfigurationError, throwAll, wrapError } from "../errors.js";
import type { Generation } from "../generation.js";
import type { Layer } from "../layer.js";
import { emit, type Listeners, subscribe, warn } from "../listeners.js";
import { snapshotOf } from "../reading/snapshot.js";
import type { ChangeListener } from "../reading/view.js";
import { changedKeys } from "../tree/merge.js";
import { find } from "../tree/node.js";

interface Check {
  readonly validator: ConfigurationValidator;
  readonly onPublish?: (published: ConfigurationSnapshot) => void;
}

function validate(checks: readonly Check[], candidate: Generation): void {
  const errors: ConfigurationError[] = [];
  for (const { validator } of checks) {
    try {
      const verdict: unknown = validator(snapshotOf(candidate));
      if (verdict instanceof Promise) {
        verdict.catch(warn);
        throw new TypeError("a validator must be synchronous.");
      }
      const problems =
        verdict === false ? "a validator returned false." : Array.isArray(verdict) ? verdict.join("; ") : verdict;
      if (problems && typeof problems === "string") {
        errors.push(wrapError(problems, "VALIDATION_FAILED", "The configuration was rejected"));
      }
    } catch (error) {
      errors.push(wrapError(error, "VALIDATION_FAILED", "The configuration was rejected"));
    }
  }
  throwAll(errors);
}

/** Holds the current generation, vets each candidate and tells the listeners. */
export function createPublisher(layers: readonly Layer[], pipeline: Pipeline) {
  const checks: Listeners<Check> = new Set();
  const changeListeners: Listeners<{ path: string | undefined; listener: ChangeListener }> = new Set();
  const errorListeners: Listeners<(error: ConfigurationError) => unknown> = new Set();
  const announcements: (() => void)[] = [];
  let closed = false;
  let reporting = false;
  let vetting = false;

  function report(error: ConfigurationError): void {
    if (closed) return;
    // An error listener that causes another error, say by reloading, must not start a loop.
    if (reporting || !errorListeners.size) warn(error);
    else {
      reporting = true;
      emit(errorListeners, (listener) => listener(error), warn);
      reporting = false;
    }
  }

  const listenerFailed = (error: unknown) => report(wrapError(error, "LISTENER_FAILED", "A change listener failed"));
  const tokens = silenceableTokenSource(listenerFailed, () => closed);

  function candidateFrom(from: readonly Layer[]): Generation {
    const candidate = compose(from, pipeline);
    throwAll(candidate.errors);
    return candidate;
  }

  function vet(before: Generation, from: readonly Layer[]): [Generation, readonly string[]] {
    if (vetting) throw new ConfigurationError("READ_ONLY", "A validator or transform cannot change the configuration.");
    vetting = true;
    try {
      const candidate = candidateFrom(from);
      const keys = Object.freeze(changedKeys(before.tree, candidate.tree));
      if (keys.length)
        validate(
          Array.from(checks, (entry) => entry.listener),
          candidate,
        );
      return [candidate, keys];
    } finally {
      vetting = false;
    }
  }

  function announce(before: Generation, after: Generation, keys: readonly string[]): void {
    tokens.notify();
    emit(
      changeListeners,
      ({ path, listener }) => {
        const own = path === undefined ? keys : changedKeys(find(before.tree, path), find(after.tree, path), path);
        return own.length && listener(own);
      },
      listenerFailed,
    );
  }

  const publisher = {
    current: candidateFrom(layers),
    getToken: tokens.getToken,
    report,

    onChange: (path: string | undefined, listener: ChangeListener) => subscribe(changeListeners, { path, listener }),
    onError: (listener: (error: ConfigurationError) => unknown) => subscribe(errorListeners, listener),

    addCheck(check: Check): () => void {
      validate([check], publisher.current);
      return subscribe(checks, check);
    },

    /** Throws if the candidate is rejected. `onAccepted` runs just before it becomes current. */
    publish(from: readonly Layer[], onAccepted?: () => void): void {
      const before = publisher.current;
      const [after, keys] = vet(before, from);
      onAccepted?.();
      // Published even when no value differs: a line number or a winning layer may have.
      publisher.current = after;
      // A change made by a listener waits its turn, so that every listener hears changes in order.
      const mustWait = announcements.length > 0;
      if (keys.length) announcements.push(() => announce(before, after, keys));
      emit(checks, (check) => check.onPublish?.(snapshotOf(after)), listenerFailed);
      if (mustWait) return;
      for (const announcement of announcements) announcement();
      announcements.length = 0;
    },

    close(): void {
      closed = true;
      for (const listeners of [checks, changeListeners, errorListeners]) listeners.clear();
    },
  };
  return publisher;
}
