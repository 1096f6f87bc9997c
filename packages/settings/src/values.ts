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

/** The object that holds the last step of a path, if the way to it is all own properties. */
export function holderAt(top: unknown, path: readonly string[]): Data | undefined {
  let holder = top;
  for (const name of path.slice(0, -1)) {
    holder = isObject(holder) && Object.hasOwn(holder, name) ? holder[name] : undefined;
  }
  return isObject(holder) ? holder : undefined;
}

/** Assigns an own property, also one named `__proto__`. */
export function put(holder: Data, name: string, value: unknown): void {
  Object.defineProperty(holder, name, { value, writable: true, enumerable: true, configurable: true });
}
