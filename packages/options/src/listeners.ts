import { tagOf } from "@confstack/binder/internal";
import { type ConfigurationRoot, printable, reasonOf } from "@confstack/core";
import type { Values } from "./state.js";

export type Listener = (next: unknown, previous: unknown, name: string) => unknown;

function throwAny(errors: readonly unknown[]): void {
  if (errors.length > 1) throw new AggregateError(errors, errors.map(reasonOf).join("; "));
  if (errors.length) throw errors[0];
}

/**
 * One listener of a monitor. It subscribes to the roots by itself, so that they keep it apart from
 * other listeners and send its exceptions and rejections to `onError`.
 */
export class Subscription {
  readonly #listener: Listener;
  readonly #current: () => Values;
  readonly #unsubscribers: (() => void)[];
  /** The values that the listener was last told of, so that `previous` is always the one it knows. */
  readonly #heard: Map<string, unknown>;
  #closed = false;

  constructor(listener: Listener, current: () => Values, roots: readonly ConfigurationRoot[]) {
    this.#listener = listener;
    this.#current = current;
    this.#heard = new Map(current());
    // Any section hears of every generation, and the root would first list all the keys that changed.
    this.#unsubscribers = roots.map((root) =>
      root.getSection("").onChange(() => this.#notify(), { everyGeneration: true }),
    );
  }

  #notify(): Promise<void> | undefined {
    const errors: unknown[] = [];
    const pending: Promise<unknown>[] = [];
    for (const name of new Set([...this.#heard.keys(), ...this.#current().keys()])) {
      const [next, previous] = [this.#current().get(name), this.#heard.get(name)];
      if (this.#closed || Object.is(next, previous)) continue;
      if (next === undefined) this.#heard.delete(name);
      else this.#heard.set(name, next);
      try {
        const result = this.#listener(next, previous, name);
        if (tagOf(result) === "Promise")
          pending.push((result as Promise<unknown>).catch((error) => errors.push(error)));
      } catch (error) {
        errors.push(error);
      }
    }
    if (pending.length) return Promise.all(pending).then(() => throwAny(errors));
    throwAny(errors);
    return undefined;
  }

  /** With no reload under way there is no root to report to. */
  notifyOutsideReload(): void {
    const notify = async () => this.#notify();
    notify().catch((error) => console.warn(`confstack: A change listener failed: ${printable(reasonOf(error))}`));
  }

  close(): void {
    this.#closed = true;
    for (const unsubscribe of this.#unsubscribers) unsubscribe();
  }
}
