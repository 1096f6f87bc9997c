import { looksSecret } from "@confstack/core";

const MAX_LENGTH = 500;
const MAX_LINES = 20;
const DECORATION = /^[\s#*/=~_+|\u2500-\u257f-]+|[\s#*=~_+|\u2500-\u257f-]+$/g;
const STATES_SECRET = /(pass(word|wd|phrase)?|pwd|secret|token|key|pin)\b\W{0,3}(:|=|(is|was)\b)\s*(?!https?:)\S/i;
const STATES_LOGIN = /\b(log-?in|credentials?|creds|user)\b.*\s\/\s*\S/i;

/** Whether text holds a word that could be a key or a token: long, with digits among its letters. */
export const holdsRandomWord = (text: string) =>
  (text.match(/[A-Za-z\d+=]{16,}|[\da-f]{8}(?:-[\da-f]{4}){3}/gi) ?? []).some((word) => /\d/.test(word));

/** A description from the lines of a comment, less its rulers and any line that could give a secret away. */
export function describe(lines: readonly string[], { isPrivate }: { isPrivate: boolean }): string | undefined {
  const isRisky = (line: string) =>
    looksSecret("", line) ||
    holdsRandomWord(line) ||
    (isPrivate && (STATES_SECRET.test(line) || STATES_LOGIN.test(line)));
  const kept = lines
    .slice(0, MAX_LINES)
    .map((line) => line.slice(0, MAX_LENGTH).replace(DECORATION, ""))
    .filter((line) => line && !isRisky(line));
  while (kept.join(" ").length > MAX_LENGTH) kept.pop();
  return kept.join(" ") || undefined;
}
