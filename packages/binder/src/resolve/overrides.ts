// A large record is mostly one file's, with a few entries that later layers change. Only those need working out.
import type { Data } from "../data.js";
import type { Section, Shape } from "../describe/shape.js";
import { type AsWrittenRules, readAsWritten } from "./as-written.js";
import { forEachChild, type Group, isFlat } from "./children.js";
import { forEachEntryIn } from "./record-keys.js";
import type { Saying } from "./saying.js";

/** A record as its lowest layer wrote it, and the entries in which other layers have a say. */
export interface Overridden {
  readonly written: Data;
  readonly overrides: readonly Group[];
}

/** `undefined` unless the lowest layer's entries can all be taken as they are. `entry` is the shape of each. */
export function asOverridden(
  shape: Section,
  entry: Shape,
  parents: readonly Saying[],
  rules: AsWrittenRules,
): Overridden | undefined {
  const [lowest] = parents;
  if (!lowest || parents.length < 2 || shape.properties.length || lowest.omitted || isFlat(lowest)) return undefined;
  const { departures } = rules.tally;
  const written = readAsWritten(shape, lowest.node, rules) as Data | undefined;
  if (!written || rules.tally.departures !== departures) return undefined;
  const overrides: Group[] = [];
  // A key with colons would belong in the middle of the record, beside the entry that has its first part.
  let isInOrder = true;
  forEachChild(parents, { defaults: [], overridesOnly: true }, (group) =>
    forEachEntryIn(entry, group, (override) => {
      isInOrder &&= override.name === group.name;
      overrides.push(override);
    }),
  );
  return isInOrder ? { written, overrides } : undefined;
}
