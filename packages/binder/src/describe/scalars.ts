import { type ConfigurationNode, foldKey, quote } from "@confstack/core";
import type { Scalar } from "./shape.js";

const DECIMAL_INTEGER = /^[+-]?\d+$/;
const HEX_INTEGER = /^(?:0x|#|&h)([\da-f]+)$/i;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
// As Go and Java print large numbers: 1e+06, 1.048576e+06, 1.0E7. A bare "1e3" is as likely a slip or a hex id.
const SCIENTIFIC = /^([+-]?)(\d+)(?:\.(\d+)e\+?|e\+)(\d{1,3})$/i;
const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/i;

/** The digits of a whole number in scientific form. Moving the point in the text rounds nothing. */
function wholeScientific(text: string): string | undefined {
  const [, sign, whole, fraction = "", exponent] = SCIENTIFIC.exec(text) ?? [];
  const places = Number(exponent);
  if (whole === undefined || /[1-9]/.test(fraction.slice(places))) return undefined;
  return `${sign}${whole}${fraction.slice(0, places).padEnd(places, "0")}`;
}

/** An integer's text in a form that `Number` and `BigInt` both read. */
function integerText(text: string): string | undefined {
  const trimmed = text.trim();
  if (DECIMAL_INTEGER.test(trimmed)) return trimmed;
  const digits = HEX_INTEGER.exec(trimmed)?.[1];
  return digits ? `0x${digits}` : wholeScientific(trimmed);
}

/** Reads the common case, a few digits with at most one point, several times faster than a pattern and `Number`. */
function shortDecimal(text: string, allowPoint: boolean): number | undefined {
  // Up to 15 digits are exact, and so one division rounds just as `Number` does.
  if (text.length === 0 || text.length > 15) return undefined;
  let digits = 0;
  let divisor = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      divisor *= 10;
    } else if (allowPoint && text[index] === "." && index > 0 && divisor === 0) divisor = 1;
    else return undefined;
  }
  return divisor ? digits / divisor : digits;
}

function toInteger(text: string): number | undefined {
  const number = shortDecimal(text, false) ?? Number(integerText(text));
  return Number.isSafeInteger(number) ? number || 0 : undefined;
}

function toNumber(text: string): number | undefined {
  const short = shortDecimal(text, true);
  if (short !== undefined) return short;
  const match = DECIMAL.exec(text.trim());
  if (!match) return toInteger(text);
  const number = Number(text);
  // Written out in full, a number this large would silently lose digits.
  return Math.abs(number) <= (match[1] ? Number.MAX_VALUE : Number.MAX_SAFE_INTEGER) ? number : undefined;
}

function toBoolean(text: string): boolean | undefined {
  if (text === "true") return true;
  if (text === "false") return false;
  const word = text.trim().toLowerCase();
  if (["true", "1", "yes", "on"].includes(word)) return true;
  return ["false", "0", "no", "off"].includes(word) ? false : undefined;
}

function toBigInt(text: string): bigint | undefined {
  const digits = integerText(text);
  // Whatever printed a larger number with an exponent has already rounded it.
  const wasRounded = SCIENTIFIC.test(text.trim()) && !Number.isSafeInteger(Number(digits));
  return digits === undefined || wasRounded ? undefined : BigInt(digits);
}

function toDate(text: string): Date | undefined {
  const [, day, time = "00:00", offset = "Z"] = ISO_DATE.exec(text.trim()) ?? [];
  if (!day) return undefined;
  const date = new Date(`${day}T${time}${offset.toUpperCase()}`);
  // Date would turn 30 February into a day in March.
  return !Number.isNaN(date.getTime()) && new Date(day).toISOString().startsWith(day) ? date : undefined;
}

const scalar = (expected: string, convert: Scalar["convert"], choices?: Scalar["choices"]): Scalar => ({
  kind: "scalar",
  expected,
  convert,
  choices,
});

export const TEXT = /* @__PURE__ */ scalar("text", (text) => text);
/** Text that a union takes only if none of its other members does. */
export const OTHER_TEXT = /* @__PURE__ */ scalar("text", (text) => text);
export const INTEGER = /* @__PURE__ */ scalar("an integer", toInteger);
export const NUMBER = /* @__PURE__ */ scalar("a number", toNumber);
export const BOOLEAN = /* @__PURE__ */ scalar("true or false", toBoolean);
export const BIGINT = /* @__PURE__ */ scalar("an integer", toBigInt);
export const DATE = /* @__PURE__ */ scalar("an ISO 8601 date", toDate);
export const ABSOLUTE_URL = /* @__PURE__ */ scalar("an absolute URL", (text) =>
  URL.canParse(text) ? new URL(text) : undefined,
);

/** An enum or a literal, chosen by a name in any case or by its number or boolean value. */
export function oneOf(choices: ReadonlyMap<string, unknown>): Scalar {
  const values = new Set(choices.values());
  const byFoldedName = new Map<string, unknown>();
  for (const [name, value] of choices) {
    const folded = foldKey(name);
    // Names that differ only by case, such as "m" and "M", must be written exactly.
    byFoldedName.set(folded, byFoldedName.has(folded) ? undefined : value);
  }
  const names = [...choices].map(([name, value]) => (typeof value === "string" ? quote(name) : name));
  const isAllText = [...values].every((value) => typeof value === "string");
  const byValue = (text: string) => [toNumber(text), toBoolean(text)].find((value) => values.has(value));
  const convert = (text: string) =>
    choices.get(text) ?? byFoldedName.get(foldKey(text.trim())) ?? (isAllText ? undefined : byValue(text));
  return scalar(`${names.length > 1 ? "one of " : ""}${names.join(", ")}`, convert, choices);
}

/** Text that TOML or YAML calls a number, without what only they allow in one: `1_000`, `0o17`, `0b101`. */
export function plainNumber(text: string, type: ConfigurationNode["type"]): string {
  if (type !== "number" || !/[_ob]/.test(text)) return text;
  const digits = text.replaceAll("_", "");
  return /^(?:0o[0-7]+|0b[01]+)$/.test(digits) ? `${BigInt(digits)}` : digits;
}

/** A value as its source typed it. A number that is not finite, or would lose digits, stays text. */
export function inOwnType(text: string, type: ConfigurationNode["type"]): unknown {
  if (type === "boolean") return toBoolean(text) ?? text;
  return (type && toNumber(plainNumber(text, type))) ?? text;
}

/** What to tell someone whose text did not convert. */
export function expectation(shape: Scalar, text: string): string {
  const tooLarge = (shape === INTEGER || shape === NUMBER) && integerText(text) !== undefined;
  if (shape === BIGINT && integerText(text) !== undefined) return "an integer with all its digits";
  return tooLarge ? `${shape.expected} within ±${Number.MAX_SAFE_INTEGER}` : shape.expected;
}
