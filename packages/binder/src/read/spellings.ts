// Finds every key that spells a name: by case alone ("exact"), or once `_` and `-` are left aside ("loose").
import { type ConfigurationNode, foldKey } from "@confstack/core";
import { remembered } from "../data.js";
import { looseName, looseProperty, positionOf } from "../describe/names.js";
import type { Section } from "../describe/shape.js";
import { asMerged, clash, MergedNode, type Spelling, spellingBelow } from "./merged-node.js";

type Node = ConfigurationNode;

/** For each property, by its position, the keys that spell it loosely. */
type LooseKeys = readonly (readonly Node[] | undefined)[];

const NONE: readonly never[] = [];
/** Past this many children, it is cheaper to remember a search than to repeat it. Nodes never change. */
const FEW_CHILDREN = 32;

const inKeyOrder = (a: Node, b: Node) => (a.folded < b.folded ? -1 : 1);

function searchLooseKeys(shape: Section, parent: Node): LooseKeys {
  let keys: Node[][] | undefined;
  for (const child of parent.unsorted()) {
    const position = positionOf(shape, child.key);
    if (position < 0 || shape.byFoldedName.has(child.folded)) continue;
    keys ??= new Array(shape.properties.length);
    const others = keys[position];
    if (others) others.push(child);
    else keys[position] = [child];
  }
  return keys ?? NONE;
}

const searches = new WeakMap<Section, WeakMap<Node, LooseKeys>>();

function looseKeys(shape: Section, parent: Node): LooseKeys {
  if (!parent.childCount || !shape.properties.length) return NONE;
  if (parent.childCount <= FEW_CHILDREN) return searchLooseKeys(shape, parent);
  const byParent = remembered(searches, shape, () => new WeakMap());
  return remembered(byParent, parent, () => searchLooseKeys(shape, parent));
}

/** The one key that counts, in the common case that all are single values from different layers. */
function newestValue(exact: Node | undefined, loose: readonly Node[]): Node | undefined {
  let newest = exact;
  if (exact && !isSingleValue(exact)) return undefined;
  for (const node of loose) {
    if (!isSingleValue(node) || node.valueLayer === newest?.valueLayer) return undefined;
    if (!newest || node.valueLayer > newest.valueLayer) newest = node;
  }
  return newest;
}

const isSingleValue = (node: Node) => node.value !== undefined && node.childCount === 0 && !node.isList;

function spellingsBelow(parent: Spelling, exact: Node | undefined, loose: readonly Node[], written?: string) {
  const spellings = (loose.length > 1 ? loose.toSorted(inKeyOrder) : loose).map((node) =>
    spellingBelow(parent, node, "1"),
  );
  if (exact) spellings.push(spellingBelow(parent, exact, "0", written));
  return spellings;
}

function mergedKeys(shape: Section, parent: MergedNode): (Node | undefined)[] {
  const loose = new Map(parent.spellings.map(({ node }) => [node, looseKeys(shape, node)]));
  return shape.properties.map((entry, position) =>
    parent.mergeChildren((spelling) => {
      const { node } = spelling;
      return spellingsBelow(spelling, node.child(entry.folded), loose.get(node)?.[position] ?? NONE);
    }),
  );
}

function mergedKey(parent: Node, key: string | undefined, exact: Node | undefined, loose: readonly Node[]) {
  if (!exact && loose.length === 1) return loose[0];
  return newestValue(exact, loose) ?? asMerged(parent, key).mergeChildren((top) => spellingsBelow(top, exact, loose));
}

/** The child that fills each property, or `undefined` if some property has several. */
function onlyKeys(shape: Section, parent: Node): (Node | undefined)[] | undefined {
  const keys = new Array<Node | undefined>(shape.properties.length);
  for (const child of parent.unsorted()) {
    const position = positionOf(shape, child.key);
    if (position < 0) continue;
    if (keys[position]) return undefined;
    keys[position] = child;
  }
  return keys;
}

/** What fills each property, in the order of the properties. `key` is the parent's, as for `asMerged`. */
export function keysOfProperties(shape: Section, parent: Node, key: string | undefined): readonly (Node | undefined)[] {
  const { properties, byFoldedName } = shape;
  if (!properties.length) return NONE;
  if (parent instanceof MergedNode) return mergedKeys(shape, parent);
  // Properties that differ only in case share their keys.
  const hasTwins = byFoldedName.size < properties.length;
  const only = !hasTwins && parent.childCount <= FEW_CHILDREN && onlyKeys(shape, parent);
  if (only) return only;

  const keys = properties.map(({ folded }) => parent.child(folded));
  if (!hasTwins && keys.filter(Boolean).length === parent.childCount) return keys;
  const loose = looseKeys(shape, parent);
  for (let position = 0; position < loose.length; position++) {
    const others = loose[position];
    if (others) keys[position] = mergedKey(parent, key, keys[position], others);
  }
  return keys;
}

/** Whether a child fills a property. A loose name does not if its own layer also has the exact one. */
export function fillsProperty(shape: Section, parent: Node, child: Node): boolean {
  if (!shape.properties.length) return false;
  const { folded } = child;
  if (shape.byFoldedName.has(folded)) return true;
  const entry = looseProperty(shape, folded);
  const exact = entry && parent.child(entry.folded);
  return entry !== undefined && !(exact && clash(exact, child));
}

const separatedChildren = new WeakMap<Node, ReadonlyMap<string, readonly Node[]>>();

/** The children with a separator in their names, by loose name. */
function indexSeparatedChildren(parent: Node): ReadonlyMap<string, readonly Node[]> {
  const index = new Map<string, Node[]>();
  for (const child of parent.unsorted()) {
    const name = looseName(child.folded);
    if (name !== child.folded) remembered(index, name, () => []).push(child);
  }
  return index;
}

/** The children that spell a name loosely, and not exactly. */
function looseChildren(parent: Node, folded: string): readonly Node[] {
  const name = looseName(folded);
  const separated = remembered(separatedChildren, parent, () => indexSeparatedChildren(parent)).get(name) ?? NONE;
  if (name === folded) return separated;
  return [parent.child(name) ?? [], separated].flat().filter((child) => child.folded !== folded);
}

/**
 * No schema says that a segment of the bound path is a property, so it may as well be a record's key. Two sections
 * that one layer brought in, such as the tenants `big-co` and `bigco`, are therefore two things, and so are 1 and -1.
 */
function looseSegments(parent: Node, folded: string, exact: Node | undefined): readonly Node[] {
  if (parent.childCount === (exact ? 1 : 0)) return NONE;
  const children = looseChildren(parent, folded);
  if (!children.length || /^[\d_-]*$/.test(folded)) return NONE;
  const isOtherSection = (node: Node) => exact?.childCount && node.childCount && exact.firstLayer === node.firstLayer;
  return children.filter((node) => !isOtherSection(node));
}

/** What one segment of a path names, in every spelling. `key` is the parent's full key. */
export function keyOfSegment(parent: Node, key: string | undefined, segment: string): Node | undefined {
  const folded = foldKey(segment);
  if (!(parent instanceof MergedNode)) {
    const exact = parent.child(folded);
    if (!looseSegments(parent, folded, exact).length) return exact;
  }
  return asMerged(parent, key).mergeChildren((spelling) => {
    const exact = spelling.node.child(folded);
    return spellingsBelow(spelling, exact, looseSegments(spelling.node, folded, exact), segment);
  });
}
