import { type Data, isObject, isPlain, put } from "./data.js";
import { reasonOf } from "./errors.js";
import { ABSOLUTE_URL, BIGINT, BOOLEAN, DATE, NUMBER, TEXT } from "./scalars.js";
import { ANY, lazy, list, property, type Shape, section, union } from "./shape.js";
import type { Objection } from "./validate.js";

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

const isList = (value: unknown): value is unknown[] | Set<unknown> => Array.isArray(value) || value instanceof Set;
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

const sampleOf = (items: Iterable<unknown>) => Array.from(items).find(isObject);

/** Makes what was read into a new value of the sample's class. */
export function materialize(input: unknown, sample: unknown): unknown {
  if (Array.isArray(input) && isList(sample)) {
    const itemSample = sampleOf(sample);
    const items = input.map((item) => materialize(item, itemSample));
    return sample instanceof Set ? new Set(items) : items;
  }
  if (!isPlain(input) || !isFillable(sample)) return input;
  if (sample instanceof Map) {
    const entrySample = sampleOf(sample.values());
    return new Map(Object.entries(input).map(([key, entry]) => [key, materialize(entry, entrySample)]));
  }
  if (isPlain(sample)) {
    return Object.fromEntries(
      Object.entries(input).map(([name, inner]) => [name, materialize(inner, memberOf(sample, name))]),
    );
  }
  const instance = new (Object.getPrototypeOf(sample).constructor)();
  const [objection] = fill(instance, input);
  if (objection) throw new Error(objection.message);
  return instance;
}

function memberOf(target: Data, name: string): unknown {
  if (target instanceof Map) return target.get(name);
  try {
    return isPlain(target) && !Object.hasOwn(target, name) ? undefined : target[name];
  } catch {
    return undefined;
  }
}

/** Writes one member, and returns how to take it back. */
function write(target: Data, name: string, value: unknown, previous: unknown): () => unknown {
  if (target instanceof Map) {
    const existed = target.has(name);
    target.set(name, value);
    return () => (existed ? target.set(name, previous) : target.delete(name));
  }
  const existed = !isPlain(target) || Object.hasOwn(target, name);
  put(target, name, value);
  return () => (existed ? put(target, name, previous) : delete target[name]);
}

/** Writes what was read into an object: all of it or, if a setter throws or a property is read-only, none. */
export function fill(instance: Data, input: Data): Objection[] {
  const undo: (() => unknown)[] = [];
  const objections: Objection[] = [];

  function fillOne(target: Data, values: Data, path: readonly string[]): void {
    const entrySample = target instanceof Map ? sampleOf(target.values()) : undefined;
    for (const [name, value] of Object.entries(values)) {
      const current = memberOf(target, name);
      try {
        if (isFillable(current) && isPlain(value)) fillOne(current, value, [...path, name]);
        else undo.push(write(target, name, materialize(value, current ?? entrySample), current));
      } catch (error) {
        objections.push({ path: [...path, name], message: reasonOf(error), thrown: true });
      }
    }
  }

  fillOne(instance, input, []);
  for (const takeBack of objections.length ? undo.reverse() : []) {
    try {
      takeBack();
    } catch {
      // A setter that refuses its own earlier value must not keep the others from being restored.
    }
  }
  return objections;
}
