import { type ConfigurationNode, flatName, foldKey } from "@confstack/core";
import { remembered } from "../data.js";
import { positionOf } from "../describe/names.js";
import { factsOf, resolved, type Section, type Shape } from "../describe/shape.js";
import { readAsWritten } from "./as-written.js";
import { isIndex } from "./key-order.js";
import { createTally, type KnownValues } from "./known.js";
import { membersOf } from "./union-members.js";

const flatNames = new WeakMap<Section, readonly string[]>();

/** Whether a key may be a flat name for a property, or the start of one. */
function mayNameProperty(shape: Section, key: string): boolean {
  if (!shape.properties.length) return false;
  const flat = flatName(key);
  const names = remembered(flatNames, shape, () => shape.properties.map(({ name }) => flatName(name)));
  return names.some((name) => flat.startsWith(name) || name.startsWith(flat));
}

/** As `isNamedExactly`, for one key of a section. At the top, a key that is like no property's name is left alone. */
function isChildNamedExactly(shape: Section, child: ConfigurationNode, isTop = false): boolean {
  const { key } = child;
  const property = shape.properties.length ? shape.properties[positionOf(shape, key)] : undefined;
  if (property)
    return (property.name === key || property.folded === foldKey(key)) && isNamedExactly(property.shape, child);
  if (mayNameProperty(shape, key)) return false;
  if (typeof shape.rest !== "object" || isTop) return isTop;
  // "acme_quota": null may be meant for the quota of acme.
  const isBareNull = child.value === null && !child.isEmptySection && !child.isList;
  return !(isBareNull && /[_.-]/.test(key)) && isNamedExactly(shape.rest, child);
}

/**
 * Whether every key under a node is written just as a shape has it, letter case aside, and no text stands for a list
 * or a section. Most of a large file is, and then there is no need to search for what each key names.
 */
export function isNamedExactly(noted: Shape, node: ConfigurationNode): boolean {
  const shape = resolved(noted);
  if (shape.kind === "any") return true;
  const hasText = typeof node.value === "string";
  if (shape.kind === "union") {
    const { sections, lists, takesAnything } = membersOf(shape);
    const structures = [...sections, ...lists];
    if (hasText) return !structures.length && !node.childCount;
    return (
      !node.childCount ||
      (structures.length ? structures.some((member) => isNamedExactly(member, node)) : takesAnything)
    );
  }
  if (shape.kind !== "section" && shape.kind !== "list") return !node.childCount;
  if (hasText) return false;
  for (const child of node.unsorted()) {
    if (shape.kind === "section") {
      if (!isChildNamedExactly(shape, child)) return false;
    } else if (!isIndex(child.key) || !isNamedExactly(shape.positions[Number(child.key)] ?? shape.item, child))
      return false;
  }
  return true;
}

/** Whether a top-level key, and all under it, is named exactly, or is none of a schema's. */
export function keepsNames(whole: Shape, node: ConfigurationNode, known: KnownValues): boolean {
  const top = resolved(whole);
  if (top.kind !== "section") return top.kind === "any";
  // What can be read as it is written is named exactly, and the resolver then finds its value ready.
  const property = node.childCount && !factsOf(whole).transforms ? top.byFoldedName.get(node.folded) : undefined;
  const rules = { tally: createTally(), hasDefaults: true, keepsOrder: true, known };
  return (property && readAsWritten(property.noted, node, rules) !== undefined) || isChildNamedExactly(top, node, true);
}
