import { type Data, isObject, put } from "@confstack/binder/internal";
import { isCollection, isData, isSet } from "./kinds.js";

const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** Gives a copy the original's own way of being printed, which may be what masks its secrets. */
export function printedLike<Copy extends object>(original: object, copy: Copy): Copy {
  const descriptor = INSPECT in original && Object.getOwnPropertyDescriptor(original, INSPECT);
  if (!descriptor) return copy;
  const { value: inspect } = descriptor;
  // The settings' hook finds the secrets by the original's place.
  function value(this: unknown, depth: unknown, options: unknown, inspectOther: unknown) {
    return inspect.call(this, depth, options, inspectOther, original);
  }
  const own = typeof inspect === "function" ? { value } : {};
  return Object.defineProperty(copy, INSPECT, { ...descriptor, ...own, configurable: true });
}

/** An array with a value's items, or an object of its class with only the fields that have symbols for names. */
export function startCopy(data: Data): Data {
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
export function fillCopy(copy: Data, original: Data, map: (value: object, name: string) => unknown): Data {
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
export function mapFields(target: Data, map: (value: object, name: string) => unknown): void {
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
