// The forms of date that .NET reads, and that Azure's portal writes. `Date.parse` would guess at many more.
import type { Part } from "../part.js";

export const DAY = 86_400_000;
export const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"] as const;
const MONTHS = "January February March April May June July August September October November December".split(" ");

const WEEKDAY = /(?:(?<weekday>[a-z]+),? )?/;
const DATES = [
  /(?<year>\d{4})[-/](?<month>\d\d?)[-/](?<day>\d\d?)/,
  /(?<month>\d\d?)\/(?<day>\d\d?)\/(?<year>\d{4})/,
  /(?<day>\d\d?) (?<month>[a-z]+),? (?<year>\d{4})/,
  /(?<month>[a-z]+) (?<day>\d\d?),? (?<year>\d{4})/,
];
const TIME = /(?:[T ](?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?:\.(?<fraction>\d+))?)?(?: ?(?<half>[AP])M)?)?/;
const ZONE = /(?: ?(?<zone>Z|GMT|(?<sign>[+-])(?<zoneHours>\d\d?)(?::?(?<zoneMinutes>\d\d))?))?/;
const FORMS = DATES.map((date) => new RegExp(`^${WEEKDAY.source}${date.source}${TIME.source}${ZONE.source}$`, "i"));

export interface Instant {
  /** Milliseconds since 1970. */
  readonly time: number;
  /** The day of the week in the zone in which it was written. Sunday is 0. */
  readonly weekday: number;
  readonly hasZone: boolean;
}

/** The position of a name, written in full or by its first three letters. */
const positionOf = (text: string, names: readonly string[]) =>
  names.findIndex((name) => [name, name.slice(0, 3)].some((form) => form.toLowerCase() === text.toLowerCase()));

function hourOf(hour: number, half: string | undefined): number {
  if (!half) return hour;
  return hour > 12 ? Number.NaN : (hour % 12) + (half.toUpperCase() === "P" ? 12 : 0);
}

function parse(text: string): Instant | undefined {
  const spaced = text.trim().replace(/\s+/g, " ");
  const parts = FORMS.map((form) => form.exec(spaced)?.groups).find(Boolean);
  if (!parts) return undefined;
  const number = (name: string) => Number(parts[name] ?? 0);
  const month = number("month") ? number("month") - 1 : positionOf(`${parts.month}`, MONTHS);
  const day = new Date(0);
  day.setUTCFullYear(number("year"), month, number("day"));
  const hour = hourOf(number("hour"), parts.half);
  const offset = number("zoneHours") * 60 + number("zoneMinutes");
  const isDay = number("year") > 0 && day.getUTCMonth() === month;
  const isTime = hour < 24 && number("minute") < 60 && number("second") < 60;
  const isZone = number("zoneMinutes") < 60 && offset <= 14 * 60;
  if (!isDay || !isTime || !isZone) return undefined;
  const weekday = day.getUTCDay();
  if (parts.weekday && positionOf(parts.weekday, WEEKDAYS) !== weekday) return undefined;

  const minutes = hour * 60 + number("minute") + (parts.sign === "-" ? offset : -offset);
  // The clock has whole milliseconds, so rounding up changes no comparison with it.
  const digits = (parts.fraction ?? "").padEnd(3, "0");
  const milliseconds = Number(digits.slice(0, 3)) + (/[1-9]/.test(digits.slice(3)) ? 1 : 0);
  const time = day.getTime() + (minutes * 60 + number("second")) * 1000 + milliseconds;
  return { time, weekday, hasZone: !!parts.zone };
}

/** A date, or `undefined` if it is absent, blank or wrong. */
export function readDate(part: Part | undefined): Instant | undefined {
  if (!part || part.isBlank) return undefined;
  const instant = parse(part.node.value ?? "");
  if (!instant) return part.expected('a date such as "2031-05-04T10:00:00Z" or "Sun, 04 May 2031 10:00:00 GMT"');
  if (!instant.hasZone) {
    part.warn(
      "DATE_WITHOUT_ZONE",
      "has no zone, so it is read as UTC; .NET would use the machine's. Add Z or an offset",
    );
  }
  return instant;
}
