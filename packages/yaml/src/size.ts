// js-yaml cannot be stopped half-way, and takes memory for every node, for every line when it reports an error,
// and for every escape or line of the scalar that it decodes. So those are counted before it sees them.
import type { ParseContext } from "@confstack/file";
import { SCALAR_STYLE, type ScalarEvent } from "js-yaml";
import { LEADING_BRACKET } from "./brackets.js";
import { forEachEntry } from "./entries.js";

const LINES_PER_KEY = 8;
const PIECES_PER_KEY = 2;
const MAX_DIRECTIVE_TEXT = 1_000_000;

const LINE_BREAK = /\r\n?|\n/g;
const PIECE_BY_STYLE: Partial<Record<number, RegExp>> = {
  [SCALAR_STYLE.DOUBLE_QUOTED]: /\r\n?|\n|\\[^\r\n]/g,
  [SCALAR_STYLE.SINGLE_QUOTED]: /\r\n?|\n|''/g,
};

/** Where the text passes `limit` matches of a global pattern, if it does. */
function offsetPast(limit: number, pattern: RegExp, text: string): number | undefined {
  if (text.length <= limit) return undefined;
  pattern.lastIndex = 0;
  for (let count = 0; count <= limit; count++) if (!pattern.test(text)) return undefined;
  return pattern.lastIndex - 1;
}

function failPast(offset: number, what: string, context: ParseContext): never {
  return context.fail(offset, `${what}. It grows with the key limit, as with { maxKeys: ${scaleOf(context) * 4} }.`, {
    code: "LIMIT_EXCEEDED",
  });
}

/** A low `maxKeys` is about keys, and should not refuse a long comment or certificate. */
const scaleOf = ({ maxKeys = Infinity }: ParseContext) => Math.max(maxKeys, 250_000);

export function checkTextSize(text: string, context: ParseContext): void {
  const { maxKeys = Infinity } = context;
  const scale = scaleOf(context);
  // Shorter text is safe to parse, and its keys are counted afterwards.
  if (text.length <= scale) return;

  let entries = 0;
  forEachEntry(text, (offset) => {
    if (++entries > maxKeys) context.countKeys?.(offset, entries);
  });
  const maxLines = scale * LINES_PER_KEY;
  const lastLine = offsetPast(maxLines, LINE_BREAK, text);
  if (lastLine !== undefined) failPast(lastLine, `the text is past the limit of ${maxLines} lines`, context);
  const lastBracket = offsetPast(scale, new RegExp(LEADING_BRACKET), text);
  if (lastBracket !== undefined)
    failPast(lastBracket, `the text is past the limit of ${scale} lines that start with ] or }`, context);

  let directives = 0;
  for (const { 0: line, index } of text.matchAll(/^\ufeff?%[^\r\n]*/gm)) {
    directives += line.length;
    if (directives > MAX_DIRECTIVE_TEXT) {
      context.fail(index, "the % directives are too long to read. Remove them.", { code: "LIMIT_EXCEEDED" });
    }
  }
}

export function checkScalarSize(
  text: string,
  { valueStart, valueEnd, style }: ScalarEvent,
  context: ParseContext,
): void {
  const limit = scaleOf(context) * PIECES_PER_KEY;
  if (offsetPast(limit, PIECE_BY_STYLE[style] ?? LINE_BREAK, text.slice(valueStart, valueEnd)) === undefined) return;
  failPast(valueStart, `this value is past the limit of ${limit} lines and escapes`, context);
}
