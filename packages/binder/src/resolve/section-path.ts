// Finds the section that is bound, by the same rules as if the top of the configuration were bound.
import { type ConfigurationNode, type ConfigurationSnapshot, createKey, foldKey, joinKey } from "@confstack/core";
import { remembered } from "../data.js";
import { looseName } from "../describe/names.js";
import { openJson } from "./open-text.js";
import { hasKeys, LOOSE, layerKeyOf, type Saying, sayingBelow, sayingOfLayer, sayingsOfChild } from "./saying.js";
import { parentsWith, standingOf } from "./standing.js";

type Node = ConfigurationNode;

/** Gives the text to read for the key that holds it: its own, or a decoy. */
export type TextOf = (holder: string, text: string) => string;

/** Those that give a key its children, with the keys in its text if that is valid JSON. */
export function parentsOf(said: readonly Saying[], textOf?: TextOf): readonly Saying[] {
  const standing = standingOf(said, false);
  const { valued, text, parents } = standing;
  if (!valued || !text || !/^\s*[[{]/.test(text)) return parents;
  const opened = openJson(valued, textOf && !valued.holder ? textOf(layerKeyOf(valued) ?? "", text) : text);
  return opened ? parentsWith(standing, opened) : parents;
}

const separatedChildren = new WeakMap<Node, ReadonlyMap<string, readonly Node[]>>();

/** The children with a separator in their names, by loose name. */
function indexSeparatedChildren(parent: Node): ReadonlyMap<string, readonly Node[]> {
  const index = new Map<string, Node[]>();
  for (const child of parent.unsorted()) {
    if (/[_-]/.test(child.key)) remembered(index, looseName(child.folded), () => []).push(child);
  }
  return index;
}

/** The children that spell a name loosely, and not exactly. */
function looseChildren({ node }: Saying, folded: string): readonly Node[] {
  const name = looseName(folded);
  const separated = remembered(separatedChildren, node, () => indexSeparatedChildren(node)).get(name) ?? [];
  if (name === folded) return separated;
  return [node.child(name) ?? [], separated].flat().filter((child) => child.folded !== folded);
}

/**
 * What one segment of a path names, in every spelling. No schema says that it is a property, so it may as well be a
 * record's key. Two sections that one layer brought in, such as the tenants `big-co` and `bigco`, are therefore two
 * things, and so are 1 and -1.
 */
function sayingsOfSegment(parents: readonly Saying[], segment: string): readonly Saying[] {
  const folded = foldKey(segment);
  const exact = sayingsOfChild(parents, folded);
  if (/^[\d_-]*$/.test(folded)) return exact;
  const loose = parents.flatMap((parent) =>
    looseChildren(parent, folded).map((child) => sayingBelow(parent, child, LOOSE)),
  );
  const isOtherSection = ({ node }: Saying) => {
    const twins = loose.filter((other) => other.node.folded === node.folded);
    return exact.some(hasKeys) && twins.some(hasKeys) && exact[0]?.node.firstLayer === twins[0]?.node.firstLayer;
  };
  return [...exact, ...loose.filter((saying) => !isOtherSection(saying))].sort(
    (a, b) => a.node.firstLayer - b.node.firstLayer,
  );
}

export type Ignore = (key: string) => boolean;

/** A node without the keys that are to be ignored, or `undefined` if it held nothing else. */
function withoutIgnored(node: Node, key: string | undefined, ignore: Ignore): Node | undefined {
  if (key !== undefined && ignore(key)) return undefined;
  const all = [...node.unsorted()];
  const left = all.flatMap((child) => withoutIgnored(child, joinKey(key, child.key), ignore) ?? []);
  if (left.length === all.length && left.every((child, index) => child === all[index])) return node;
  const { key: name, topLayer, value, type, isList, replacedAt } = node;
  if (!left.length && value === undefined && !isList) return undefined;
  return createKey({ key: name, topLayer, value, type, isList, replacedAt }, left);
}

function follow(config: ConfigurationSnapshot, path: string | undefined, ignore?: Ignore, textOf?: TextOf) {
  // An app's own copy of the core may be too old to tell its layers apart.
  const layers = config.layers?.() ?? [{ provider: { name: "" }, tree: config.getNode() as Node }];
  let said: readonly Saying[] = layers.map(sayingOfLayer);
  const isHeard = (saying: Saying) => !!saying.holder || !ignore?.(layerKeyOf(saying) as string);
  for (const segment of path?.split(":") ?? [])
    said = sayingsOfSegment(parentsOf(said, textOf), segment).filter(isHeard);
  if (!ignore) return said;
  return said.flatMap((saying) => {
    const node = saying.holder ? saying.node : withoutIgnored(saying.node, layerKeyOf(saying), ignore);
    return node ? { ...saying, node } : [];
  });
}

// Paths can come from requests, so they must not pile up.
const MAX_REMEMBERED_PATHS = 1024;
const MAX_REMEMBERED_LENGTH = 256;
const sayingsByPath = new WeakMap<ConfigurationSnapshot, Map<string | undefined, readonly Saying[]>>();

/** What the layers say about the key at a path, in every spelling. */
export function sayingsAt(config: ConfigurationSnapshot, path: string | undefined, ignore?: Ignore, textOf?: TextOf) {
  if (ignore || textOf || (path?.length ?? 0) > MAX_REMEMBERED_LENGTH) return follow(config, path, ignore, textOf);
  const known = remembered(sayingsByPath, config, () => new Map());
  if (known.size >= MAX_REMEMBERED_PATHS) known.clear();
  return remembered(known, path, () => follow(config, path));
}
