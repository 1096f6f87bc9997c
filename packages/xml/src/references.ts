import type { ParseContext } from "@confstack/file";

const NAMED: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const REFERENCE = /&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/y;

/** Characters that XML allows nowhere, written or referred to. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it looks for
export const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\p{Cs}]/u;

/** What the reference at an offset stands for, if it is valid. `REFERENCE.lastIndex` is left at its end. */
function referenceAt(text: string, offset: number): string | undefined {
  REFERENCE.lastIndex = offset;
  const [, name, digits] = REFERENCE.exec(text) ?? [];
  if (name) return NAMED[name];
  const point = Number(`0${digits}`);
  const character = point <= 0x10ffff ? String.fromCodePoint(point) : undefined;
  return character && !FORBIDDEN.test(character) ? character : undefined;
}

/** Refuses any `&` in a piece of text, found at `offset`, that starts no valid reference. */
export function checkReferences(piece: string, offset: number, context: ParseContext): void {
  for (let at = piece.indexOf("&"); at >= 0; at = piece.indexOf("&", at + 1)) {
    if (referenceAt(piece, at)) continue;
    context.fail(offset + at, "this & starts no valid reference. Write it as &amp;, or use a number such as &#160;.");
  }
}

/** Decodes text that has passed `checkReferences`. */
export function decodeReferences(text: string): string {
  if (!text.includes("&")) return text;
  const pieces: string[] = [];
  let from = 0;
  for (let at = text.indexOf("&"); at >= 0; at = text.indexOf("&", from)) {
    if (at > from) pieces.push(text.slice(from, at));
    pieces.push(referenceAt(text, at) as string);
    from = REFERENCE.lastIndex;
  }
  return pieces.join("") + text.slice(from);
}
