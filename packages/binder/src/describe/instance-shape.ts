import { foldKey } from "@confstack/core";
import { type Data, isMap, isObject, isPlain, isRootPrototype, isSet, tagOf } from "../data.js";
import { looseName } from "./names.js";
import { ABSOLUTE_URL, BIGINT, BOOLEAN, DATE, NUMBER, TEXT } from "./scalars.js";
import { ANY, lazy, list, property, type Shape, section, union } from "./shape.js";

/** Whether a value is filled in place, and not replaced. */
export const isFillable = (value: unknown): value is Data =>
  isObject(value) && (tagOf(value) === "Object" || isMap(value));

/** An object's own properties and its class's accessors. Nothing else is looked at, so no key leads to a prototype. */
function descriptorsOf(target: Data): Map<string, PropertyDescriptor> {
  const descriptors = new Map<string, PropertyDescriptor>();
  for (let owner = target; owner && !isRootPrototype(owner); owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner)) {
      const descriptor = Object.getOwnPropertyDescriptor(owner, name) as PropertyDescriptor;
      const counts = owner === target || ((descriptor.get || descriptor.set) && name !== "__proto__");
      if (counts && !descriptors.has(name)) descriptors.set(name, descriptor);
    }
  }
  return descriptors;
}

/** Whether a property has a getter and no setter. */
export function isGetterOnly(target: Data, name: string): boolean {
  for (let owner = target; owner; owner = Object.getPrototypeOf(owner)) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, name);
    if (descriptor) return !!descriptor.get && !descriptor.set;
  }
  return false;
}

/** The members that keys can fill, with their current values. */
function membersOf(target: Data): Map<string, unknown> {
  const descriptors = descriptorsOf(target);
  const accessorNames: string[] = [];
  for (const [name, { get, set }] of descriptors) if (get || set) accessorNames.push(looseName(foldKey(name)));
  const members = new Map<string, unknown>();
  for (const [name, { get, set }] of descriptors) {
    // `_port` beside an accessor `port` is its backing field. Writing that would get round the setter's checks.
    if (!get && !set && name.includes("_") && accessorNames.includes(looseName(foldKey(name)))) continue;
    try {
      const value = target[name];
      if (typeof value === "function") continue;
      // With no setter it must be filled in place, which is no use if the getter hands out copies.
      if (!get || set || isFillable(value) || (isList(value) && value === target[name])) members.set(name, value);
    } catch {
      // A getter may throw until its setter has been called.
      if (set) members.set(name, undefined);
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

const entriesByName = (map: Map<unknown, unknown>) =>
  new Map([...map].filter((entry): entry is [string, unknown] => typeof entry[0] === "string"));

export const isList = (value: unknown): value is unknown[] | Set<unknown> => Array.isArray(value) || isSet(value);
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
  if (tagOf(value) === "Date") return DATE;
  if (tagOf(value) === "URL") return ABSOLUTE_URL;
  if (isList(value)) return list(shapeOfItems(isList(initial) ? [...value, ...initial] : value), [], true);
  if (!isFillable(value))
    return { ...TEXT, expected: "no value, as this type cannot be bound", convert: () => undefined };
  return lazy(() => {
    const members = isMap(value) ? entriesByName(value) : membersOf(value);
    const properties = Array.from(members, ([name, member]) =>
      property(name, shapeOfValue(member, isFillable(initial) ? memberOf(initial, name) : undefined)),
    );
    if (isMap(value)) return section(properties, shapeOfItems(value.values()));
    return section(properties, isEmptyObject(value) || isEmptyObject(initial) ? ANY : undefined);
  });
}

export function memberOf(target: Data, name: string): unknown {
  if (isMap(target)) return target.get(name);
  try {
    return isPlain(target) && !Object.hasOwn(target, name) ? undefined : target[name];
  } catch {
    return undefined;
  }
}
