export type Data = Record<string, unknown>;

export const isObject = (value: unknown): value is Data => typeof value === "object" && value !== null;

/** Also true of a plain object from another realm, as under Jest. */
export function isPlain(value: unknown): value is Data {
  if (!isObject(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** A single value in the form that a provider can hand over; `undefined` for anything else. */
export function toScalar(value: unknown): string | number | boolean | bigint | undefined {
  if (typeof value === "string" || typeof value === "number") return value;
  if (typeof value === "boolean" || typeof value === "bigint") return value;
  if (tagOf(value) === "Date") return (value as Date).toJSON() ?? undefined;
  return tagOf(value) === "URL" ? (value as URL).href : undefined;
}

export const own = (data: unknown, name: string): unknown =>
  isObject(data) && Object.hasOwn(data, name) ? data[name] : undefined;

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
  else Object.defineProperty(copy, name, { value: inner, writable: true, enumerable: true, configurable: true });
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
