import { type Data, isObject, isRootPrototype, own, put, tagOf } from "@confstack/binder/internal";

/** A value's prototypes, short of `Object.prototype`. */
function prototypesOf(value: object): object[] {
  const prototype = Object.getPrototypeOf(value);
  return !prototype || isRootPrototype(prototype) ? [] : [prototype, ...prototypesOf(prototype)];
}

/** Whether a copy is as good as the original: an array, a plain object, or an instance of a class with only fields. */
function isData(value: unknown): value is Data {
  if (!isObject(value)) return false;
  // Of an array's possible prototypes, only `Array.prototype` is an array itself.
  if (Array.isArray(value)) return Array.isArray(Object.getPrototypeOf(value));
  if (Object.getPrototypeOf(value) === Object.prototype) return true;
  return prototypesOf(value).every((owner) => Reflect.ownKeys(owner).map(String).join() === "constructor");
}

const isSet = (value: unknown): value is Set<unknown> => tagOf(value) === "Set";

/** A `Map` or a `Set`, and of no subclass. */
const isCollection = (value: unknown): value is Map<unknown, unknown> | Set<unknown> =>
  isObject(value) && (isSet(value) || tagOf(value) === "Map") && prototypesOf(value).length === 1;

const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** Gives a copy the original's own way of being printed, which may be what masks its secrets. */
function printedLike<Copy extends object>(original: object, copy: Copy): Copy {
  const descriptor = INSPECT in original && Object.getOwnPropertyDescriptor(original, INSPECT);
  if (!descriptor) return copy;
  const { value: inspect } = descriptor;
  // The settings' hook is bound to the original, and must be told what to show in its place.
  function value(this: unknown, depth: unknown, options: unknown, inspectOther: unknown, shown = this) {
    return inspect.call(this, depth, options, inspectOther, shown);
  }
  const own = typeof inspect === "function" ? { value } : {};
  return Object.defineProperty(copy, INSPECT, { ...descriptor, ...own, configurable: true });
}

/** An array with a value's items, or an object of its class with only the fields that have symbols for names. */
function startCopy(data: Data): Data {
  const isList = Array.isArray(data);
  const copy = (isList ? [...data] : {}) as Record<PropertyKey, unknown>;
  const prototype = Object.getPrototypeOf(data);
  if (prototype !== Object.getPrototypeOf(copy)) Object.setPrototypeOf(copy, prototype);
  for (const symbol of isList ? [] : Object.getOwnPropertySymbols(data)) {
    if (Object.prototype.propertyIsEnumerable.call(data, symbol)) copy[symbol] = Reflect.get(data, symbol);
  }
  return printedLike(data, copy);
}

/** Gives a copy its original's fields, with each object among them mapped. */
function fillCopy(copy: Data, original: Data, map: (value: object, name: string) => unknown): Data {
  if (Array.isArray(copy)) {
    for (let index = 0; index < copy.length; index++) {
      if (isObject(copy[index])) copy[index] = map(copy[index], `${index}`);
    }
    return copy;
  }
  for (const name of Object.keys(original)) {
    const value = original[name];
    put(copy, name, isObject(value) ? map(value, name) : value);
  }
  return copy;
}

/** Replaces each field that can be replaced, in place. */
function mapFields(target: Data, map: (value: object, name: string) => unknown): void {
  for (const name of Object.keys(target)) {
    const value = target[name];
    const next = isObject(value) ? map(value, name) : value;
    if (!Object.is(next, value) && Object.getOwnPropertyDescriptor(target, name)?.writable) put(target, name, next);
  }
}

/** A deep copy of the data in a value. Objects with behaviour, such as an agent or a logger, are shared. */
export function copyOf(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (copies.has(value)) return copies.get(value);
  if (isCollection(value)) {
    if (isSet(value)) return printedLike(value, new Set(value));
    const map = printedLike(value, new Map());
    copies.set(value, map);
    for (const [key, entry] of value) map.set(key, copyOf(entry, copies));
    return map;
  }
  if (!isData(value)) return value;
  const copy = startCopy(value);
  copies.set(value, copy);
  return fillCopy(copy, value, (field) => copyOf(field, copies));
}

