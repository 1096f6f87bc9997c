/** An object or an array, seen by its properties. */
export type Data = Record<string, unknown>;

/** Whether a value is an object or an array. */
export const isObject = (value: unknown): value is Data => typeof value === "object" && value !== null;

// Under Jest, values may come from another realm, with an `Object`, a `Map` and a `Date` of its own.
// So types are told by their tags and by the length of their prototype chains, and not by `instanceof`.

/** Whether a prototype is some realm's `Object.prototype`. */
export const isRootPrototype = (prototype: object): boolean =>
  prototype === Object.prototype ||
  (Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, "isPrototypeOf"));

/** Whether an object is of no class. */
export function isPlain(value: unknown): value is Data {
  if (!isObject(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || isRootPrototype(prototype);
}

/** The built-in type of a value, such as "Date". */
export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

const isTagged = (value: unknown, tag: string) => isObject(value) && Reflect.get(value, Symbol.toStringTag) === tag;

export const isMap = (value: unknown): value is Map<unknown, unknown> => value instanceof Map || isTagged(value, "Map");
export const isSet = (value: unknown): value is Set<unknown> => value instanceof Set || isTagged(value, "Set");

/** A property that is not inherited. */
export const own = (data: unknown, name: string): unknown =>
  isObject(data) && Object.hasOwn(data, name) ? data[name] : undefined;

/** Assigns an own property, also one named `__proto__`. */
export function put(data: Data, name: string, value: unknown): void {
  if (name !== "__proto__") data[name] = value;
  else Object.defineProperty(data, name, { value, writable: true, enumerable: true, configurable: true });
}

/** A copy of an object or array, of the same class, with some properties replaced. */
export function withChanges(data: Data, changes: Iterable<readonly [string, unknown]>): Data {
  const copy = Object.setPrototypeOf(Array.isArray(data) ? [...data] : { ...data }, Object.getPrototypeOf(data));
  for (const [name, value] of changes) put(copy, name, value);
  return copy;
}

/** What a map or a weak map holds for a key, which is made at the first request. */
export function remembered<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => NoInfer<Value>,
): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

/** Whether two values are equal, as data. */
export const isSameData = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) || (isObject(a) && isObject(b) && process.getBuiltinModule("node:util").isDeepStrictEqual(a, b));

/** A single value in the form that a provider can hand over; `undefined` for anything else. */
export function toScalar(value: unknown): string | number | boolean | bigint | undefined {
  if (typeof value === "string" || typeof value === "number") return value;
  if (typeof value === "boolean" || typeof value === "bigint") return value;
  if (tagOf(value) === "Date") return (value as Date).toJSON() ?? undefined;
  return tagOf(value) === "URL" ? (value as URL).href : undefined;
}
