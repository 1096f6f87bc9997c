import { type Data, isObject, isRootPrototype, tagOf } from "@confstack/binder/internal";

/** A value's prototypes, short of `Object.prototype`. */
export function prototypesOf(value: object): object[] {
  const prototype = Object.getPrototypeOf(value);
  return !prototype || isRootPrototype(prototype) ? [] : [prototype, ...prototypesOf(prototype)];
}

/** Whether a copy is as good as the original: an array, a plain object, or an instance of a class with only fields. */
export function isData(value: unknown): value is Data {
  if (!isObject(value)) return false;
  // Of an array's possible prototypes, only `Array.prototype` is an array itself.
  if (Array.isArray(value)) return Array.isArray(Object.getPrototypeOf(value));
  if (Object.getPrototypeOf(value) === Object.prototype) return true;
  return prototypesOf(value).every((owner) => Reflect.ownKeys(owner).map(String).join() === "constructor");
}

export const isSet = (value: unknown): value is Set<unknown> => tagOf(value) === "Set";

/** A `Map` or a `Set`, and of no subclass. */
export const isCollection = (value: unknown): value is Map<unknown, unknown> | Set<unknown> =>
  isObject(value) && (isSet(value) || tagOf(value) === "Map") && prototypesOf(value).length === 1;
