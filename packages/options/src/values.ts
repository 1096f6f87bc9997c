type Data = Record<string, unknown>;

const isObject = (value: unknown): value is Data => typeof value === "object" && value !== null;

// Under Jest, values may come from another realm, with an `Object`, an `Array` and a `Map` of its own.
// So types are told by their tags and by the length of their prototype chains, and not by `instanceof`.
export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** A value's prototypes, short of `Object.prototype`. */
function prototypesOf(value: object): object[] {
  const prototype = Object.getPrototypeOf(value);
  if (!prototype || prototype === Object.prototype) return [];
  const isRoot = Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, "isPrototypeOf");
  return isRoot ? [] : [prototype, ...prototypesOf(prototype)];
}

/** Whether a copy is as good as the original: an array, a plain object, or an instance of a class with only fields. */
function isData(value: unknown): value is Data {
  if (!isObject(value)) return false;
  // Of an array's possible prototypes, only `Array.prototype` is an array itself.
  if (Array.isArray(value)) return Array.isArray(Object.getPrototypeOf(value));
  return prototypesOf(value).every((owner) => Reflect.ownKeys(owner).map(String).join() === "constructor");
}

const isSet = (value: unknown): value is Set<unknown> => tagOf(value) === "Set";

/** A `Map` or a `Set`, and of no subclass. */
const isCollection = (value: unknown): value is Map<unknown, unknown> | Set<unknown> =>
  isObject(value) && (isSet(value) || tagOf(value) === "Map") && prototypesOf(value).length === 1;

function define(target: Data, name: string, value: unknown): void {
  if (name !== "__proto__") target[name] = value;
  else Object.defineProperty(target, name, { value, writable: true, enumerable: true, configurable: true });
}

const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** Gives a copy the original's own way of being printed, which may be what masks its secrets. */
function printedLike<Copy extends object>(original: object, copy: Copy): Copy {
  const descriptor = Object.getOwnPropertyDescriptor(original, INSPECT);
  return descriptor ? Object.defineProperty(copy, INSPECT, descriptor) : copy;
}

const shallowCopy = (data: Data): Data =>
  printedLike(data, Object.setPrototypeOf(Array.isArray(data) ? [...data] : { ...data }, Object.getPrototypeOf(data)));

/** Replaces each field that can be replaced, in place. */
function mapFields(target: Data, map: (value: unknown, name: string) => unknown): Data {
  for (const name of Object.keys(target)) {
    const value = target[name];
    const next = isObject(value) ? map(value, name) : value;
    if (!Object.is(next, value) && Object.getOwnPropertyDescriptor(target, name)?.writable) define(target, name, next);
  }
  return target;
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
  const copy = shallowCopy(value);
  copies.set(value, copy);
  return mapFields(copy, (field) => copyOf(field, copies));
}

/** Gives an object its own copies of the data in it, so that editing it touches nothing that others hold. */
export function detach<T>(target: T): T {
  const copies = new Map<unknown, unknown>([[target, target]]);
  if (isObject(target)) mapFields(target, (field) => copyOf(field, copies));
  return target;
}

const sameClass = (a: object, b: unknown): b is Data =>
  isObject(b) && Object.getPrototypeOf(a) === Object.getPrototypeOf(b);

function sameFields(a: Data, b: Data, same: (a: unknown, b: unknown) => boolean): boolean {
  const names = Object.keys(a);
  return (
    names.length === Object.keys(b).length && names.every((name) => Object.hasOwn(b, name) && same(a[name], b[name]))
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

function settle(fresh: Data, previous: unknown, settled: Map<unknown, unknown>): unknown {
  const old = sameClass(fresh, previous) ? previous : undefined;
  mapFields(fresh, (field, name) => frozen(field, old && Object.hasOwn(old, name) ? old[name] : undefined, settled));
  return old && sameFields(fresh, old, Object.is) ? old : Object.freeze(fresh);
}

/** A frozen copy of the data in a value, which keeps every part of `previous` that is still the same. */
export function frozen(value: unknown, previous?: unknown, settled = new Map<unknown, unknown>()): unknown {
  if (settled.has(value)) return settled.get(value);
  if (isData(value)) {
    const copy = shallowCopy(value);
    settled.set(value, copy);
    settled.set(value, settle(copy, previous, settled));
    return settled.get(value);
  }
  if (isSame(value, previous)) return previous;
  if (!isCollection(value)) return value;
  if (isSet(value)) return printedLike(value, new Set(value));
  const map = printedLike(value, new Map());
  settled.set(value, map);
  for (const [key, entry] of value) map.set(key, frozen(entry, undefined, settled));
  return map;
}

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
  const result = settle(instance as Data, previous, new Map([[instance, instance]]));
  return result !== instance && mayDifferInside(instance, result) ? Object.freeze(instance) : result;
}
