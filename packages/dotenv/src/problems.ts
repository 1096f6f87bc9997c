import { quote } from "@confstack/core";
import { type Flaw, MAX_NESTING } from "./substitute.js";

/** An error's code, and its reason, which goes on from the name of the variable. */
export type Problem = readonly [code: string, reason: string];

const LITERAL_ADVICE = "For a literal $, write \\$ or put the value in single quotes.";
const CHAIN_ENDS = 6;

/** Whether a reference fills a whole field of its value, and so is not a chance part of a password. */
const standsAlone = (text: string, start: number, end: number) =>
  /^[=:@/\s-]?$/.test(text.charAt(start - 1)) && /^[;&:@/?}\s]?$/.test(text.charAt(end));

/** In a secret, what reads as a reference may be a part of the secret, so its name is not always shown. */
export function describeFlaw(flaw: Flaw, text: string, isSecret: boolean): Problem {
  if (flaw.kind === "too long") {
    return ["LIMIT_EXCEEDED", "grows past the limit of 1 MiB for an expanded value. Use fewer references."];
  }
  const where = `at character ${flaw.start + 1} of its value`;
  switch (flaw.kind) {
    case "too deep":
      return ["LIMIT_EXCEEDED", `has fallbacks nested past the limit of ${MAX_NESTING} levels.`];
    case "unclosed":
      return ["INVALID_REFERENCE", `has a reference ${where} that is never closed with }. ${LITERAL_ADVICE}`];
    case "unsupported": {
      const forms = "${NAME}, ${NAME:-x}, ${NAME-x} and ${NAME:+x}";
      return ["INVALID_REFERENCE", `has an unsupported reference ${where}. The forms are ${forms}. ${LITERAL_ADVICE}`];
    }
    case "unset": {
      const mayName = flaw.name.length <= 200 && (!isSecret || standsAlone(text, flaw.start, flaw.end));
      const subject = mayName ? `to ${flaw.name}, which` : `${where} to a name that`;
      const advice = `Set it, or write \${${mayName ? flaw.name : "NAME"}:-} if it may be empty.`;
      return ["MISSING_REFERENCE", `refers ${subject} is not set. ${advice} ${LITERAL_ADVICE}`];
    }
  }
}

export function describeCycle(names: readonly string[]): Problem {
  const hidden = names.length - 2 * CHAIN_ENDS;
  const shown = (part: readonly string[]) => part.map(quote).join(" -> ");
  const chain =
    hidden < 2
      ? shown(names)
      : `${shown(names.slice(0, CHAIN_ENDS))} -> (${hidden} more) -> ${shown(names.slice(-CHAIN_ENDS))}`;
  return ["REFERENCE_CYCLE", `closes a cycle: ${chain}. Remove one of these references.`];
}

export const TOTAL_TOO_LONG: Problem = [
  "LIMIT_EXCEEDED",
  "grows past the limit of 32 MiB for all expanded values together. Use fewer references.",
];

export const MAX_CHAIN = 60_000;
export const CHAIN_TOO_LONG: Problem = [
  "LIMIT_EXCEEDED",
  `ends a chain of references past the limit of ${MAX_CHAIN} lines. Use fewer references.`,
];

export const describeEncrypted = (name: string): Problem => [
  "INVALID_REFERENCE",
  `refers to ${name}, which is encrypted. Encrypt this whole value instead, or pass the decrypt option.`,
];
