const NON_ASCII = /[^\0-\x7f]/;
const UPPER_CASE_IS_ASCII = /[ıſ]/;
// .NET's Int32 parser allows padding, a sign and trailing NULs.
const INTEGER = /^[\t-\r ]*[+-]?\d+[\t-\r ]*\0*$/;

// .NET maps one character to one, and never from outside ASCII into it: "ß" is not "SS", "ı" is not "I".
function foldCharacter(character: string): string {
  const upper = character.toUpperCase();
  if (upper.length === character.length) return NON_ASCII.test(upper) || character < "\x80" ? upper : character;
  return character.toLowerCase();
}

/** The form in which keys are compared: two keys are the same key when their folds are equal. */
export function foldKey(key: string): string {
  const upper = key.toUpperCase();
  if (upper.length === key.length && !UPPER_CASE_IS_ASCII.test(key)) return upper;
  // In pieces, because a replacement keeps all its matches in memory at once.
  return key.replace(/.{1,4096}/gsu, (piece) => piece.replace(/[^\0-`]/gu, foldCharacter));
}

/** A key without case and without any separator, so that `SMTP_HOST` and `smtp:host` are alike. */
export const flatName = (key: string): string => foldKey(key).replace(/[:_.-]/g, "");

/** Appends a key to a section's path. The top of the tree has the path `undefined`. */
export function joinKey(path: string | undefined, key: string): string {
  return path === undefined ? key : `${path}:${key}`;
}

/** A folded segment's place in the order: its number if it is a 32-bit integer, else its text. */
export type Rank = number | string;

export function rankOf(folded: string): Rank {
  const number = INTEGER.test(folded) ? Number.parseInt(folded, 10) : Number.NaN;
  if ((number | 0) === number) return number;
  // .NET compares by code point, so these must sort below surrogate pairs.
  return folded.replace(/[\ue000-\uffff]/g, "\ud7ff$&") || -Infinity;
}

export function compareRanks(a: Rank, b: Rank): number {
  if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
  return a < b ? -1 : a > b ? 1 : 0;
}
