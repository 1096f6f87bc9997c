// Layers may give one key different forms: a value, a list, a section. The core keeps them all, side by side.
// Where the target takes more than one form, the highest layer decides, and the others are set aside here.
import type { ConfigurationNode } from "@confstack/core";
import { isIndex } from "./key-order.js";
import { hasChildren, partOf } from "./merged-node.js";
import { holdsJsonObject } from "./spread-text.js";

type Node = ConfigurationNode;

/** The forms that a target takes. */
export interface Forms {
  readonly takesValue: boolean;
  readonly takesList: boolean;
  readonly takesSection: boolean;
  /** Whether the key's text is read as a single value, and not as a list or a section written as text. */
  isSingleValue(): boolean;
}

export const ANY_FORM: Forms = { takesValue: true, takesList: true, takesSection: true, isSingleValue: () => true };

const isItem = (child: Node) => isIndex(child.key);
const isNamed = (child: Node) => !isIndex(child.key);

/** For a value from a higher layer than any child. */
function asNewerValue(node: Node, key: string | undefined, forms: Forms): Node {
  if (typeof node.value !== "string") {
    // An empty list clears no items, and null no section, but an empty list does end a section.
    const endsSection = node.isList && forms.takesList && forms.takesSection;
    return endsSection ? partOf(node, key, { isList: true, keepsChild: isItem }) : node;
  }
  if (forms.takesSection && !forms.isSingleValue() && holdsJsonObject(node)) {
    return node.isList ? partOf(node, key, { isList: false, keepsValue: true, keepsChild: isNamed }) : node;
  }
  // A target that takes only sections ignores text.
  if (!forms.takesValue && !forms.takesList) return node;
  return partOf(node, key, { isList: false, keepsValue: true, keepsChild: () => false });
}

/** For a key whose children were written last, by `layer`. */
function asNewerChildren(node: Node, key: string | undefined, forms: Forms, layer: number): Node {
  const children = node.children();
  const newest = children.filter((child) => child.topLayer === layer);
  const hasText = typeof node.value === "string";
  const takesBoth = forms.takesList && forms.takesSection;
  if (!hasText && (!takesBoth || newest.length === children.length) && !node.isList) return node;

  // A record may have numbers among its keys, such as 404, so only an array or a first item makes a list.
  const beginsList = newest.every(isItem) && (newest[0]?.key === "0" || children.every(isItem));
  const isList = takesBoth ? beginsList || (node.isList && newest.some(isItem)) : forms.takesList;
  const hadItems = node.isList || children[0]?.key === "0";
  const isOtherForm = (child: Node) => takesBoth && (isList ? isNamed(child) : hadItems && isItem(child));
  const keepsChild = (child: Node) => child.topLayer === layer || !isOtherForm(child);
  if (!hasText && isList === node.isList && children.every(keepsChild)) return node;

  const keepsValue = hasText && !forms.isSingleValue() && isList !== holdsJsonObject(node);
  // Text replaces the items of lower layers, whatever it is read as.
  const fromLayer = isList && hasText ? node.valueLayer : -1;
  const isArray = isList && (node.isList || !takesBoth || newest[0]?.key === "0");
  return partOf(node, key, { isList: isArray, keepsValue, keepsChild }, fromLayer);
}

/** Whether a key can have forms from several layers. Most have not, and this is quick to tell. */
export const hasSeveralLayers = (node: Node): boolean => node.firstLayer !== node.topLayer && hasChildren(node);

/** A key that has several layers, in the form that its highest layer gave it. `key` is its full key, as for `asMerged`. */
export function withoutOlderForms(node: Node, key: string | undefined, forms: Forms): Node {
  const childLayer = node.children().reduce((layer, child) => Math.max(layer, child.topLayer), -1);
  if (node.valueLayer > childLayer) return asNewerValue(node, key, forms);
  // Within one layer, order cannot decide.
  if (node.valueLayer === childLayer) return node;
  return asNewerChildren(node, key, forms, childLayer);
}
