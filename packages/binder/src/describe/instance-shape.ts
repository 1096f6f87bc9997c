import { type Data, isObject, isPlain } from "../data.js";
import { ABSOLUTE_URL, BIGINT, BOOLEAN, DATE, NUMBER, TEXT } from "./scalars.js";
import { ANY, lazy, list, property, type Shape, section, union } from "./shape.js";

/** Whether a value is filled in place, and not replaced. */
export const isFillable = (value: unknown): value is Data =>
  value instanceof Map || Object.prototype.toString.call(value) === "[object Object]";

/** An object's own values and its class's accessors. Nothing else is looked at, so no key leads to a prototype. */
function membersOf(target: Data): Map<string, unknown> {
  const members = new Map<string, unknown>();
  for (let owner = target; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const [name, { get, set }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (members.has(name) || (owner !== target && !get && !set) || (owner !== target && name === "__proto__"))
        continue;
      try {
        const value = target[name];
        if (typeof value !== "function" && (!get || set || isFillable(value))) members.set(name, value);
      } catch {
        // A getter may throw until its setter has been called.
        if (set) members.set(name, undefined);
      }
    }
  }
  return members;
}

/** Items take after the first one of each type. */
function shapeOfItems(items: Iterable<unknown>): Shape {
  const samples = new Map<string, unknown>();
  for (const item of items) if (item !== null && !samples.has(typeof item)) samples.set(typeof item, item);
  return union(Array.from(samples.values(), (sample) => lazy(() => shapeOfValue(sample))));
}

export const isList = (value: unknown): value is unknown[] | Set<unknown> =>
  Array.isArray(value) || value instanceof Set;
const isEmptyObject = (value: unknown) => isPlain(value) && !Object.keys(value).length;

/**
 * The shape that a current value implies. Where it implies none, as `null` and `[]` do, text stays text.
 * `initial` is the value before earlier steps: a `{}` that they filled still takes every key, and a list that they
 * emptied keeps its type.
 */
export function shapeOfValue(value: unknown, initial?: unknown): Shape {
  if (typeof value === "string") return TEXT;
  if (typeof value === "number") return NUMBER;
  if (typeof value === "boolean") return BOOLEAN;
  if (typeof value === "bigint") return BIGINT;
  if (!isObject(value)) return ANY;
  if (value instanceof Date) return DATE;
  if (value instanceof URL) return ABSOLUTE_URL;
  if (isList(value)) return list(shapeOfItems(isList(initial) ? [...value, ...initial] : value), [], true);
  if (!isFillable(value))
    return { ...TEXT, expected: "no value, as this type cannot be bound", convert: () => undefined };
  return lazy(() => {
    const members =
      value instanceof Map ? new Map([...value].filter(([key]) => typeof key === "string")) : membersOf(value);
    const properties = Array.from(members, ([name, member]) =>
      property(name, shapeOfValue(member, isFillable(initial) ? memberOf(initial, name) : undefined)),
    );
    if (value instanceof Map) return section(properties, shapeOfItems(value.values()));
    return section(properties, isEmptyObject(value) || isEmptyObject(initial) ? ANY : undefined);
  });
}

export function memberOf(target: Data, name: string): unknown {
  if (target instanceof Map) return target.get(name);
  try {
    return isPlain(target) && !Object.hasOwn(target, name) ? undefined : target[name];
  } catch {
    return undefined;
  }
}
