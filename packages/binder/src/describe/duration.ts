import { ConfigurationError } from "@confstack/core";

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const WEEK = 7 * DAY;

const AMOUNT = String.raw`(\d+(?:\.\d+)?)`;
const optional = (units: string[], gap = "") => units.map((unit) => `(?:${AMOUNT}${gap}${unit}${gap})?`).join("");

/** Each form's pattern, and the unit of each of its groups. */
const FORMS: readonly (readonly [RegExp, readonly number[]])[] = [
  [/^(?:(\d+)\.)?([01]?\d|2[0-3]):([0-5]?\d)(?::([0-5]?\d(?:\.\d{1,7})?))?$/, [DAY, HOUR, MINUTE, SECOND]],
  [/^(\d+):([01]?\d|2[0-3]):([0-5]?\d):([0-5]?\d(?:\.\d{1,7})?)$/, [DAY, HOUR, MINUTE, SECOND]],
  // Lower case only: elsewhere "1M" is a month.
  [new RegExp(`^(?=.)${optional(["w", "d", "h", "m", "s", "ms"], " ?")}$`), [WEEK, DAY, HOUR, MINUTE, SECOND, 1]],
  [
    new RegExp(`^P(?=.)${optional(["W", "D"])}(?:T(?=.)${optional(["H", "M", "S"])})?$`, "i"),
    [WEEK, DAY, HOUR, MINUTE, SECOND],
  ],
];

const UNIT_WORDS: readonly (readonly [RegExp, string])[] = [
  [/^(milliseconds?|msecs?|millis)$/i, "ms"],
  [/^(seconds?|secs?)$/i, "s"],
  [/^(minutes?|mins?)$/i, "m"],
  [/^(hours?|hrs?)$/i, "h"],
  [/^days?$/i, "d"],
  [/^weeks?$/i, "w"],
];

const withShortUnits = (text: string) =>
  text.replace(/[a-z]{2,}/gi, (word) => UNIT_WORDS.find(([pattern]) => pattern.test(word))?.[1] ?? word);

// Multiplying before dividing keeps "1.1s" at 1100 instead of 1100.0000000000002.
function times(amount: string, unit: number): number {
  const [whole, fraction = ""] = amount.split(".");
  return Number(whole) * unit + (Number(fraction) * unit) / 10 ** fraction.length;
}

/**
 * The milliseconds in .NET TimeSpan text (`00:00:07`, `1.02:03:04.5`), text with units (`30s`, `1h30m`, `1 day`)
 * or an ISO 8601 duration (`PT30S`). Throws `INVALID_VALUE`, without quoting the text, for anything else.
 */
export function parseDuration(text: string): number {
  const signed = String(text).trim();
  const unsigned = withShortUnits(signed.replace(/^-/, ""));
  if (unsigned === "0") return 0;
  for (const [pattern, units] of FORMS) {
    const amounts = pattern.exec(unsigned)?.slice(1);
    if (!amounts) continue;
    const total = units.reduce((sum, unit, index) => sum + times(amounts[index] ?? "0", unit), 0);
    if (total <= Number.MAX_SAFE_INTEGER) return signed.startsWith("-") ? 0 - total : total;
  }
  const advice = /^\d+(\.\d+)?$/.test(unsigned)
    ? "a duration needs a unit, as in 45s, 00:00:45 or PT45S"
    : "expected a duration such as 45s, 1h15m, PT45S or [days.]hh:mm:ss with hh below 24";
  throw new ConfigurationError("INVALID_VALUE", advice);
}
