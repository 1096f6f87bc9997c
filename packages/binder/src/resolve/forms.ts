// Layers may give one key different forms: a value, a list, a section.
// Where the target takes more than one, the highest layer decides, and the others are set aside here.
import { isIndex } from "./key-order.js";
import { keysOf, type Saying } from "./saying.js";
import { ageOfKeys, parentsSince, type Standing } from "./standing.js";
import { holdsJsonObject } from "./text.js";

/** The forms that a target takes. */
export interface Forms {
  readonly takesValue: boolean;
  readonly takesList: boolean;
  readonly takesSection: boolean;
  /** Whether the key's text is read as a single value, and not as a list or a section written as text. */
  isSingleValue(): boolean;
  /** Whether the key's text is a record's `a=1,b=2`. */
  readonly isPairs?: boolean;
}

export const ANY_FORM: Forms = { takesValue: true, takesList: true, takesSection: true, isSingleValue: () => true };

export function hasOnlyItems(saying: Saying): boolean {
  for (const child of keysOf(saying)) if (!isIndex(child.key)) return false;
  return true;
}

type Form = "list" | "section" | undefined;

/** A record may have numbers among its keys, such as 404. So numbers without a 0 take the form of what they patch. */
function formsOf(parents: readonly Saying[], first: Form): Form[] {
  let form = first;
  return parents.map((parent) => {
    if (parent.node.isList) form = "list";
    else if (!hasOnlyItems(parent)) form = "section";
    else if (parent.node.child("0")) form = "list";
    return form;
  });
}

/** The parents of one form. With Node's habits, one of the other form ends all before it. */
function inForm(standing: Standing, form: Form, forms: readonly Form[], hasHabits: boolean): Standing {
  const fits = (other: Form) => other === form || other === undefined;
  const start = hasHabits ? forms.findLastIndex((other) => !fits(other)) + 1 : 0;
  const parents = standing.parents.filter((_, index) => index >= start && fits(forms[index]));
  return { ...standing, parents, isList: form === "list", isCleared: standing.isCleared || start > 0 };
}

const withoutText = (standing: Standing): Standing => ({ ...standing, valued: undefined, text: undefined });

const holdsSection = (standing: Standing, takes: Forms) =>
  !!takes.isPairs || (holdsJsonObject(standing) && !takes.isSingleValue());

function asNewerValue(standing: Standing, takes: Forms, hasHabits: boolean): Standing {
  const { valued, text, parents, isSection } = standing;
  const takesBoth = takes.takesList && takes.takesSection;
  const only = (form: Form) => inForm(standing, form, formsOf(parents, undefined), hasHabits);
  if (text === undefined) {
    // An empty list clears no items, and null no section, but each empty form ends the other.
    if (takesBoth && valued?.node.isList) return only("list");
    return takesBoth && isSection ? only("section") : standing;
  }
  if (takes.takesSection && holdsSection(standing, takes)) return only("section");
  // A target that takes only sections ignores text.
  if (!takes.takesValue && !takes.takesList) return standing;
  return { ...standing, parents: [], isList: false };
}

function asNewerKeys(standing: Standing, takes: Forms, hasHabits: boolean): Standing {
  const { valued, text } = standing;
  const isSectionText = holdsSection(standing, takes);
  const forms = formsOf(standing.parents, isSectionText ? "section" : undefined);
  const takesBoth = takes.takesList && takes.takesSection;
  const isList = takesBoth ? forms.at(-1) !== "section" : takes.takesList;
  const newest = takesBoth ? inForm(standing, forms.at(-1), forms, hasHabits) : { ...standing, isList };
  if (!valued || text === undefined) return { ...newest, isSection: false };

  const keepsText = !takes.isSingleValue() && isList !== isSectionText;
  if (keepsText) return newest;
  // Text replaces the items of lower layers, whatever it is read as, and with Node's habits their other keys too.
  const isEnd = isList || (hasHabits && (takes.takesValue || takes.takesList));
  return withoutText(isEnd ? { ...newest, parents: parentsSince(newest, valued), isCleared: true } : newest);
}

/** A key in the form that its highest layer gave it. */
export function inNewestForm(standing: Standing, takes: Forms, hasHabits: boolean): Standing {
  const { kept, parents } = standing;
  const only = kept.length === 1 ? kept[0]?.node : undefined;
  if (!parents.length || (only && only.firstLayer === only.topLayer)) return standing;
  const age = ageOfKeys(standing);
  // Within one layer, order cannot decide.
  if (age === 0) return standing;
  return age > 0 ? asNewerValue(standing, takes, hasHabits) : asNewerKeys(standing, takes, hasHabits);
}
