import { type ConfigurationNode, foldKey } from "@confstack/core";
import { own } from "../data.js";
import { OTHER_TEXT, plainNumber, TEXT } from "../describe/scalars.js";
import {
  ANY,
  type List,
  NULL,
  resolved,
  type Scalar,
  type Section,
  type Shape,
  type Union,
} from "../describe/shape.js";
import { hasSeveralLayers, withoutOlderForms } from "./forms.js";
import { isIndex } from "./key-order.js";
import { hasChildren } from "./merged-node.js";
import { fillsProperty, keysOfProperties } from "./spellings.js";
import { holdsJsonObject, spreadList, spreadSection } from "./spread-text.js";
import { parseJson, parseList } from "./text-nodes.js";
import { choicesOf, type Members, membersOf } from "./union-members.js";

// Looking only this far down to tell members apart keeps recursive unions linear.
const LOOKAHEAD = 3;
const MISFIT = 1000;

/** Prefers a member that loses nothing of the text, so that "007" stays text and "1" is a number before a boolean. */
function scalarFor(scalars: readonly Scalar[], text: string): Scalar | undefined {
  const takers: Scalar[] = [];
  for (const member of scalars) if (member.convert(text) !== undefined) takers.push(member);
  if (takers.length < 2) return takers[0];
  const folded = foldKey(text);
  return takers.find((member) => member !== OTHER_TEXT && foldKey(`${member.convert(text)}`) === folded) ?? takers[0];
}

/** How badly a key fits a shape: much for what would be an error, a little for each key that would go unread. */
function misfit(shape: Shape, node: ConfigurationNode, depth: number): number {
  if (depth === 0) return 0;
  const actual = resolved(shape);
  const text = node.value;
  if (actual.kind === "union") {
    const newest = newestForm(actual, node, undefined);
    return misfit(choose(actual, newest, undefined, depth - 1), newest, depth);
  }
  if (actual.kind === "scalar")
    return typeof text === "string" && actual.convert(plainNumber(text, node.type)) !== undefined ? 0 : MISFIT;
  if (actual.kind === "list") return listMisfit(actual, node, depth);
  return actual.kind === "section" ? sectionMisfit(actual, node, depth) : 0;
}

function listMisfit(shape: List, node: ConfigurationNode, depth: number): number {
  const items = (typeof node.value === "string" ? spreadList(shape, node, node.value) : node)?.children();
  if (!items) return MISFIT;
  const fit = (item: ConfigurationNode, index: number) => misfit(shape.positions[index] ?? shape.item, item, depth - 1);
  const wrongLength = shape.positions.length > 0 && shape.positions.length !== items.length;
  return items.reduce((sum, item, index) => sum + fit(item, index), wrongLength ? MISFIT : 0);
}

function sectionMisfit(shape: Section, written: ConfigurationNode, depth: number): number {
  const node = withKeysOfJson(written);
  let total = typeof node.value === "string" && !hasChildren(node) ? MISFIT : 0;
  const keys = keysOfProperties(shape, node, undefined);
  for (const [index, entry] of shape.properties.entries()) {
    const child = keys[index];
    if (child) total += misfit(entry.shape, child, depth - 1);
    else if (entry.required) total += MISFIT;
  }
  for (const child of node.children()) {
    if (fillsProperty(shape, node, child)) continue;
    total += typeof shape.rest === "object" ? misfit(shape.rest, child, depth - 1) : 1;
  }
  return total;
}

const withKeysOfJson = (node: ConfigurationNode) => (holdsJsonObject(node) && spreadSection(node, node.value)) || node;

function bestFit(members: readonly Shape[], node: ConfigurationNode | undefined, depth: number): Shape | undefined {
  if (members.length < 2 || !node) return members[0];
  const scores = members.map((member) => misfit(member, node, depth));
  return members[scores.indexOf(Math.min(...scores))];
}

