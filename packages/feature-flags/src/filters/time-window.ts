import { type Condition, verdict } from "../evaluation.js";
import { readDate } from "./dates.js";
import { readRecurrence } from "./recurrence.js";
import type { FilterSite } from "./site.js";

export function timeWindow({ name, parameters }: FilterSite): Condition {
  const { Start, End, Recurrence } = parameters?.members("Start", "End", "Recurrence") ?? {};
  const [start, end] = [readDate(Start), readDate(End)];
  const blanks = [Start, End].filter((part) => !part || part.isBlank).length;
  const repeats = Recurrence?.isBlank ? undefined : Recurrence;
  if (repeats && blanks) repeats.fail("needs both Start and End beside it");
  const recurs = repeats && start && end && readRecurrence(repeats, start, end);

  const from = start?.time ?? -Infinity;
  const until = end?.time ?? Infinity;
  if (!repeats && (blanks === 2 || until <= from)) {
    const problem = blanks ? "has neither Start nor End" : "ends before it starts";
    name.warn("DOUBTFUL_FLAG", `the time window ${problem}, so it is never open`);
    const never = verdict(false, "DEFAULT", `the time window ${problem}`, name);
    return () => never;
  }

  const early = verdict(false, "DEFAULT", "the time window has not opened", Start);
  const open = verdict(true, "TARGETING_MATCH", "the time window is open", start ? Start : End);
  const closed = recurs
    ? verdict(false, "DEFAULT", "no occurrence of the time window is open", repeats)
    : verdict(false, "DEFAULT", "the time window has closed", End);
  return (_user, moment) => {
    const now = moment.now();
    if (now < from) return early;
    return now < until || recurs?.(now) ? open : closed;
  };
}
