import { BuiltOptions } from "./options.js";
import { DEFAULT_NAME } from "./recipe.js";
import { State, unknownName } from "./state.js";
import type { Options } from "./types.js";
import { frozen } from "./values/freeze.js";

/** Options that hold a frozen copy of a value, and of any named ones, and never change: for unit tests. */
export function fixedOptions<T>(value: T, named: Readonly<Record<string, T>> = {}): Options<T> {
  const entries = [[DEFAULT_NAME, value] as const, ...Object.entries(named)];
  const values = new Map(entries.map(([name, entry]) => [name, frozen(entry)]));
  const create = (name: string) => {
    throw unknownName(name, [...values.keys()]);
  };
  const current = new State({ create, hasChildNames: false }, new Map(), { values, keysRead: new Map() }, new Map());
  const nothing = () => {};
  const store = { current, inScope: () => current, onChange: () => nothing, invalidate: nothing, dispose: nothing };
  return new BuiltOptions(store) as Options<T>;
}
