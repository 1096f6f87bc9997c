import type { SchemaPart } from "@confstack/binder";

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
