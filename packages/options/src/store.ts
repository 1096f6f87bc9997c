import type { ConfigurationRoot, ConfigurationSnapshot } from "@confstack/core";
import { type Listener, Subscription } from "./listeners.js";
import type { Generations, Recipe } from "./recipe.js";
import type { Scope } from "./scope.js";
import { type Bindings, bindAll, State } from "./state.js";

/** What options read from. */
export interface Store {
  readonly current: State;
  inScope(scope: Scope): State;
  onChange(listener: Listener): () => void;
  invalidate(name?: string): void;
  dispose(): void;
}

const isLive = (root: ConfigurationSnapshot): root is ConfigurationRoot => "addValidator" in root;

/** Binds each candidate generation while vetting it, and makes the result current when the root publishes it. */
export class LiveStore implements Store {
  current: State;
  readonly #recipe: Recipe;
  readonly #roots: readonly ConfigurationRoot[];
  /** The last state that each generation was part of. A scope keeps its generation, and so its state, alive. */
  readonly #states = new WeakMap<ConfigurationSnapshot, State>();
  readonly #unknown = new Map<string, unknown>();
  readonly #subscriptions = new Set<Subscription>();
  readonly #removers: (() => void)[];
  #disposed = false;

  constructor(recipe: Recipe) {
    this.#recipe = recipe;
    this.#roots = recipe.roots.filter(isLive);
    const generations = new Map(recipe.roots.map((root) => [root, root.snapshot()]));
    this.current = this.#stateOf(generations, this.#bindFirst(generations));
    this.#publish(this.current);
    this.#removers = this.#roots.map((root) => this.#follow(root));
  }

  #bindFirst(generations: Generations): Bindings {
    try {
      return bindAll(this.#recipe, generations);
    } catch (error) {
      for (const root of this.#roots) root.distrust?.({ until: "change" });
      throw error;
    }
  }

  #stateOf(generations: Generations, bindings: Bindings): State {
    return new State(this.#recipe, generations, bindings, this.#unknown);
  }

  #publish(state: State): void {
    this.current = state;
    for (const generation of State.generationsOf(state).values()) this.#states.set(generation, state);
  }

  #follow(root: ConfigurationRoot): () => void {
    const accepted = new WeakMap<ConfigurationSnapshot, Bindings>();
    const moveTo = (generation: ConfigurationSnapshot) =>
      new Map(State.generationsOf(this.current)).set(root, generation);
    return root.addValidator(
      (candidate) => void accepted.set(candidate, bindAll(this.#recipe, moveTo(candidate), this.current)),
      (published) =>
        this.#publish(this.#stateOf(moveTo(published), accepted.get(published) ?? State.bindingsOf(this.current))),
      // Another layer may win though no value differs. And a step may read the root itself, through a closure.
      { everyGeneration: true, readsCandidate: true },
    );
  }

  inScope(scope: Scope): State {
    let state = scope.answers.get(this);
    if (!state) {
      if (!this.#roots.some((root) => scope.pins.has(root))) return this.current;
      state = this.#stateAt(scope.pins);
      scope.answers.set(this, state);
    }
    return state;
  }

  #stateAt(pins: Generations): State {
    const pinned = this.#roots.flatMap((root) => pins.get(root) ?? []);
    const fits = (state: State) =>
      this.#roots.every((root) => !pins.has(root) || pins.get(root) === State.generationsOf(state).get(root));
    if (fits(this.current)) return this.current;
    const known = pinned.map((generation) => this.#states.get(generation)).find((state) => state && fits(state));
    if (known || this.#disposed) return known ?? this.current;

    // The scope is older than these options, or holds two roots at generations that were never current together.
    const generations = new Map(State.generationsOf(this.current));
    for (const root of this.#roots) generations.set(root, pins.get(root) ?? root.snapshot());
    const state = this.#stateOf(generations, bindAll(this.#recipe, generations, this.current));
    for (const generation of pinned) if (!this.#states.has(generation)) this.#states.set(generation, state);
    return state;
  }

  onChange(listener: Listener): () => void {
    if (this.#disposed) return () => {};
    const subscription = new Subscription(listener, () => State.valuesOf(this.current), this.#roots);
    this.#subscriptions.add(subscription);
    return () => {
      this.#subscriptions.delete(subscription);
      subscription.close();
    };
  }

  invalidate(name?: string): void {
    if (this.#disposed) return;
    const generations = State.generationsOf(this.current);
    const known = name === undefined ? undefined : State.resolve(this.current, name);
    const bindings = bindAll(this.#recipe, generations, this.current, (other) => name === undefined || other === known);
    if (name === undefined) this.#unknown.clear();
    else this.#unknown.delete(name);
    this.#publish(this.#stateOf(generations, bindings));
    for (const subscription of [...this.#subscriptions]) subscription.notifyOutsideReload();
  }

  dispose(): void {
    this.#disposed = true;
    for (const remove of this.#removers.splice(0)) remove();
    for (const subscription of this.#subscriptions) subscription.close();
    this.#subscriptions.clear();
  }
}
