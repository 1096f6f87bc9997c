// Finds every key that spells a name: by case alone ("exact"), or once `_` and `-` are left aside ("loose").
import { type ConfigurationNode, foldKey, joinKey } from "@confstack/core";
import { looseName, looseProperty } from "../describe/names.js";
import type { Property, Section } from "../describe/shape.js";
import {
  asMerged,
  clash,
  type Exclusions,
  MergedNode,
  NO_EXCLUSIONS,
  type Spelling,
  spellingBelow,
} from "./merged-node.js";

type Node = ConfigurationNode;

interface Child {
  readonly folded: string;
  readonly node: Node;
}

const NONE: readonly never[] = [];
const NO_SEPARATED_CHILDREN: ReadonlyMap<string, readonly Child[]> = new Map();
const separatedChildren = new WeakMap<Node, ReadonlyMap<string, readonly Child[]>>();

/** The children with a separator in their names, by loose name. Nodes never change, so each is searched once. */
function separatedChildrenOf(parent: Node): ReadonlyMap<string, readonly Child[]> {
  const known = separatedChildren.get(parent);
  if (known) return known;
  let byLooseName: Map<string, Child[]> | undefined;
  for (const node of parent.children()) {
    if (!/[_-]/.test(node.key)) continue;
    const folded = foldKey(node.key);
    const name = looseName(folded);
    byLooseName ??= new Map();
    const alike = byLooseName.get(name);
    if (alike) alike.push({ folded, node });
    else byLooseName.set(name, [{ folded, node }]);
  }
  separatedChildren.set(parent, byLooseName ?? NO_SEPARATED_CHILDREN);
  return byLooseName ?? NO_SEPARATED_CHILDREN;
}

/** The children that spell a name loosely, and not exactly. */
function looseChildren(parent: Node, folded: string): readonly Child[] {
  const name = looseName(folded);
  const separated = separatedChildrenOf(parent).get(name) ?? NONE;
  if (name === folded) return separated;
  const plain = parent.child(name);
  const others = separated.filter((child) => child.folded !== folded);
  return plain ? [{ folded: name, node: plain }, ...others] : others;
}

type LooseKeys = ReadonlyMap<Property, readonly Node[]>;
const NO_LOOSE_KEYS: LooseKeys = new Map();
const hasSeparatedNames = new WeakMap<Section, boolean>();

/** For each property, the keys that spell it loosely. A key that is one property's exact name fills no other. */
function looseKeys(shape: Section, parent: Node): LooseKeys {
  if (!parent.childCount || !shape.properties.length) return NO_LOOSE_KEYS;
  if (!separatedChildrenOf(parent).size) {
    if (!hasSeparatedNames.has(shape)) {
      hasSeparatedNames.set(
        shape,
        shape.properties.some(({ folded }) => looseName(folded) !== folded),
      );
    }
    if (!hasSeparatedNames.get(shape)) return NO_LOOSE_KEYS;
  }
  const keys = new Map<Property, readonly Node[]>();
  for (const entry of shape.properties) {
    const children = looseChildren(parent, entry.folded);
    if (!children.length || looseProperty(shape, entry.folded) !== entry) continue;
    const nodes = children.filter(({ folded }) => !shape.byFoldedName.has(folded)).map((child) => child.node);
    if (nodes.length) keys.set(entry, nodes);
  }
  return keys;
}

function spellingsBelow(parent: Spelling, exact: Node | undefined, loose: readonly Node[], written?: string) {
  const spellings = loose.map((node) => spellingBelow(parent, node, "1"));
  if (exact) spellings.push(spellingBelow(parent, exact, "0", written));
  return spellings;
}

function mergedKeys(shape: Section, parent: MergedNode): (Node | undefined)[] {
  const loose = new Map(parent.spellings.map(({ node }) => [node, looseKeys(shape, node)]));
  return shape.properties.map((entry) =>
    parent.mergeChildren((spelling) => {
      const { node } = spelling;
      return spellingsBelow(spelling, node.child(entry.folded), loose.get(node)?.get(entry) ?? NONE);
    }),
  );
}

/** What fills each property, in the order of the properties. `key` is the parent's, as for `asMerged`. */
export function keysOfProperties(shape: Section, parent: Node, key: string | undefined): (Node | undefined)[] {
  if (parent instanceof MergedNode) return mergedKeys(shape, parent);
  const { properties, byFoldedName } = shape;
  const keys = properties.map((entry) => parent.child(entry.folded));
  let found = 0;
  for (const node of keys) if (node !== undefined) found++;
  if (found === parent.childCount && byFoldedName.size === properties.length) return keys;

  const loose = looseKeys(shape, parent);
  if (!loose.size) return keys;
  return properties.map((entry, index) => {
    const exact = keys[index];
    const others = loose.get(entry);
    if (!others) return exact;
    if (!exact && others.length === 1) return others[0];
    return asMerged(parent, key).mergeChildren((spelling) => spellingsBelow(spelling, exact, others));
  });
}

/** Whether a child fills a property. A loose name does not if its own layer also has the exact one. */
export function fillsProperty(shape: Section, parent: Node, child: Node): boolean {
  if (!shape.properties.length) return false;
  const folded = foldKey(child.key);
  if (shape.byFoldedName.has(folded)) return true;
  const entry = looseProperty(shape, folded);
  const exact = entry && parent.child(entry.folded);
  return entry !== undefined && !(exact && clash(exact, child));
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
  return children.map((child) => child.node).filter((node) => !isOtherSection(node));
}

/** The keys at a path, in every spelling, as one. */
export function nodeAtPath(top: Node, path: string | undefined, ignore?: Exclusions["ignore"]): Node | undefined {
  let node: Node | undefined = top;
  if (ignore) node = new MergedNode([{ node, key: undefined, rank: "" }], { ...NO_EXCLUSIONS, ignore });
  let key: string | undefined;
  for (const segment of path?.split(":") ?? NONE) {
    if (!node) break;
    const folded = foldKey(segment);
    const exact: Node | undefined = node instanceof MergedNode ? undefined : node.child(folded);
    if (node instanceof MergedNode || looseSegments(node, folded, exact).length) {
      node = asMerged(node, key).mergeChildren((parent) => {
        const child = parent.node.child(folded);
        return spellingsBelow(parent, child, looseSegments(parent.node, folded, child), segment);
      });
    } else node = exact;
    key = joinKey(key, segment);
  }
  return node;
}
