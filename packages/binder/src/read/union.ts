import { type ConfigurationNode, foldKey } from "@confstack/core";
import { own } from "../data.js";
import { OTHER_TEXT, oneOf, TEXT } from "../describe/scalars.js";
import {
  ANY,
  type List,
  NULL,
  type Property,
  property,
  resolved,
  type Scalar,
  type Section,
  type Shape,
  section,
  type Union,
} from "../describe/shape.js";
import { itemsOfText } from "./list-text.js";
import { type LooseMatches, looseMatches } from "./spellings.js";

/** A union's members, sorted by what they can read. */
interface Members {
  readonly scalars: readonly Scalar[];
  readonly sections: readonly Section[];
  readonly lists: readonly List[];
  readonly nullable: boolean;
  readonly takesAnything: boolean;
  readonly keepsText: boolean;
  /** Stands in when no scalar member takes the text, to report what they all expect. */
  readonly noScalar: Scalar;
  /** A property that is a literal in every section, with the values of them all. */
  readonly tag: Property | undefined;
}

// Looking only this far down to tell members apart keeps recursive unions linear.
const LOOKAHEAD = 3;
const MISFIT = 1000;

function choicesOf(shape: Shape | undefined): Scalar["choices"] {
  const actual = shape && resolved(shape);
  return actual?.kind === "scalar" ? actual.choices : undefined;
}

function tagOf(sections: readonly Section[]): Property | undefined {
  if (sections.length < 2) return undefined;
  for (const { name, folded } of sections[0]?.properties ?? []) {
    const twins = sections.map((member) => member.byFoldedName.get(folded));
    const choices = twins.map((twin) => choicesOf(twin?.shape));
    if (choices.includes(undefined)) continue;
    const all = choices.flatMap((entries) => [...(entries ?? [])]);
    const required = twins.every((twin) => twin?.required);
    if (new Map(all).size === all.length) return property(name, oneOf(new Map(all)), required);
  }
  return undefined;
}

function sortMembers(shape: Union): Members {
  const found = new Set<Shape>([shape]);
  flatten(shape, found);
  const all = [...found];
  const scalars = all.filter((member) => member.kind === "scalar");
  const sections = all.filter((member) => member.kind === "section");
  const rank = (member: Scalar) => (member.choices ? 0 : member === OTHER_TEXT ? 2 : 1);
  return {
    scalars: scalars.toSorted((a, b) => rank(a) - rank(b)),
    sections,
    lists: all.filter((member) => member.kind === "list"),
    nullable: found.has(NULL),
    takesAnything: found.has(ANY),
    keepsText: all.some((member) => member.kind === "union" && member.keepsText),
    noScalar: { ...TEXT, expected: scalars.map((member) => member.expected).join(" or "), convert: () => undefined },
    tag: tagOf(sections),
  };
}

function flatten(shape: Union, found: Set<Shape>): void {
  for (const member of shape.members.map(resolved)) {
    if (found.has(member)) continue;
    found.add(member);
    if (member.kind === "union") flatten(member, found);
  }
}

const sorted = new WeakMap<Union, Members>();

function membersOf(shape: Union): Members {
  let members = sorted.get(shape);
  if (!members) {
    members = sortMembers(shape);
    sorted.set(shape, members);
  }
  return members;
}

/** Prefers a member that loses nothing of the text, so that "007" stays text and "1" is a number before a boolean. */
function scalarFor(scalars: readonly Scalar[], text: string): Scalar | undefined {
  const takers = scalars.filter((member) => member.convert(text) !== undefined);
  if (takers.length < 2) return takers[0];
  const folded = foldKey(text);
  return takers.find((member) => member !== OTHER_TEXT && foldKey(`${member.convert(text)}`) === folded) ?? takers[0];
}

