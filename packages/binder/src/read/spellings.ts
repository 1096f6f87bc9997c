import { type ConfigurationNode, foldKey } from "@confstack/core";
import { looseProperty } from "../describe/names.js";
import type { Property, Section } from "../describe/shape.js";

/** The property that a key fills: by case alone, or else as `MAX_RETRIES` and `max-retries` fill `maxRetries`. */
export function propertyFor(shape: Section, parent: ConfigurationNode, key: string): Property | undefined {
  if (!shape.properties.length) return undefined;
  const folded = foldKey(key);
  return shape.byFoldedName.get(folded) ?? unclaimedProperty(shape, parent, folded);
}

function unclaimedProperty(shape: Section, parent: ConfigurationNode, folded: string): Property | undefined {
  const match = looseProperty(shape, folded);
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
    const match = shape.byFoldedName.has(folded) ? undefined : unclaimedProperty(shape, node, folded);
    if (!match) continue;
    if (!matches.has(match)) matches.set(match, []);
    matches.get(match)?.push(child);
  }
  return matches;
}
