import { type Data, isObject, isPlain, own, put, withChanges } from "@confstack/binder/internal";

export const valueAt = (top: unknown, path: readonly string[]): unknown => path.reduce(own, top);

/** A value and its place. */
interface Placed {
  readonly path: readonly string[];
  readonly value: unknown;
}

/**
 * A copy with other values at some paths, or none there. What is missing on the way is made, as a list or an object
 * after the same place in `model`.
 */
export function withValuesAt(whole: unknown, changes: readonly Placed[], model?: unknown): unknown {
  // Each holder is copied once, however many of the paths run through it.
  const copies = new Set<unknown>();
  function withValue(top: unknown, [name, ...rest]: readonly string[], source: unknown, value: unknown): unknown {
    if (name === undefined) return value;
    if (!isObject(top) && value === undefined) return top;
    const holder = isObject(top) ? top : ((Array.isArray(source) ? [] : {}) as Data);
    const copy = copies.has(holder) ? holder : withChanges(holder, []);
    copies.add(copy);
    const inner = withValue(own(holder, name), rest, own(source, name), value);
    if (inner === undefined) delete copy[name];
    else put(copy, name, inner);
    return copy;
  }
  return changes.reduce((top, { path, value }) => withValue(top, path, model, value), whole);
}

/** A copy that has what `model` has at some paths. */
export function withValuesOf(model: unknown, paths: readonly (readonly string[])[], whole: unknown): unknown {
  const changes = paths.map((path) => ({ path, value: valueAt(model, path) }));
  return withValuesAt(whole, changes, model);
}

function isInSameOrder(a: unknown, b: unknown): boolean {
  if (a === b || !(isPlain(a) || Array.isArray(a))) return true;
  const others = Object.keys(b as Data);
  return Object.keys(a).every((name, index) => name === others[index] && isInSameOrder(own(a, name), own(b, name)));
}

/** Whether two values are equal as data, with their keys in one order. */
export const isSame = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) || (process.getBuiltinModule("node:util").isDeepStrictEqual(a, b) && isInSameOrder(a, b));
