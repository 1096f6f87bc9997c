// The last step: what is left is grouped by the schema's names.
// A key spells a name by case alone ("exact"), or once `_` and `-` are left aside ("loose").
import { type ConfigurationNode, flatName, foldKey } from "@confstack/core";
import { remembered } from "../data.js";
import { positionOf } from "../describe/names.js";
import type { PlacedProperty, Section } from "../describe/shape.js";
import { inKeyOrder } from "./key-order.js";
import { EXACT, keysOf, LOOSE, type Saying, sayingBelow, sayingsOfChild } from "./saying.js";
import { clash } from "./standing.js";

type Node = ConfigurationNode;

/** Past this many children, it is cheaper to remember a search than to repeat it. Nodes never change. */
const FEW_CHILDREN = 32;

const searches = new WeakMap<Section, WeakMap<Node, readonly Node[]>>();

/** The children that may spell a property. */
function candidatesOf(shape: Section, parent: Saying): Iterable<Node> {
  if (parent.node.childCount <= FEW_CHILDREN || parent.omitted) return keysOf(parent);
  const byParent = remembered(searches, shape, () => new WeakMap());
  return remembered(byParent, parent.node, () => [...keysOf(parent)].filter(({ key }) => positionOf(shape, key) >= 0));
}

const isExact = ({ name, folded }: PlacedProperty, { key }: Node) => name === key || folded === foldKey(key);

/** What the layers say about each property, in the order of the properties. */
export function sayingsOfProperties(shape: Section, parents: readonly Saying[]): (Saying[] | undefined)[] {
  const { properties, byFoldedName } = shape;
  const said = new Array<Saying[] | undefined>(properties.length);
  for (const parent of parents) {
    for (const child of candidatesOf(shape, parent)) {
      const position = positionOf(shape, child.key);
      if (position < 0) continue;
      const saying = sayingBelow(parent, child, isExact(properties[position] as PlacedProperty, child) ? EXACT : LOOSE);
      const earlier = said[position];
      if (earlier) earlier.push(saying);
      else said[position] = [saying];
    }
  }
  // Properties that differ only in case share their keys.
  if (byFoldedName.size === properties.length) return said;
  return properties.map(({ folded }) => said[(byFoldedName.get(folded) as PlacedProperty).position]);
}

/** Whether a child fills a property. A loose name does not if its own layer also has the exact one. */
export function fillsProperty(shape: Section, parent: Saying, child: Node): boolean {
  const property = shape.properties.length ? shape.properties[positionOf(shape, child.key)] : undefined;
  if (!property) return false;
  const exact = isExact(property, child) ? undefined : parent.node.child(property.folded);
  return !(exact && clash(sayingBelow(parent, exact), sayingBelow(parent, child)));
}

/** One key of a record, or one item of a list. */
export interface Group {
  /** As the lowest layer spells it, so that a variable does not rename a record's key. */
  readonly name: string;
  readonly said: Saying[];
  /** The entries that a flat name spells, if they are more than one. */
  readonly spelled?: readonly string[];
}

export const isFlat = ({ kind, holder }: Saying) => !!kind && !holder;

/** A name without case, and without the separators between its words. `_id` is not `id`. */
const spellingOf = (name: string) => (/^[_.-]/.test(name) ? foldKey(name) : flatName(name));

/** Finds the entries that a flat name such as NEW_SEARCH spells: `newSearch`, `new-search`. */
function entrySpeller(parents: readonly Saying[], defaults: readonly string[]) {
  const nested = parents.filter((parent) => !isFlat(parent));
  /** Names by their folds, by flat name. Made when a name first spells no entry exactly. */
  const entries = new Map<string, Map<string, string>>();
  const flatParents = parents.filter(isFlat);
  let indexed = -1;

  function index(names: Iterable<string>, isFlatLayer: boolean): void {
    const added = new Set<string>();
    for (const name of names) {
      const flat = spellingOf(name);
      // A flat layer's name is an entry of its own only if it spells none.
      if (isFlatLayer && entries.has(flat) && !added.has(flat)) continue;
      added.add(flat);
      const twins = remembered(entries, flat, () => new Map());
      if (!twins.has(foldKey(name))) twins.set(foldKey(name), name);
    }
  }
  const namesIn = (parent: Saying) => Array.from(keysOf(parent), ({ key }) => key);

  return (parent: Saying, { key, folded }: Node): string[] => {
    const exact = nested.find((other) => other.node.child(folded))?.node.child(folded);
    // 1.0 is not 10.
    if (exact || /^[\d_.-]*$/.test(key)) return [exact?.key ?? key];
    if (indexed < 0) index([...defaults, ...nested.flatMap(namesIn)], false);
    for (indexed = Math.max(indexed, 0); flatParents[indexed] !== parent; indexed++) {
      index(namesIn(flatParents[indexed] as Saying), true);
    }
    const twins = entries.get(spellingOf(key));
    return twins && !twins.has(folded) ? [...twins.values()] : [twins?.get(folded) ?? key];
  };
}

/** How a section's or a list's children are grouped. */
export interface Grouping {
  /** Leaves out the keys that fill its properties. */
  readonly section?: Section;
  /** For Node's habits: the entries of the default. The order is then that of writing, and not that of keys. */
  readonly defaults?: readonly string[];
  /** Leaves out the names that only the lowest parent has. */
  readonly overridesOnly?: boolean;
}

/** Calls `visit` for each name under some sayings. */
export function forEachChild(parents: readonly Saying[], grouping: Grouping, visit: (group: Group) => void): void {
  const { section, defaults, overridesOnly } = grouping;
  const isLeftOut = (parent: Saying, child: Node) => !!section && fillsProperty(section, parent, child);
  const [only] = parents;
  if (only && parents.length === 1 && !defaults?.length) {
    for (const child of keysOf(only, !defaults)) {
      if (!isLeftOut(only, child)) visit({ name: child.key, said: [sayingBelow(only, child)] });
    }
    return;
  }
  const groups = new Map<string, Group>();
  const spell = defaults && entrySpeller(parents, defaults);
  for (const parent of overridesOnly ? parents.slice(1) : parents) {
    for (const child of keysOf(parent)) {
      if (isLeftOut(parent, child)) continue;
      const spelled = spell && isFlat(parent) ? spell(parent, child) : undefined;
      const name = (spelled?.length === 1 && spelled[0]) || child.key;
      const folded = foldKey(name);
      const saying = sayingBelow(parent, child, folded === child.folded ? EXACT : LOOSE);
      let group = groups.get(folded);
      if (!group) {
        const said = overridesOnly ? sayingsOfChild(parents.slice(0, 1), folded) : [];
        const isAmbiguous = spelled && spelled.length > 1;
        group = { name: said[0]?.node.key ?? name, said, spelled: isAmbiguous ? spelled : undefined };
        groups.set(folded, group);
      }
      group.said.push(saying);
    }
  }
  for (const group of defaults ? groups.values() : inKeyOrder(groups)) visit(group);
}
