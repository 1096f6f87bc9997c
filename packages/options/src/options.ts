import type { Listener } from "./listeners.js";
import { DEFAULT_NAME } from "./recipe.js";
import { currentScope } from "./scope.js";
import { State } from "./state.js";
import type { Store } from "./store.js";

// Every value is behind a private field, so printing or serialising these objects shows no secret.

class Monitor {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  get currentValue(): unknown {
    return this.#store.current.value;
  }

  get names(): readonly string[] {
    return this.#store.current.names;
  }

  get(name: string): unknown {
    return this.#store.current.get(name);
  }

  onChange(listener: Listener): () => void {
    return this.#store.onChange(listener);
  }

  invalidate(name?: string): void {
    this.#store.invalidate(name);
  }
}

/** The face of a store. Its public type is the `Options` interface. */
export class BuiltOptions {
  readonly #store: Store;
  readonly #first: Pick<State, "value">;
  readonly monitor: Monitor;

  constructor(store: Store) {
    this.#store = store;
    // A state would keep its whole generation in memory. It is needed only where the value has yet to be made.
    const value = State.valuesOf(store.current).get(DEFAULT_NAME);
    this.#first = value === undefined ? store.current : { value };
    this.monitor = new Monitor(store);
  }

  get value(): unknown {
    return this.#first.value;
  }

  snapshot(): State {
    const scope = currentScope();
    return scope === undefined ? this.#store.current : this.#store.inScope(scope);
  }

  dispose(): void {
    this.#store.dispose();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }
}
