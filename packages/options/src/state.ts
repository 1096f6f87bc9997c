import { BindingError } from "@confstack/binder";
import { ConfigurationError, closestName, foldKey, quote } from "@confstack/core";
import type { KeysRead } from "./dependencies.js";
import { DEFAULT_NAME, type Generations, type Recipe } from "./recipe.js";

// Names can come from requests, so the values of unknown ones must not pile up.
const MAX_UNKNOWN_NAMES = 1000;

export type Values = ReadonlyMap<string, unknown>;

/** Every known name's value, and what its steps read in making it, if they read anything. */
export interface Bindings {
  readonly values: Values;
  readonly keysRead: ReadonlyMap<string, KeysRead>;
}

/** What a state needs in order to make the value of a name that it does not hold. */
export type Maker = Pick<Recipe, "create" | "hasChildNames">;

/** Every name's value for one set of generations. This is what `snapshot()` hands out. */
export class State {
  readonly #maker: Maker;
  readonly #bindings: Bindings;
  readonly #values: Values;
  readonly #generations: Generations;
  /** The values of unknown names, which all states share. */
  readonly #unknown: Map<string, unknown>;
  /** Those whose steps read the configuration, and so hold for this state alone. */
  #unknownHere: Map<string, unknown> | undefined;
  readonly #value: unknown;
  #names: readonly string[] | undefined;
  #byFoldedName: Map<string, string> | undefined;

  constructor(maker: Maker, generations: Generations, bindings: Bindings, unknown: Map<string, unknown>) {
    this.#maker = maker;
    this.#generations = generations;
    this.#bindings = bindings;
    this.#values = bindings.values;
    this.#unknown = unknown;
    this.#value = bindings.values.get(DEFAULT_NAME);
  }

  // Static, so that they are no part of the object that users see.
  static valuesOf = (state: State): Values => state.#values;
  static bindingsOf = (state: State): Bindings => state.#bindings;
  static generationsOf = (state: State): Generations => state.#generations;

  /** The known name that a name stands for. Those that come from keys match without case, as keys do. */
  static resolve(state: State, name: string): string | undefined {
    if (state.#values.has(name)) return name;
    if (!state.#maker.hasChildNames) return undefined;
    state.#byFoldedName ??= new Map(state.names.map((known) => [foldKey(known), known]));
    return state.#byFoldedName.get(foldKey(name));
  }

  get value(): unknown {
    return this.#value ?? this.get(DEFAULT_NAME);
  }

  get names(): readonly string[] {
    this.#names ??= Object.freeze([...this.#values.keys()]);
    return this.#names;
  }

  get(name: string): unknown {
    const value = this.#values.get(name);
    if (value !== undefined) return value;
    if (typeof name !== "string") throw new ConfigurationError("INVALID_ARGUMENT", "An options name must be a string.");
    const known = State.resolve(this, name);
    if (known !== undefined) return this.#values.get(known);
    if (this.#unknownHere?.has(name)) return this.#unknownHere.get(name);
    return this.#unknown.has(name) ? this.#unknown.get(name) : this.#rememberUnknown(name);
  }

  #rememberUnknown(name: string): unknown {
    const keysRead: KeysRead = new Set();
    const value = this.#createUnknown(name, keysRead);
    this.#unknownHere ??= new Map();
    const cache = keysRead.size ? this.#unknownHere : this.#unknown;
    if (cache.size >= MAX_UNKNOWN_NAMES) cache.clear();
    cache.set(name, value);
    return value;
  }

  #createUnknown(name: string, keysRead: KeysRead): unknown {
    try {
      return this.#maker.create(name, this.#generations, undefined, keysRead);
    } catch (cause) {
      if (!(cause instanceof BindingError)) throw cause;
      throw unknownName(name, this.names, cause);
    }
  }
}

export function unknownName(name: string, names: readonly string[], cause?: unknown): ConfigurationError {
  const meant = closestName(name, names);
  const problem = name === DEFAULT_NAME ? "These options have no default name" : `No options are named ${quote(name)}`;
  const remedy = meant ? `Did you mean ${quote(meant)}?` : "Ask for one of the monitor's names.";
  return new ConfigurationError("UNKNOWN_OPTIONS_NAME", `${problem}. ${remedy}`, { cause });
}

/**
 * The value of every known name. One whose keys are as they were in `before` is carried over unless it `isStale`.
 * Throws one error with the problems of all names.
 */
export function bindAll(
  recipe: Recipe,
  generations: Generations,
  before?: State,
  isStale?: (name: string) => boolean,
): Bindings {
  const old = before && State.bindingsOf(before);
  const values = new Map<string, unknown>();
  const keysRead = new Map<string, KeysRead>();
  const errors: BindingError[] = [];

  function isUntouched(name: string): boolean {
    if (!before || !old?.values.has(name) || isStale?.(name)) return false;
    return recipe.isUnchanged(name, old.keysRead.get(name), State.generationsOf(before), generations);
  }

  for (const name of recipe.names(generations)) {
    const previous = old?.values.get(name);
    const untouched = isUntouched(name);
    const keys: KeysRead = (untouched && old?.keysRead.get(name)) || new Set();
    try {
      values.set(name, untouched ? previous : recipe.create(name, generations, previous, keys));
      if (keys.size) keysRead.set(name, keys);
    } catch (error) {
      if (!(error instanceof BindingError)) throw error;
      errors.push(error);
    }
  }
  if (!errors.length) return { values, keysRead };
  const issues = errors.flatMap((error) => error.issues);
  throw new BindingError(issues, [...new Set(errors.flatMap((error) => error.notes))]);
}
