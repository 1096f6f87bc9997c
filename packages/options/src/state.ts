import { BindingError, type BindingIssue } from "@confstack/binder";
import { ConfigurationError, type ConfigurationNode, closestName, foldKey, quote } from "@confstack/core";
import { DEFAULT_NAME, type Generations, type Recipe } from "./recipe.js";

// Names can come from requests, so the values of unknown ones must not pile up.
const MAX_UNKNOWN_NAMES = 1000;

export type Values = ReadonlyMap<string, unknown>;

/** What a state needs in order to make the value of a name that it does not hold. */
export type Maker = Pick<Recipe, "create" | "hasChildNames">;

/** Every name's value for one set of generations. This is what `snapshot()` hands out. */
export class State {
  readonly #maker: Maker;
  readonly #values: Values;
  readonly #generations: Generations;
  readonly #unknown: Map<string, unknown>;
  readonly #value: unknown;
  #names: readonly string[] | undefined;
  #byFoldedName: Map<string, string> | undefined;

  constructor(maker: Maker, generations: Generations, values: Values, unknown: Map<string, unknown>) {
    this.#maker = maker;
    this.#generations = generations;
    this.#values = values;
    this.#unknown = unknown;
    this.#value = values.get(DEFAULT_NAME);
  }

  // Static, so that they are no part of the object that users see.
  static valuesOf = (state: State): Values => state.#values;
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
    if (!this.#unknown.has(name)) {
      if (this.#unknown.size >= MAX_UNKNOWN_NAMES) this.#unknown.clear();
      this.#unknown.set(name, this.#createUnknown(name));
    }
    return this.#unknown.get(name);
  }

  #createUnknown(name: string): unknown {
    try {
      return this.#maker.create(name, this.#generations, undefined);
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

function sameTree(a: ConfigurationNode | undefined, b: ConfigurationNode | undefined): boolean {
  if (a === b) return true;
  if (!a || !b || a.key !== b.key || a.value !== b.value || a.isList !== b.isList) return false;
  const [left, right] = [a.children(), b.children()];
  return left.length === right.length && left.every((child, index) => sameTree(child, right[index]));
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
): Values {
  const old = before && State.valuesOf(before);
  const values = new Map<string, unknown>();
  const issues: (readonly BindingIssue[])[] = [];

  function isUntouched(name: string): boolean {
    if (!before || !old?.has(name) || isStale?.(name)) return false;
    const inputs = recipe.inputs(name, State.generationsOf(before));
    return recipe.inputs(name, generations).every((input, index) => sameTree(input, inputs[index]));
  }

  for (const name of recipe.names(generations)) {
    try {
      values.set(name, isUntouched(name) ? old?.get(name) : recipe.create(name, generations, old?.get(name)));
    } catch (error) {
      if (!(error instanceof BindingError)) throw error;
      issues.push(error.issues);
    }
  }
  if (issues.length) throw new BindingError(issues.flat());
  return values;
}
