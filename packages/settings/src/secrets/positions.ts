import { isObject, own, tagOf } from "@confstack/binder/internal";
import type { Position } from "@confstack/options";

export const pathOf = (position: Position | undefined): string[] =>
  position ? [...pathOf(position.parent), position.name] : [];

/** Where each object lies in a published value, as far down as that is a copy: frozen, or a Map. */
export function positionsIn(value: unknown): Map<unknown, Position | undefined> {
  const positions = new Map<unknown, Position | undefined>();
  function visit(part: object, position: Position | undefined): void {
    positions.set(part, position);
    const isMap = tagOf(part) === "Map";
    if (!isMap && !Object.isFrozen(part)) return;
    for (const [name, inner] of isMap ? (part as Map<unknown, unknown>) : Object.entries(part)) {
      if (isObject(inner) && !positions.has(inner)) visit(inner, { name: String(name), parent: position });
    }
  }
  if (isObject(value)) visit(value, undefined);
  return positions;
}

/** The parts that have just the fields of an object. */
export function lookAlikesOf(object: object, parts: Iterable<unknown>): unknown[] {
  const fields = Object.entries(object);
  const hasFields = (part: unknown) => fields.every(([name, value]) => Object.is(own(part, name), value));
  return [...parts].filter((part) => hasFields(part) && Object.keys(part as object).length === fields.length);
}
