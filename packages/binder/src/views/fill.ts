import { reasonOf } from "@confstack/core";
import { type Data, isMap, isObject, isPlain, isSet, put } from "../data.js";
import { isFillable, isGetterOnly, isList, memberOf } from "../describe/instance-shape.js";
import type { InputIssue } from "../run-schema.js";

const sampleOf = (items: Iterable<unknown>) => Array.from(items).find(isObject);

/** Makes what was read into a new value of the sample's class. */
export function materialize(input: unknown, sample: unknown): unknown {
  if (Array.isArray(input) && isList(sample)) {
    const itemSample = sampleOf(sample);
    const items = input.map((item) => materialize(item, itemSample));
    return isSet(sample) ? new Set(items) : items;
  }
  if (!isPlain(input) || !isFillable(sample)) return input;
  if (isMap(sample)) {
    const entrySample = sampleOf(sample.values());
    return new Map(Object.entries(input).map(([key, entry]) => [key, materialize(entry, entrySample)]));
  }
  if (isPlain(sample)) {
    return Object.fromEntries(
      Object.entries(input).map(([name, inner]) => [name, materialize(inner, memberOf(sample, name))]),
    );
  }
  const instance = new (Object.getPrototypeOf(sample).constructor)();
  const [issue] = fill(instance, input);
  if (issue) throw new Error(issue.message);
  return instance;
}

function replaceItems(list: unknown[] | Set<unknown>, items: Iterable<unknown>): void {
  if (Array.isArray(list)) {
    list.length = 0;
    for (const item of items) list.push(item);
  } else {
    list.clear();
    for (const item of items) list.add(item);
  }
}

/** Writes one member, and returns how to take it back. */
function write(target: Data, name: string, value: unknown, previous: unknown): () => unknown {
  if (isMap(target)) {
    const existed = target.has(name);
    target.set(name, value);
    return () => (existed ? target.set(name, previous) : target.delete(name));
  }
  if (isList(previous) && isList(value) && isGetterOnly(target, name)) {
    const items = [...previous];
    replaceItems(previous, value);
    return () => replaceItems(previous, items);
  }
  const existed = !isPlain(target) || Object.hasOwn(target, name);
  put(target, name, value);
  return () => (existed ? put(target, name, previous) : delete target[name]);
}

/** Writes what was read into an object: all of it or, if a setter throws or a property is read-only, none. */
export function fill(instance: Data, input: Data): InputIssue[] {
  const undo: (() => unknown)[] = [];
  const issues: InputIssue[] = [];

  function fillOne(target: Data, values: Data, path: readonly string[]): void {
    const entrySample = isMap(target) ? sampleOf(target.values()) : undefined;
    for (const [name, value] of Object.entries(values)) {
      const current = memberOf(target, name);
      try {
        if (isFillable(current) && isPlain(value)) fillOne(current, value, [...path, name]);
        else undo.push(write(target, name, materialize(value, current ?? entrySample), current));
      } catch (error) {
        issues.push({ path: [...path, name], message: reasonOf(error), thrown: true });
      }
    }
  }

  fillOne(instance, input, []);
  for (const takeBack of issues.length ? undo.reverse() : []) {
    try {
      takeBack();
    } catch {
      // A setter that refuses its own earlier value must not keep the others from being restored.
    }
  }
  return issues;
}
