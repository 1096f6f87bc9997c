import { type Data, isObject, tagOf } from "@confstack/binder/internal";
import { isCollection, isData, prototypesOf } from "./kinds.js";

export const sameClass = (a: object, b: unknown): b is Data =>
  isObject(b) && Object.getPrototypeOf(a) === Object.getPrototypeOf(b);

/** The order counts, since the first of a record's rules that fits may be the one that applies. */
export function sameFields(a: Data, b: Data, same: (a: unknown, b: unknown) => boolean): boolean {
  const names = Object.keys(a);
  const others = Object.keys(b);
  return (
    names.length === others.length && names.every((name, index) => name === others[index] && same(a[name], b[name]))
  );
}

/** Objects that may hide state are the same only if they are one object: a missed change is worse than a needless one. */
export function isSame(a: unknown, b: unknown, pairs = new Map<unknown, unknown>()): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !sameClass(a, b)) return false;
  if (pairs.get(a) === b) return true;
  pairs.set(a, b);
  const tag = tagOf(a);
  if (tag === "URL") return a.href === b.href;
  if (tag === "Date" || tag === "RegExp" || ArrayBuffer.isView(a)) {
    return process.getBuiltinModule("node:util").isDeepStrictEqual(a, b);
  }
  if (isCollection(a)) return isSame([...a], [...(b as unknown as Iterable<unknown>)], pairs);
  return isData(a) && sameFields(a, b, (left, right) => isSame(left, right, pairs));
}

// Larger objects are gone through once, and not compared first.
const MOST_FIELDS_TO_COMPARE = 32;

/** Whether a small plain value is what it was. Most are, and then need no copy. */
export function isUnchanged(value: unknown, previous: unknown, depth: number): boolean {
  if (!isObject(value)) return Object.is(value, previous);
  const prototype = Object.getPrototypeOf(value);
  if (!depth || !isObject(previous) || prototype !== Object.getPrototypeOf(previous)) return false;
  if (prototype === Array.prototype) {
    const { length } = value as Data & unknown[];
    if (length !== previous.length || length > MOST_FIELDS_TO_COMPARE) return false;
    for (let index = 0; index < length; index++)
      if (!isUnchanged(value[index], previous[index], depth - 1)) return false;
    return true;
  }
  if (prototype !== Object.prototype) return false;
  const names = Object.keys(previous);
  if (names.length > MOST_FIELDS_TO_COMPARE) return false;
  let count = 0;
  for (const name in value) {
    if (name !== names[count++] || !isUnchanged(value[name], previous[name], depth - 1)) return false;
  }
  return count === names.length;
}

// Private fields show only in a method's source: as `this.#name`, or as the helper that a compiler put in its place.
const USES_PRIVATE_FIELD = /\.#|_private|PrivateField/;

/** Whether two instances with the same fields may still differ, in what only a member of their class can reach. */
export function mayDifferInside(a: object, b: unknown): boolean {
  const members = prototypesOf(a).flatMap((owner) => Object.entries(Object.getOwnPropertyDescriptors(owner)));
  return members.some(([name, { get, set, value }]) => {
    if (set) return true;
    if (!get) return name !== "constructor" && typeof value === "function" && USES_PRIVATE_FIELD.test(`${value}`);
    try {
      return !isSame(get.call(a), get.call(b));
    } catch {
      return true;
    }
  });
}
