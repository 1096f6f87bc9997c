import { type Data, isObject, isPlain, own, put } from "@confstack/binder/internal";

export const valueAt = (top: unknown, path: readonly string[]): unknown => path.reduce(own, top);

/**
 * A copy with another value at a path, or none there. What is missing on the way is made, as a list or an object
 * after the same place in `model`.
 */
export function withValueAt(top: unknown, path: readonly string[], value: unknown, model?: unknown): unknown {
  const [name, ...rest] = path;
  if (name === undefined) return value;
  if (!isObject(top) && value === undefined) return top;
  const holder = isObject(top) ? top : Array.isArray(model) ? [] : {};
  const copy = Object.setPrototypeOf(
    Array.isArray(holder) ? [...holder] : { ...holder },
    Object.getPrototypeOf(holder),
  );
  const inner = withValueAt(own(holder, name), rest, value, own(model, name));
  if (inner === undefined) delete copy[name];
  else put(copy, name, inner);
  return copy;
}

function isInSameOrder(a: unknown, b: unknown): boolean {
  if (a === b || !(isPlain(a) || Array.isArray(a))) return true;
  const others = Object.keys(b as Data);
  return Object.keys(a).every((name, index) => name === others[index] && isInSameOrder(own(a, name), own(b, name)));
}

/** Whether two values are equal as data, with their keys in one order. */
export const isSame = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) || (process.getBuiltinModule("node:util").isDeepStrictEqual(a, b) && isInSameOrder(a, b));
