// The first step for every key: drop what a later layer replaces.
import { fitOf, hasKeys, type Saying } from "./saying.js";

/** What still stands of all that the layers say about a key. */
export interface Standing {
  /** Lowest first. */
  readonly kept: readonly Saying[];
  /** The last to write a value, `null` or `[]`. An earlier text is gone, whole. */
  readonly valued: Saying | undefined;
  readonly text: string | undefined;
  /** Those that have keys under them. */
  readonly parents: readonly Saying[];
  readonly isList: boolean;
  /** Whether `{}` makes it a section, with keys or without. */
  readonly isSection: boolean;
  /** Whether a list or a `null` has taken the place of all below it, and so of a default too. */
  readonly isCleared: boolean;
  /** A key with as good a claim as another in the same layer. */
  readonly rival: Saying | undefined;
}

export const NOTHING_SAID: Standing = {
  kept: [],
  valued: undefined,
  text: undefined,
  parents: [],
  isList: false,
  isSection: false,
  isCleared: false,
  rival: undefined,
};

const endsAsSection = (saying: Saying) =>
  hasKeys(saying) && !(typeof saying.node.value === "string" && saying.node.valueLayer === saying.node.topLayer);

/** Whether one layer wrote both keys, and only one of them can count. Sections merge; values and arrays do not. */
export function clash(a: Saying, b: Saying): boolean {
  if (a.node.topLayer !== b.node.topLayer) return false;
  if (!endsAsSection(a) || !endsAsSection(b)) return true;
  // A key beside a text patches a list in that text.
  return (a.node.isList || b.node.isList) && a.node.firstLayer === b.node.firstLayer && !a.holder === !b.holder;
}

/** With Node's habits, a key beside a text is simply the later of the two. */
function withoutClashes(said: readonly Saying[], hasHabits: boolean): [kept: Saying[], rival?: Saying] {
  const ordered = said.toSorted((a, b) => a.node.topLayer - b.node.topLayer);
  if (ordered.every(({ node }, index) => node.topLayer !== ordered[index - 1]?.node.topLayer)) return [ordered];
  const winners: Saying[] = [];
  const rivals: Saying[] = [];
  for (const saying of ordered.toSorted((a, b) => fitOf(a).localeCompare(fitOf(b)) || byName(a, b))) {
    const better = winners.find((other) => (!hasHabits || other.holder === saying.holder) && clash(other, saying));
    if (!better) winners.push(saying);
    else if (fitOf(better) === fitOf(saying) && !(hasHabits && agree(better, saying))) rivals.push(saying);
  }
  // A tie does not matter once a higher layer has overridden both.
  const top = ordered.at(-1)?.node.topLayer;
  const rival = rivals.find((saying) => saying.node.topLayer === top || (saying.node.isList && hasKeys(saying)));
  return [ordered.filter((saying) => winners.includes(saying)), rival];
}

const agree = (a: Saying, b: Saying) => typeof a.node.value === "string" && a.node.value === b.node.value;

function byName(a: Saying | undefined, b: Saying | undefined): number {
  if (!a || !b || a === b) return 0;
  return byName(a.parent, b.parent) || (a.node.folded < b.node.folded ? -1 : Number(a.node.folded > b.node.folded));
}

function sinceReplacement(said: readonly Saying[]): readonly Saying[] {
  const last = said.findLastIndex(({ node }) => node.replacedAt >= 0);
  if (last < 1) return said;
  const floor = (said[last] as Saying).node.replacedAt;
  return said.filter(({ node }, index) => index >= last || node.topLayer > floor);
}

/** With Node's habits `{}` is a section. By .NET's rules it is a `null`, which hides a value. */
export function standingOf(said: readonly Saying[], hasHabits: boolean, isPairs?: (text: string) => boolean): Standing {
  if (!said.length) return NOTHING_SAID;
  const [ordered, rival] = said.length > 1 ? withoutClashes(said, hasHabits) : [said];
  const kept = sinceReplacement(ordered);
  const parents = kept.filter(hasKeys);
  let valued: Saying | undefined;
  let isSection = false;
  let isCleared = false;
  for (const saying of kept) {
    const { node } = saying;
    isCleared ||= node.replacedAt >= 0;
    if (node.value === undefined || (valued && node.valueLayer < valued.node.valueLayer)) continue;
    isSection = node.isOpened ? !node.isList : !!node.isEmptySection && (hasHabits || saying.kind === "resolved");
    if (node.isOpened) continue;
    // JSON text and a record's `a=1` are sections too, and sections merge.
    const text = isSection ? valued?.node.value : undefined;
    if (!text || !(text.trimStart().startsWith("{") || isPairs?.(text))) valued = saying;
  }
  // As in the core, a later value hides an empty list, though not a list's items.
  const valueLayer = valued?.node.valueLayer ?? -1;
  const isList = kept.some((saying) => saying.node.isList && (hasKeys(saying) || saying.node.topLayer >= valueLayer));
  return { kept, valued, text: valued?.node.value ?? undefined, parents, isList, isSection, isCleared, rival };
}

/** The last layer that gave a saying keys. Only `set` can give one key a value and keys at different times. */
export function keysLayerOf({ node }: Saying): number {
  if (node.firstLayer === node.topLayer) return node.topLayer;
  let layer = -1;
  for (const child of node.unsorted()) layer = Math.max(layer, child.topLayer);
  return layer;
}

/** Above 0 if a key's value was written after all the keys under it, below 0 if before some, and 0 if beside them. */
export function ageOfKeys({ kept, valued, parents }: Standing): number {
  const newest = parents.at(-1);
  if (!valued || !newest) return valued ? 1 : -1;
  const order = valued.node.valueLayer - keysLayerOf(newest);
  return order || valued.holder === newest.holder ? order : kept.indexOf(valued) - kept.indexOf(newest);
}

/** The parents that are not older than a text. */
export function parentsSince({ kept, parents }: Standing, text: Saying): Saying[] {
  const { valueLayer } = text.node;
  const isLater = (parent: Saying) => parent.holder === text.holder || kept.indexOf(parent) > kept.indexOf(text);
  return parents.filter((parent) => {
    const layer = keysLayerOf(parent);
    return layer > valueLayer || (layer === valueLayer && isLater(parent));
  });
}

/** The parents, with the keys of an opened text at that text's place among them. A list replaces what is older. */
export function parentsWith(standing: Standing, opened: Saying): Saying[] {
  const later = parentsSince(standing, opened.parent as Saying);
  const earlier = opened.node.isList ? [] : standing.parents.filter((parent) => !later.includes(parent));
  return [...earlier, opened, ...later];
}
