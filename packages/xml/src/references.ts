import type { ParseContext } from "@confstack/file";
import { TextBuilder } from "./text-builder.js";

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

/** How a piece of the document was written, which decides what in it stands for something else. */
export type TextKind = "text" | "attribute" | "cdata";

const ENCODED: Readonly<Record<TextKind, RegExp>> = { text: /&|\r\n?/g, attribute: /[&\t\n]|\r\n?/g, cdata: /\r\n?/g };

/** Decodes line ends, and references that have passed `checkReferences`. */
export function decode(text: string, kind: TextKind): string {
  const pattern = ENCODED[kind];
  pattern.lastIndex = 0;
  let match = pattern.exec(text);
  if (!match) return text;
  const decoded = new TextBuilder();
  let from = 0;
  for (; match; match = pattern.exec(text)) {
    decoded.add(text.slice(from, match.index));
    if (match[0] === "&") {
      decoded.add(referenceAt(text, match.index) as string);
      pattern.lastIndex = REFERENCE.lastIndex;
    } else decoded.add(kind === "attribute" ? " " : "\n");
    from = pattern.lastIndex;
  }
  decoded.add(text.slice(from));
  return decoded.toString();
}