/** How badly a key fits a shape: much for what would be an error, a little for each key that would go unread. */
function misfit(shape: Shape, node: ConfigurationNode, depth: number): number {
  if (depth === 0) return 0;
  const actual = resolved(shape);
  const text = node.value;
  if (actual.kind === "union") return misfit(choose(actual, node, undefined, depth - 1), node, depth);
  if (actual.kind === "scalar") return typeof text === "string" && actual.convert(text) !== undefined ? 0 : MISFIT;
  if (actual.kind === "list") {
    const items = typeof text === "string" ? itemsOfText(text) : node.children();
    if (!items) return MISFIT;
    const fit = (item: ConfigurationNode, index: number) =>
      misfit(actual.positions[index] ?? actual.item, item, depth - 1);
    const wrongLength = actual.positions.length > 0 && actual.positions.length !== items.length;
    return items.reduce((sum, item, index) => sum + fit(item, index), wrongLength ? MISFIT : 0);
  }
  if (actual.kind !== "section") return 0;

  const unread = new Set(node.children());
  let total = typeof text === "string" && !unread.size ? MISFIT : 0;
  let loose: LooseMatches | undefined;
  for (const entry of actual.properties) {
    let child = node.child(entry.folded);
    if (!child) {
      loose ??= looseMatches(actual, node);
      child = loose.get(entry)?.[0];
    }
    if (child) unread.delete(child);
    if (child) total += misfit(entry.shape, child, depth - 1);
    else if (entry.required) total += MISFIT;
  }
  for (const child of unread) total += typeof actual.rest === "object" ? misfit(actual.rest, child, depth - 1) : 1;
  return total;
}

function bestFit(members: readonly Shape[], node: ConfigurationNode | undefined, depth: number): Shape | undefined {
  if (members.length < 2 || !node) return members[0];
  const scores = members.map((member) => misfit(member, node, depth));
  return members[scores.indexOf(Math.min(...scores))];
}

function sectionFor({ sections, tag }: Members, node: ConfigurationNode | undefined, base: unknown, depth: number) {
  if (!tag) return bestFit(sections, node, depth);
  const tagOnly = () => section([tag], "skip");
  const text = (node?.child(tag.folded) ?? looseMatches(tagOnly(), node).get(tag)?.[0])?.value;
  const value = typeof text === "string" ? (tag.shape as Scalar).convert(text) : own(base, tag.name);
  const match = sections.find((member) => {
    const twin = member.byFoldedName.get(tag.folded);
    if (value === undefined) return typeof text !== "string" && !twin?.required;
    return choicesOf(twin?.shape)?.get(`${value}`) === value;
  });
  // With no member chosen, the tag is the only key that can be judged.
  return match ?? tagOnly();
}

/** The member of a union that a key is read as. `base` is what earlier steps put there. */
export function choose(shape: Union, node: ConfigurationNode | undefined, base: unknown, depth = LOOKAHEAD): Shape {
  const members = membersOf(shape);
  const { scalars, lists, nullable, takesAnything } = members;
  const text = node?.value;
  const children = node?.children() ?? [];

  if (typeof text === "string") {
    if (members.keepsText) return TEXT;
    const scalar = scalarFor(scalars, text);
    if (lists.length && scalar && /^\s*\[/.test(text) && itemsOfText(text)) return bestFit(lists, node, depth) as Shape;
    if (scalar) return scalar;
    if (text === "" && nullable && !children.length) return NULL;
    if (takesAnything) return ANY;
    if (!children.length || !members.sections.length) {
      return bestFit(lists, node, depth) ?? (scalars.length ? members.noScalar : (members.sections[0] ?? ANY));
    }
  } else if (!children.length && !node?.isList) {
    if (node && nullable) return NULL;
    const onlySections = !nullable && !scalars.some((member) => member !== OTHER_TEXT) && !lists.length;
    return ((node || onlySections) && sectionFor(members, node, base, depth)) || members.noScalar;
  }

  const numbered = node?.isList || children.every((child) => /^\d+$/.test(child.key));
  const asList = () => bestFit(lists, node, depth);
  const asSection = () => sectionFor(members, node, base, depth);
  return (numbered ? (asList() ?? asSection()) : (asSection() ?? asList())) ?? (takesAnything ? ANY : members.noScalar);
}