function sectionFor(members: Members, node: ConfigurationNode | undefined, base: unknown, depth: number) {
  const { sections, tagOnly } = members;
  const tag = tagOnly?.properties[0];
  if (!tag) return bestFit(sections, node, depth);
  const text = node && keysOfProperties(tagOnly, withKeysOfJson(node), undefined)[0]?.value;
  const value = typeof text === "string" ? (tag.shape as Scalar).convert(text) : own(base, tag.name);
  const match = sections.find((member) => {
    const twin = member.byFoldedName.get(tag.folded);
    if (value === undefined) return typeof text !== "string" && !twin?.required;
    return choicesOf(twin?.shape)?.get(`${value}`) === value;
  });
  // With no member chosen, the tag is the only key that can be judged.
  return match ?? tagOnly;
}

/** The single value that text is read as, if it is not a list or a section written as text. */
function singleValueFor(members: Members, node: ConfigurationNode, text: string): Shape | undefined {
  if (members.keepsText) return TEXT;
  const scalar = scalarFor(members.scalars, plainNumber(text, node.type));
  if (!scalar) return undefined;
  if (members.lists.length && /^\s*\[/.test(text) && parseList(text, 0, "none")) return undefined;
  if (scalar === OTHER_TEXT && members.sections.length && holdsJsonObject(node) && parseJson(text, 0)) return undefined;
  return scalar;
}

/** A key without the forms that a higher layer has overridden. `key` is its full key, as for `asMerged`. */
export function newestForm(shape: Union, node: ConfigurationNode, key: string | undefined): ConfigurationNode {
  if (!hasSeveralLayers(node)) return node;
  const members = membersOf(shape);
  const { lists, sections, scalars, takesAnything } = members;
  const takesList = takesAnything || lists.length > 0;
  const takesSection = takesAnything || sections.length > 0;
  if (!takesList && !takesSection) return node;
  const text = node.value;
  const isSingleValue = () => typeof text === "string" && (takesAnything || !!singleValueFor(members, node, text));
  const takesValue = takesAnything || members.keepsText || scalars.length > 0;
  return withoutOlderForms(node, key, { takesValue, takesList, takesSection, isSingleValue });
}

function memberForText(members: Members, node: ConfigurationNode, text: string, base: unknown, depth: number) {
  const { scalars, lists, sections } = members;
  const single = singleValueFor(members, node, text);
  if (single) return single;
  if (sections.length && holdsJsonObject(node)) return sectionFor(members, node, base, depth);
  if (text === "" && members.nullable && !hasChildren(node)) return NULL;
  if (members.takesAnything && !(lists.length && scalarFor(scalars, text))) return ANY;
  // Other text beside a section is ignored.
  if (sections.length && hasChildren(node) && !(lists.length && scalarFor(scalars, text))) return undefined;
  return bestFit(lists, node, depth) ?? (scalars.length ? members.noScalar : (sections[0] ?? ANY));
}

/** The member of a union that a key, in its newest form, is read as. `base` is what earlier steps put there. */
export function choose(shape: Union, node: ConfigurationNode | undefined, base: unknown, depth = LOOKAHEAD): Shape {
  const members = membersOf(shape);
  const { scalars, lists, nullable, takesAnything } = members;

  if (typeof node?.value === "string") {
    const member = memberForText(members, node, node.value, base, depth);
    if (member) return member;
  } else if (!node || (!hasChildren(node) && !node.isList)) {
    if (node && nullable) return NULL;
    const onlySections = !nullable && !scalars.some((member) => member !== OTHER_TEXT) && !lists.length;
    return ((node || onlySections) && sectionFor(members, node, base, depth)) || members.noScalar;
  }

  const asList = () => bestFit(lists, node, depth);
  const asSection = () => sectionFor(members, node, base, depth);
  const numbered = lists.length > 0 && (node.isList || node.children().every((child) => isIndex(child.key)));
  return (numbered ? asList() : (asSection() ?? asList())) ?? (takesAnything ? ANY : members.noScalar);
}
