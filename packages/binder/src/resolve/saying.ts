import { type ConfigurationNode, type ConfigurationProvider, joinKey, type LayerKeys } from "@confstack/core";

/** How well a name fits. Where one layer has two for a setting, the lower number wins. */
export const EXACT = 0;
export const LOOSE = 1;
export const IN_TEXT = 2;

/** What one layer says about one key. */
export interface Saying {
  readonly node: ConfigurationNode;
  readonly parent: Saying | undefined;
  readonly fit: number;
  /** The key whose text this came out of, if it did. */
  readonly holder: Saying | undefined;
  /** That of its layer's provider, unless it is of a tree that has been resolved before. */
  readonly kind: ConfigurationProvider["kind"] | "resolved";
  /** The folded names of the children that belong to a longer key of a record, such as a URL. */
  readonly omitted: ReadonlySet<string> | undefined;
}

export const sayingOfLayer = ({ tree, provider }: LayerKeys): Saying => ({
  node: tree,
  parent: undefined,
  fit: EXACT,
  holder: undefined,
  kind: provider ? provider.kind : "resolved",
  omitted: undefined,
});

export function sayingBelow(parent: Saying, node: ConfigurationNode, fit = EXACT): Saying {
  return { node, parent, fit, holder: parent.holder, kind: parent.kind, omitted: undefined };
}

/** The keys in a value's text, as if its layer had written them. */
export function sayingInText(text: Saying, node: ConfigurationNode): Saying {
  return { node, parent: text, fit: IN_TEXT, holder: text.holder ?? text, kind: text.kind, omitted: undefined };
}

export const hasKeys = ({ node, omitted }: Saying): boolean => node.childCount > (omitted?.size ?? 0);

/** A saying's children, in the order of writing or of keys. */
export function keysOf({ node, omitted }: Saying, isSorted = false): Iterable<ConfigurationNode> {
  const children = isSorted ? node.children() : node.unsorted();
  return omitted ? [...children].filter((child) => !omitted.has(child.folded)) : children;
}

/** What some sayings say about one of their children. */
export function sayingsOfChild(parents: readonly Saying[], folded: string): Saying[] {
  return parents.flatMap((parent) => {
    const child = parent.omitted?.has(folded) ? undefined : parent.node.child(folded);
    return child ? sayingBelow(parent, child) : [];
  });
}

/** The full key in its layer or, within a value's text, that value's key. The top has none. */
export function layerKeyOf(saying: Saying): string | undefined {
  const { node, parent } = saying.holder ?? saying;
  return parent && joinKey(layerKeyOf(parent), node.key);
}

/** A digit for each name on the way to a key, so that two spellings compare as text. */
export const fitOf = (saying: Saying | undefined): string => (saying ? fitOf(saying.parent) + saying.fit : "");
