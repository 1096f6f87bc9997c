import { type ChangeToken, type ChangeTokenSource, silenceableTokenSource } from "../change-token.js";
import { compose } from "../compose.js";
import type {
  ConfigurationSnapshot,
  ConfigurationTransform,
  ConfigurationValidator,
  ListenOptions,
  ValidatorOptions,
} from "../configuration.js";
import { ConfigurationError, throwAll, wrapError } from "../errors.js";
import type { Generation } from "../generation.js";
import type { Layer } from "../layer.js";
import { emit, type Listeners, subscribe, warn } from "../listeners.js";
import { snapshotOf } from "../reading/snapshot.js";
import type { ChangeListener, Store } from "../reading/view.js";
import { changedKeys, differsAtOrBelow } from "../tree/changes.js";
import { find, type Node } from "../tree/node.js";
import { validate } from "./validate.js";

interface Check extends ValidatorOptions {
  readonly validator: ConfigurationValidator;
  readonly onPublish?: (published: ConfigurationSnapshot) => void;
}

interface Watcher extends ListenOptions {
  readonly path: string | undefined;
  readonly listener: ChangeListener;
}

/** A generation that has passed the transforms and validators. */
export interface Candidate {
  readonly generation: Generation;
  /** Whether any key differs from the current generation's. */
  readonly hasChanges: boolean;
}

/** Holds the current generation, vets each candidate and tells the listeners. */
export class Publisher implements Store {
  current: Generation;
  readonly #transforms: readonly ConfigurationTransform[];
  readonly #checks: Listeners<Check> = new Set();
  readonly #watchers: Listeners<Watcher> = new Set();
  readonly #errorListeners: Listeners<(error: ConfigurationError) => unknown> = new Set();
  readonly #announcements: (() => void)[] = [];
  readonly #tokens: ChangeTokenSource;
  #closed = false;
  #reporting = false;
  #vetting = false;

  constructor(layers: readonly Layer[], transforms: readonly ConfigurationTransform[]) {
    this.#transforms = transforms;
    this.#tokens = silenceableTokenSource(this.#listenerFailed, () => this.#closed);
    this.current = compose(layers, transforms);
    throwAll(this.current.transformed.errors);
  }

  getToken(): ChangeToken {
    return this.#tokens.getToken();
  }

  onChange(path: string | undefined, listener: ChangeListener, options?: ListenOptions): () => void {
    return subscribe(this.#watchers, { path, listener, everyGeneration: options?.everyGeneration });
  }

  onError(listener: (error: ConfigurationError) => unknown): () => void {
    return subscribe(this.#errorListeners, listener);
  }

  addCheck(check: Check): () => void {
    validate([check.validator], snapshotOf(this.current));
    return subscribe(this.#checks, check);
  }

  report(error: ConfigurationError): void {
    if (this.#closed) return;
    // An error listener that causes another error, say by reloading, must not start a loop.
    if (this.#reporting || !this.#errorListeners.size) {
      warn(error);
      return;
    }
    this.#reporting = true;
    emit(this.#errorListeners, (listener) => listener(error), warn);
    this.#reporting = false;
  }

  readonly #listenerFailed = (error: unknown): void => {
    this.report(wrapError(error, "LISTENER_FAILED", "A change listener failed"));
  };

  /** Throws if a transform or a validator rejects the layers. `merged` spares merging them anew. */
  vet(layers: readonly Layer[], merged?: Node): Candidate {
    if (this.#vetting) {
      throw new ConfigurationError("READ_ONLY", "A validator or transform cannot change the configuration.");
    }
    this.#vetting = true;
    try {
      const generation = compose(layers, this.#transforms, merged);
      throwAll(generation.transformed.errors);
      // Compared as late as can be: a resolver's tree and a binding's garbage may not both fit in a small heap.
      let differs: boolean | undefined;
      const hasChanges = () => {
        differs ??= differsAtOrBelow(this.current.tree, generation.tree);
        return differs;
      };
      const validators = Array.from(this.#checks, ({ listener: check }): ConfigurationValidator => {
        const validator = check.readsCandidate ? this.#showing(generation, check.validator) : check.validator;
        return (candidate) => (check.everyGeneration || hasChanges() ? validator(candidate) : undefined);
      });
      validate(validators, snapshotOf(generation));
      return { generation, hasChanges: hasChanges() };
    } finally {
      this.#vetting = false;
    }
  }

  /** Wraps a validator so that, while it runs, all readers see a generation that is not yet published. */
  #showing(generation: Generation, validator: ConfigurationValidator): ConfigurationValidator {
    return (candidate) => {
      const published = this.current;
      this.current = generation;
      try {
        return validator(candidate);
      } finally {
        this.current = published;
      }
    };
  }

  /** Makes a candidate current even when no value differs: a line number or a winning layer may. */
  publish(candidate: Candidate, afterSwap: () => void): void {
    const before = this.current;
    this.current = candidate.generation;
    // A change made by a listener waits its turn, so that every listener hears changes in order.
    const mustWait = this.#announcements.length > 0;
    this.#announcements.push(() => this.#announce(before, candidate));
    const published = snapshotOf(candidate.generation);
    emit(this.#checks, (check) => check.onPublish?.(published), this.#listenerFailed);
    afterSwap();
    if (mustWait) return;
    for (const announcement of this.#announcements) announcement();
    this.#announcements.length = 0;
  }

  #announce(before: Generation, { generation: after, hasChanges }: Candidate): void {
    if (hasChanges) this.#tokens.notify();
    let all: readonly string[] | undefined;
    const keysAt = (path: string | undefined) => {
      if (path !== undefined && hasChanges) return changedKeys(find(before.tree, path), find(after.tree, path), path);
      all ??= Object.freeze(hasChanges ? changedKeys(before.tree, after.tree) : []);
      return all;
    };
    const tell = ({ path, listener, everyGeneration }: Watcher) => {
      const keys = keysAt(path);
      return keys.length || everyGeneration ? listener(keys) : undefined;
    };
    emit(this.#watchers, tell, this.#listenerFailed);
  }

  close(): void {
    this.#closed = true;
    this.#checks.clear();
    this.#watchers.clear();
    this.#errorListeners.clear();
  }
}
