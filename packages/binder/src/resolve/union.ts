// The third step: which member of a union a key is read as.
import { foldKey } from "@confstack/core";
import { isPlain, own } from "../data.js";
import { OTHER_TEXT, plainNumber, TEXT } from "../describe/scalars.js";
import { ANY, NULL, type Scalar, type Section, type Shape } from "../describe/shape.js";
import { hasOnlyItems, inNewestForm } from "./forms.js";
import type { Standing } from "./standing.js";
import { holdsJsonObject, looksLikeJsonArray, looksLikePairs } from "./text.js";
import { choicesOf, type Members, takesText } from "./union-members.js";

/** What would be an error counts this much against a member, and a key that would go unread counts 1. */
export const MISFIT = 1000;

/** What choosing needs to know of one key. */
export interface Choice {
  readonly members: Members;
  readonly standing: Standing;
  readonly hasHabits: boolean;
  /** The member that the key's default is of, if it has one. */
  readonly defaultMember: Shape | undefined;
  isValidJson(): boolean;
  /** How badly the key fits a member. */
  misfit(member: Shape): number;
  /** The key as a section of its tag alone. */
  readTag(tagOnly: Section): unknown;
}

/** Prefers a member that loses nothing of the text, so that "007" stays text and "1" is a number before a boolean. */
function scalarFor(scalars: readonly Scalar[], text: string): Scalar | undefined {
  const takers: Scalar[] = [];
  for (const member of scalars) if (member.convert(text) !== undefined) takers.push(member);
  if (takers.length < 2) return takers[0];
  const folded = foldKey(text);
  return takers.find((member) => member !== OTHER_TEXT && foldKey(`${member.convert(text)}`) === folded) ?? takers[0];
}

function bestFit<Member extends Shape>(members: readonly Member[], choice: Choice): Member | undefined {
  if (members.length < 2 || !choice.standing.kept.length) return members[0];
  const scores = members.map((member) => choice.misfit(member));
  const best = members.filter((_, index) => scores[index] === Math.min(...scores));
  return best.find((member) => member === choice.defaultMember) ?? best[0];
}

function sectionWithTag({ sections, tagOnly }: Members, data: unknown): Section | undefined {
  const tag = tagOnly?.properties[0];
  const value = tag && own(data, tag.name);
  if (!tag || value === undefined) return undefined;
  return sections.find((member) => choicesOf(member.byFoldedName.get(tag.folded)?.shape)?.get(`${value}`) === value);
}

function sectionFor(choice: Choice): Section | undefined {
  const { sections, tagOnly } = choice.members;
  const tag = tagOnly?.properties[0];
  if (!tag) return bestFit(sections, choice);
  const tagged = choice.readTag(tagOnly);
  // With no member chosen, the tag is the only key that can be judged.
  if (own(tagged, tag.name) !== undefined) return sectionWithTag(choice.members, tagged) ?? tagOnly;
  // The default gives its tag only to keys that are all its own.
  const needsNoTag = (member: Section) =>
    !member.byFoldedName.get(tag.folded)?.required ||
    (member === choice.defaultMember && choice.misfit(member) % MISFIT === 0);
  return bestFit(sections.filter(needsNoTag), choice) ?? tagOnly;
}

/** The member that a default's list or object is of. */
export function memberOfValue(members: Members, value: unknown): Shape | undefined {
  const { sections, lists, tagOnly, takesAnything } = members;
  const anything = takesAnything ? ANY : undefined;
  if (Array.isArray(value)) {
    return lists.find(({ positions }) => positions.length <= value.length) ?? anything;
  }
  if (!isPlain(value)) return undefined;
  const tagged = tagOnly && sectionWithTag(members, value);
  const misfit = ({ properties, rest }: Section) =>
    properties.filter(({ name, required }) => required && value[name] === undefined).length * MISFIT +
    (typeof rest === "object"
      ? 0
      : Object.keys(value).filter((key) => !properties.some(({ name }) => name === key)).length);
  return tagged ?? sections.toSorted((a, b) => misfit(a) - misfit(b))[0] ?? anything;
}

/** The single value that text is read as, if it is not a list or a section written as text. */
function singleValueFor({ members, standing, isValidJson }: Choice, text: string): Shape | undefined {
  if (members.keepsText) return TEXT;
  const scalar = scalarFor(members.scalars, plainNumber(text, standing.valued?.node.type));
  if (!scalar || (members.lists.length && looksLikeJsonArray(text) && isValidJson())) return undefined;
  if (scalar === OTHER_TEXT && members.sections.length && holdsJsonObject(standing) && isValidJson()) return undefined;
  return scalar;
}

/** A key without the forms that a higher layer has overridden. */
export function newestForm(choice: Choice): Standing {
  const { members, standing } = choice;
  const { lists, sections, scalars, takesAnything } = members;
  const takesList = takesAnything || lists.length > 0;
  const takesSection = takesAnything || sections.length > 0;
  if (!standing.parents.length || (!takesList && !takesSection)) return standing;
  const { text } = standing;
  const isSingleValue = () => text !== undefined && (takesAnything || !!singleValueFor(choice, text));
  const takesValue = takesAnything || members.keepsText || scalars.length > 0;
  const isPairs = choice.hasHabits && !!text && takesPairs(members, text);
  return inNewestForm(standing, { takesValue, takesList, takesSection, isSingleValue, isPairs }, choice.hasHabits);
}

/** Whether `a=1,b=2` can be its entries. */
export const isRecord = ({ properties, rest }: Section): boolean => !properties.length && typeof rest === "object";

/** Whether a union reads text as a record's `a=1,b=2`, which it does if it has no other use for it. */
export const takesPairs = (members: Members, text: string): boolean =>
  members.sections.some(isRecord) && !members.lists.length && looksLikePairs(text) && !takesText(members, text);

function memberForText(choice: Choice, text: string): Shape | undefined {
  const { members, standing } = choice;
  const { scalars, lists, sections } = members;
  const hasKeys = standing.parents.length > 0;
  const single = singleValueFor(choice, text);
  if (single) return single;
  if (sections.length && holdsJsonObject(standing)) return sectionFor(choice);
  if (text === "" && members.nullable && !hasKeys) return NULL;
  const isList = lists.length > 0 && !!scalarFor(scalars, text);
  if (members.takesAnything && !isList) return ANY;
  // Other text beside a section is ignored.
  if (sections.length && hasKeys && !isList) return undefined;
  const record = choice.hasHabits && looksLikePairs(text) ? sections.find(isRecord) : undefined;
  return bestFit(lists, choice) ?? record ?? (scalars.length ? members.noScalar : (sections[0] ?? ANY));
}

/** The member of a union that a key, in its newest form, is read as. */
export function choose(choice: Choice): Shape {
  const { members, standing } = choice;
  const { scalars, lists, sections, nullable, takesAnything } = members;
  const { text, parents, isList } = standing;

  if (text !== undefined) {
    const member = memberForText(choice, text);
    if (member) return member;
  } else if (!parents.length && !isList) {
    const exists = standing.kept.length > 0;
    if (standing.isSection && (sections.length || takesAnything)) return sectionFor(choice) ?? ANY;
    if (exists && nullable) return NULL;
    const onlySections = !nullable && !scalars.some((member) => member !== OTHER_TEXT) && !lists.length;
    return ((exists || onlySections) && sectionFor(choice)) || members.noScalar;
  }

  const numbered = lists.length > 0 && (isList || parents.every(hasOnlyItems));
  const member = numbered ? bestFit(lists, choice) : (sectionFor(choice) ?? bestFit(lists, choice));
  return member ?? (takesAnything ? ANY : members.noScalar);
}
