import type { SchemaPart } from "@confstack/binder";
import { isObject, own } from "@confstack/binder/internal";
import { type Configuration, joinKey } from "@confstack/core";

/** Stands for any index of a list or key of a record. */
export const ANY_KEY = "*";

export const isList = (part: SchemaPart): boolean => !!part.items || part.positions.length > 0;

/** Whether plain text, and not only JSON, can be its whole value. */
export const takesText = (part: SchemaPart): boolean => part.values.length > 0 || isList(part) || part.takesAnything;

export function isFlag({ values }: SchemaPart): boolean {
  const isBoolean = (choice: unknown) => typeof choice === "boolean";
  return values.length > 0 && values.every(({ type, choices }) => type === "boolean" || choices?.every(isBoolean));
}

/** What a schema takes one level down. */
export function partBelow(part: SchemaPart, name: string): SchemaPart | undefined {
  const property = part.properties?.get(name);
  if (property) return property;
  const item = /^\d+$/.test(name) ? (part.positions[Number(name)] ?? part.items) : undefined;
  return item ?? part.entries ?? (name === ANY_KEY ? part.items : undefined) ?? (part.takesAnything ? part : undefined);
}

export function partAt(root: SchemaPart, path: readonly string[]): SchemaPart | undefined {
  return path.reduce<SchemaPart | undefined>((part, name) => part && partBelow(part, name), root);
}

/** A setting or a section, and the way to it. */
export interface PlacedPart {
  readonly path: readonly string[];
  readonly part: SchemaPart;
}

/** Every part below the root, parents first. With `withItems`, also those in lists and records, under `ANY_KEY`. */
export function listParts(root: SchemaPart, withItems = false): PlacedPart[] {
  const found: PlacedPart[] = [];
  const above = new Set<SchemaPart>();

  function visit(part: SchemaPart, path: readonly string[]): void {
    if (path.length) found.push({ path, part });
    if (above.has(part)) return;
    above.add(part);
    for (const [name, property] of part.properties ?? []) visit(property, [...path, name]);
    for (const item of withItems ? [...part.positions, part.items, part.entries] : []) {
      if (item) visit(item, [...path, ANY_KEY]);
    }
    above.delete(part);
  }

  visit(root, []);
  return found;
}

/** The keys of a configuration that one of an option's stands for. */
export function keysMatching(pattern: string, config: Configuration): string[] {
  const below = (key: string | undefined, name: string) =>
    name === ANY_KEY
      ? (key === undefined ? config : config.getSection(key)).getChildren().map(({ path }) => path)
      : joinKey(key, name);
  return pattern
    .split(":")
    .reduce<(string | undefined)[]>((keys, name) => keys.flatMap((key) => below(key, name)), [undefined]) as string[];
}

/** The paths in some values that one of an option's keys stands for. */
export function pathsMatching(pattern: string, values: readonly unknown[]): string[][] {
  function below([name, ...rest]: readonly string[], holders: readonly unknown[]): string[][] {
    if (name === undefined) return [[]];
    const names = name === ANY_KEY ? new Set(holders.filter(isObject).flatMap(Object.keys)) : [name];
    return [...names].flatMap((each) =>
      below(
        rest,
        holders.map((holder) => own(holder, each)),
      ).map((path) => [each, ...path]),
    );
  }
  return below(pattern.split(":"), values);
}
