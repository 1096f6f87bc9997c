// A wrong guess stops an app in production, while text that could have been a number only costs an edit.
// So a type other than text needs every value to fit it, and often the name to agree.
import { looksSecret } from "@confstack/core";
import { ENVIRONMENT_VARIABLES } from "../environments.js";
import { holdsRandomWord } from "./descriptions.js";
import { type Sample, wordsOf } from "./draft.js";

export type ValueType = "string" | "url" | "boolean" | "int" | "number";

const words = (list: string) => new Set(list.split(" "));

const LABELS = words(
  "id ids uid gid sid pin code zip postcode phone mobile tel fax number num no version ver key token secret password " +
    "pass pwd salt account name user username tag prefix suffix sha hash serial sku otp channel mode umask",
);
const COUNTS = words(
  "port count size bytes length limit max min retries attempts workers threads concurrency connections tokens " +
    "timeout ttl interval delay ms milliseconds seconds secs sec minutes hours days rounds",
);
const FRACTIONS = words("rate ratio factor threshold temperature percent percentage probability weight multiplier");
const ADDRESSES = words("url uri endpoint");

const SWITCHES = words(
  "enable enabled disable disabled debug verbose use is has can should allow allowed skip force no show hide on off " +
    "ssl tls secure insecure flag feature dry require required auto trust ignore active telemetry",
);

const INTEGER = /^(0|-?[1-9]\d{0,14})$/;
const BOOLEAN = /^(true|false|1|0|yes|no|on|off)$/i;
const DECIMAL = /^-?(0|[1-9]\d{0,8})(\.\d{1,9})?$/;
const PLACEHOLDER =
  /your|change[-_ ]?(me|this|it)|replace|placeholder|todo|xxx|example\.(com|org|net)|[<>]|\.\.\.|\{\{|\*\*\*|[-_ ]here$/i;
/** What tells the reader to find a value, or is plainly made up: get_a_key_from_slack, my-bucket, [region]. */
const INSTRUCTION =
  /^(get|generate|obtain|ask|see|put|paste|insert|enter|fill|add|set|use|create|copy|pick|choose)([-_ ][\p{L}.]+){2}|^(my|some|dummy|fake|sample|example)[-_ ]|^(tbd|fixme|dummy|\[[a-z_ -]+\])$/iu;

const isUrl = (text: string) => /^[a-z][a-z\d+]*:\/\/[^\s,]+$/.test(text) && URL.canParse(text);

function numberType(name: readonly string[], texts: readonly string[], isJson: boolean): ValueType {
  const last = name.at(-1) ?? "";
  const has = (set: Set<string>) => name.some((word) => set.has(word));
  const areIntegers = texts.every((text) => INTEGER.test(text));
  if (!texts.every((text) => INTEGER.test(text) || DECIMAL.test(text))) return "string";
  if (isJson) return areIntegers && (last === "port" || last === "count") ? "int" : "number";
  if (LABELS.has(last)) return "string";
  if (FRACTIONS.has(last) || (has(FRACTIONS) && !areIntegers)) return "number";
  if (!areIntegers) return "string";
  if (COUNTS.has(last) || (has(COUNTS) && !has(LABELS))) return "int";
  // A long number may be an id.
  return !has(LABELS) && texts.every((text) => text.length < 6) ? "int" : "string";
}

/** The type of the setting at a key. */
export function inferType(key: string, samples: readonly Sample[]): ValueType {
  const texts = samples.flatMap(({ text }) => text ?? []);
  const name = wordsOf(key.slice(key.lastIndexOf(":") + 1));
  if (!texts.length || samples.some(({ isIndirect }) => isIndirect)) return "string";
  const isQuoted = samples.some(({ type }) => type === "string");
  if (!isQuoted && texts.every((text) => /^(true|false)$/i.test(text))) return "boolean";
  const last = name.at(-1) ?? "";
  const isAmount = COUNTS.has(last) || FRACTIONS.has(last) || /^(level|id|version)$/.test(last);
  const isSwitch =
    !isAmount && name.some((word) => SWITCHES.has(word)) && !samples.some(({ type }) => type === "number");
  // As text, "0" and "no" would be truthy.
  if (!isQuoted && isSwitch && texts.every((text) => BOOLEAN.test(text))) return "boolean";
  if (ADDRESSES.has(last) && texts.every(isUrl)) return "url";
  return isQuoted
    ? "string"
    : numberType(
        name,
        texts,
        samples.some(({ type }) => type === "number"),
      );
}

/** A default, which only an example may give, and only with a value that is neither secret nor a placeholder. */
export function inferDefault(key: string, samples: readonly Sample[]): string | boolean | undefined {
  const example = samples.findLast(({ role, isCommentedOut }) => role === "example" && !isCommentedOut);
  const text = example?.text;
  if (text === undefined || example?.isIndirect || ENVIRONMENT_VARIABLES.includes(key)) return undefined;
  if (inferType(key, samples) === "boolean") return /^(true|1|yes|on)$/i.test(text);
  const isKey = /^(key|pin|otp|dsn|salt|seed|auth)$/.test(wordsOf(key).at(-1) ?? "");
  const isSecret = isKey || looksSecret(key, text) || holdsRandomWord(text) || /:\/\/[^/]*@/.test(text);
  return isSecret || PLACEHOLDER.test(text) || INSTRUCTION.test(text) ? undefined : text;
}

/** Whether a setting has a value in every environment, and no file leaves it blank. */
export const isAlwaysSet = (samples: readonly Sample[]) =>
  samples.some(({ role }) => role === "base") &&
  !samples.some(({ isCommentedOut }) => isCommentedOut) &&
  samples.every(({ text, isIndirect }) => text !== undefined && !(isIndirect && /^(\$\{[^}]*\}|\$\w+)+$/.test(text)));
