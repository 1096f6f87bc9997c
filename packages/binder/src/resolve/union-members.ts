import { remembered } from "../data.js";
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

/** A union's members, sorted by what they can read. */
export interface Members {
  readonly scalars: readonly Scalar[];
  readonly sections: readonly Section[];
  readonly lists: readonly List[];
  readonly nullable: boolean;
  readonly takesAnything: boolean;
  readonly keepsText: boolean;
  /** Stands in when no scalar member takes the text, to report what they all expect. */
  readonly noScalar: Scalar;
  /** A section of the one property that is a literal in every section, with the values of them all. */
  readonly tagOnly: Section | undefined;
}

export function choicesOf(shape: Shape | undefined): Scalar["choices"] {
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
  const expected = [...new Set(scalars.map((member) => member.expected))];
  const tag = tagOf(sections);
  const rank = (member: Scalar) => (member.choices ? 0 : member === OTHER_TEXT ? 2 : 1);
  return {
    scalars: scalars.toSorted((a, b) => rank(a) - rank(b)),
    sections,
    lists: all.filter((member) => member.kind === "list"),
    nullable: found.has(NULL),
    takesAnything: found.has(ANY),
    keepsText: all.some((member) => member.kind === "union" && member.keepsText),
    noScalar: { ...TEXT, expected: expected.join(" or "), convert: () => undefined },
    tagOnly: tag && section([tag], "skip"),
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

export const membersOf = (shape: Union): Members => remembered(sorted, shape, () => sortMembers(shape));

/** Whether some member takes a text as it is, so that it cannot stand for something else. */
export const takesText = ({ scalars, keepsText, takesAnything }: Members, text: string): boolean =>
  keepsText || takesAnything || scalars.some((member) => member.convert(text) !== undefined);
