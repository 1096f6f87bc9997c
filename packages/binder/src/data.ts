export type Data = Record<string, unknown>;

export const isObject = (value: unknown): value is Data => typeof value === "object" && value !== null;

export const isPlain = (value: unknown): value is Data =>
  isObject(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value));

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
