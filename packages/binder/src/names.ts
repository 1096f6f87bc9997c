import { type ConfigurationNode, foldKey } from "@confstack/core";
import type { Property, Section } from "./shape.js";

const SEPARATORS = /[_-]/g;
const looseNames = new WeakMap<Section, Map<string, Property>>();

function byLooseName(shape: Section): Map<string, Property> {
  let names = looseNames.get(shape);
  if (!names) {
    names = new Map(shape.properties.map((entry) => [entry.folded.replace(SEPARATORS, ""), entry]));
    looseNames.set(shape, names);
  }
  return names;
}

/** The property that a key fills: by case alone, or else as `MAX_RETRIES` and `max-retries` fill `maxRetries`. */
export function propertyFor(shape: Section, parent: ConfigurationNode, key: string): Property | undefined {
  if (!shape.properties.length) return undefined;
  const folded = foldKey(key);
  return shape.byFoldedName.get(folded) ?? looseProperty(shape, parent, folded);
}

function looseProperty(shape: Section, parent: ConfigurationNode, folded: string): Property | undefined {
  const match = byLooseName(shape).get(folded.replace(SEPARATORS, ""));
  return match && !parent.child(match.folded) ? match : undefined;
}

export type LooseMatches = ReadonlyMap<Property, readonly ConfigurationNode[]>;
const NO_MATCHES: LooseMatches = new Map();

/** For each property that no key matches by case alone, the keys that match once `_` and `-` are set aside. */
export function looseMatches(shape: Section, node: ConfigurationNode | undefined): LooseMatches {
  if (!node) return NO_MATCHES;
  const children = node.children();
  let exact = 0;
  for (const folded of shape.byFoldedName.keys()) if (node.child(folded)) exact++;
  if (exact === children.length) return NO_MATCHES;

  const matches = new Map<Property, ConfigurationNode[]>();
  for (const child of children) {
    const folded = foldKey(child.key);
    const match = shape.byFoldedName.has(folded) ? undefined : looseProperty(shape, node, folded);
    if (!match) continue;
    if (!matches.has(match)) matches.set(match, []);
    matches.get(match)?.push(child);
  }
  return matches;
}
