import { flatName } from "@confstack/core";
import type { SchemaPart } from "./parts.js";

export type Named = readonly [name: string, part: SchemaPart];

/** The properties of one part by their flat names, and what else is asked of it at every step of every key. */
export interface NameIndex {
  readonly properties: ReadonlyMap<string, readonly Named[]>;
  /** The lengths of the flat names that begin with each letter. Most variables are turned away by this alone. */
  readonly lengths: ReadonlyMap<string, readonly number[]>;
  readonly entries: SchemaPart | undefined;
  readonly items: SchemaPart | undefined;
  readonly positions: readonly SchemaPart[];
  readonly takesAnything: boolean;
  readonly isList: boolean;
  readonly hasKeys: boolean;
  readonly takesText: boolean;
}

function buildIndex(part: SchemaPart): NameIndex {
  const properties = new Map<string, Named[]>();
  const lengths = new Map<string, number[]>();
  part.properties?.forEach((inner, name) => {
    const flat = flatName(name);
    const known = lengths.get(flat.charAt(0)) ?? [];
    if (flat && !known.includes(flat.length)) lengths.set(flat.charAt(0), known.concat(flat.length));
    const twins = properties.get(flat) ?? [];
    twins.push([name, inner]);
    properties.set(flat, twins);
  });
  const { entries, items, positions, takesAnything, values } = part;
  const isList = !!items || positions.length > 0;
  const hasKeys = properties.size > 0 || !!entries || isList || takesAnything;
  const takesText = values.length > 0 || isList || takesAnything;
  return { properties, lengths, entries, items, positions, takesAnything, isList, hasKeys, takesText };
}

const indexes = new WeakMap<SchemaPart, NameIndex>();

export function indexOf(part: SchemaPart): NameIndex {
  let index = indexes.get(part);
  if (!index) {
    index = buildIndex(part);
    indexes.set(part, index);
  }
  return index;
}

/** The properties whose flat names stand in `letters` at `start`, each with the length of that name. */
export function propertiesAt({ properties, lengths }: NameIndex, letters: string, start: number) {
  const found: { name: string; part: SchemaPart; length: number }[] = [];
  for (const length of lengths.get(letters.charAt(start)) ?? []) {
    const twins = start + length <= letters.length ? properties.get(letters.slice(start, start + length)) : undefined;
    for (const twin of twins ?? []) found.push({ name: twin[0], part: twin[1], length });
  }
  return found;
}
