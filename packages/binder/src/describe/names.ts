import { foldKey } from "@confstack/core";
import type { PlacedProperty, Section } from "./shape.js";

const SEPARATORS = /[_-]/g;
const MAX_REMEMBERED_NAMES = 1024;

/** A folded segment without `_` and `-`: the form in which `MAX_RETRIES`, `max-retries` and `maxRetries` are equal. */
export const looseName = (folded: string): string => folded.replace(SEPARATORS, "");

const propertiesByLooseName = new WeakMap<Section, Map<string, PlacedProperty>>();

/** The property that a folded segment names once `_` and `-` are left aside. */
export function looseProperty(shape: Section, folded: string): PlacedProperty | undefined {
  let names = propertiesByLooseName.get(shape);
  if (!names) {
    names = new Map(shape.properties.map((entry) => [looseName(entry.folded), entry]));
    propertiesByLooseName.set(shape, names);
  }
  return names.get(looseName(folded));
}

/** The position of the property that a segment, as written, spells exactly or loosely; -1 if it spells none. */
export function positionOf(shape: Section, segment: string): number {
  const { positionsByName, byFoldedName } = shape;
  let position = positionsByName.get(segment);
  if (position === undefined) {
    const folded = foldKey(segment);
    // A key that is one property's exact name fills no other.
    position = (byFoldedName.get(folded) ?? looseProperty(shape, folded))?.position ?? -1;
    if (positionsByName.size < MAX_REMEMBERED_NAMES) positionsByName.set(segment, position);
  }
  return position;
}