/** Gives an object its own copies of the data in it, so that editing it touches nothing that others hold. */
export function detach<T>(target: T): T {
  const copies = new Map<unknown, unknown>([[target, target]]);
  if (isObject(target)) mapFields(target, (field) => copyOf(field, copies));
  return target;
}

const sameClass = (a: object, b: unknown): b is Data =>
  isObject(b) && Object.getPrototypeOf(a) === Object.getPrototypeOf(b);

/** The order counts, since the first of a record's rules that fits may be the one that applies. */
function sameFields(a: Data, b: Data, same: (a: unknown, b: unknown) => boolean): boolean {
  const names = Object.keys(a);
  const others = Object.keys(b);
  return (
    names.length === others.length && names.every((name, index) => name === others[index] && same(a[name], b[name]))
  );
}

/** Objects that may hide state are the same only if they are one object: a missed change is worse than a needless one. */
function isSame(a: unknown, b: unknown, pairs = new Map<unknown, unknown>()): boolean {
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

/** The way to an object within a value. The top has none. */
export interface Position {
  readonly name: string;
  readonly parent: Position | undefined;
}

/** Hears of each object in a result that the previous one did not have, before it is frozen. */
export type OnNew = (object: object, position: Position | undefined) => void;

// Larger objects are gone through once, and not compared first.
const MOST_FIELDS_TO_COMPARE = 32;

/** Whether a small plain value is what it was. Most are, and then need no copy. */
function isUnchanged(value: unknown, previous: unknown, depth: number): boolean {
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

class Freezer {
  readonly #settled = new Map<unknown, unknown>();

  constructor(readonly onNew?: OnNew) {}

  settle(original: Data, fresh: Data, previous: unknown, position?: Position): unknown {
    const old = sameClass(fresh, previous) ? previous : undefined;
    this.#settled.set(original, fresh);
    let hasNewPart = false;
    const settleField = (field: object, name: string) => {
      const before = old && own(old, name);
      const next = this.frozen(field, before, { name, parent: position });
      hasNewPart ||= next !== before;
      return next;
    };
    if (fresh === original) mapFields(fresh, settleField);
    else fillCopy(fresh, original, settleField);
    if (old && !hasNewPart && sameFields(fresh, old, Object.is)) {
      this.#settled.set(original, old);
      return old;
    }
    this.onNew?.(fresh, position);
    return Object.freeze(fresh);
  }

  frozen(value: unknown, previous: unknown, position?: Position): unknown {
    if (!isObject(value)) return value;
    if (previous !== undefined && isUnchanged(value, previous, 3)) return previous;
    const known = this.#settled.get(value);
    if (known) return known;
    if (isData(value)) return this.settle(value, startCopy(value), previous, position);
    if (isSame(value, previous)) return previous;
    const copy = isCollection(value) ? this.#collection(value, position) : value;
    this.onNew?.(copy, position);
    return copy;
  }

  #collection(value: Map<unknown, unknown> | Set<unknown>, parent?: Position): object {
    if (isSet(value)) return printedLike(value, new Set(value));
    const map = printedLike(value, new Map());
    this.#settled.set(value, map);
    for (const [key, entry] of value) map.set(key, this.frozen(entry, undefined, { name: String(key), parent }));
    return map;
  }
}

/** A frozen copy of the data in a value, which keeps every part of `previous` that is still the same. */
export const frozen = (value: unknown, previous?: unknown, onNew?: OnNew): unknown =>
  new Freezer(onNew).frozen(value, previous);

// Private fields show only in a method's source: as `this.#name`, or as the helper that a compiler put in its place.
const USES_PRIVATE_FIELD = /\.#|_private|PrivateField/;

/** Whether two instances with the same fields may still differ, in what only a member of their class can reach. */
function mayDifferInside(a: object, b: unknown): boolean {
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

/** As `frozen`, for an instance of the options class, which nobody else holds and which is frozen itself. */
export function frozenInstance(instance: object, previous: unknown): unknown {
  const result = new Freezer().settle(instance as Data, instance as Data, previous);
  return result !== instance && mayDifferInside(instance, result) ? Object.freeze(instance) : result;
}
