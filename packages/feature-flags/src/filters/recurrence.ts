import type { Part } from "../part.js";
import { DAY, type Instant, readDate, WEEKDAYS } from "./dates.js";

const LONGEST_WINDOW = 3650 * DAY;

/** Occurrences begin at `origin`, plus any number of periods, plus each offset. */
interface Pattern {
  readonly origin: number;
  readonly period: number;
  readonly offsets: readonly number[];
}

const readCount = (part: Part | undefined) =>
  part?.number("a whole number from 1", (number) => Number.isInteger(number) && number >= 1);

function readPattern(pattern: Part, start: Instant): Pattern | undefined {
  const { Type, Interval, DaysOfWeek, FirstDayOfWeek } = pattern.members(
    "Type",
    "Interval",
    "DaysOfWeek",
    "FirstDayOfWeek",
  );
  const interval = readCount(Interval) ?? 1;
  const firstDay = WEEKDAYS.indexOf(FirstDayOfWeek?.choice(...WEEKDAYS) ?? "Sunday");
  const days = (DaysOfWeek?.items() ?? []).flatMap((day) => day.choice(...WEEKDAYS) ?? []);
  if (Type?.choice("Daily", "Weekly") !== "Weekly") {
    if (days.length) DaysOfWeek?.warn("DOUBTFUL_FLAG", 'is ignored unless Type is "Weekly"');
    return { origin: start.time, period: interval * DAY, offsets: [0] };
  }
  if (!DaysOfWeek) return pattern.lacks("DaysOfWeek");
  const offsetOf = (weekday: number) => ((weekday - firstDay + 7) % 7) * DAY;
  const offsets = [...new Set(days)].map((day) => offsetOf(WEEKDAYS.indexOf(day))).sort((a, b) => a - b);
  if (!offsets.includes(offsetOf(start.weekday))) {
    return DaysOfWeek.fail(`must include ${WEEKDAYS[start.weekday]}, the day of Start`);
  }
  return { origin: start.time - offsetOf(start.weekday), period: interval * 7 * DAY, offsets };
}

function readRange(range: Part, start: Instant): { lastStart: number; count: number } {
  const { Type, EndDate, NumberOfOccurrences } = range.members("Type", "EndDate", "NumberOfOccurrences");
  const type = Type?.choice("NoEnd", "EndDate", "Numbered");
  if (type !== "EndDate") EndDate?.warn("DOUBTFUL_FLAG", 'is ignored unless Type is "EndDate"');
  if (type !== "Numbered") NumberOfOccurrences?.warn("DOUBTFUL_FLAG", 'is ignored unless Type is "Numbered"');
  const lastStart = (type === "EndDate" ? readDate(EndDate)?.time : undefined) ?? Infinity;
  if (lastStart < start.time) EndDate?.fail("is before Start");
  return { lastStart, count: (type === "Numbered" ? readCount(NumberOfOccurrences) : undefined) ?? Infinity };
}

/** Returns whether a time, from `start` on, is in some occurrence of a window. */
export function readRecurrence(recurrence: Part, start: Instant, end: Instant): ((now: number) => boolean) | undefined {
  const { Pattern, Range } = recurrence.members("Pattern", "Range");
  if (!Pattern) return recurrence.lacks("Pattern");
  if (!Range) return recurrence.lacks("Range", '. For no end, write { "Type": "NoEnd" }');
  const pattern = readPattern(Pattern, start);
  const { lastStart, count } = readRange(Range, start);
  if (!pattern) return undefined;

  const { origin, period, offsets } = pattern;
  const duration = end.time - start.time;
  const gaps = offsets.map((offset, index) => (offsets[index + 1] ?? period + (offsets[0] as number)) - offset);
  if (duration <= 0) return recurrence.fail("needs an End that is after Start");
  if (duration >= LONGEST_WINDOW) return recurrence.fail("needs a window shorter than ten years");
  if (duration > Math.min(...gaps)) return recurrence.fail("repeats before its window, from Start to End, is over");

  const beforeStart = offsets.indexOf(start.time - origin);
  return (now) => {
    const periods = Math.floor((now - origin) / period);
    const begunInPeriod = offsets.findLastIndex((offset) => origin + periods * period + offset <= now) + 1;
    const latest = periods * offsets.length + begunInPeriod - 1;
    const begin = origin + Math.floor(latest / offsets.length) * period + (offsets[latest % offsets.length] as number);
    return now < begin + duration && begin <= lastStart && latest - beforeStart < count;
  };
}
