import type { ParseContext } from "@confstack/file";
import { type Event, parseEvents, YAMLException } from "js-yaml";

export const MAX_DEPTH = 64;

export function failTooDeep(offset: number, context: ParseContext): never {
  return context.fail(offset, `nesting is past the limit of ${MAX_DEPTH} levels.`, { code: "LIMIT_EXCEEDED" });
}

const HINTS: readonly (readonly [RegExp, string])[] = [
  [/[\u2018-\u201f]/, ' This line has a curly quote. Use straight ones (").'],
  [/[\u00a0\u2007\u202f]/, " This line has a no-break space. Use an ordinary space."],
  [/^ *\t/, " This line is indented with a tab. Use spaces."],
];

function hintFor(text: string, offset: number): string {
  const start = text.lastIndexOf("\n", offset - 1) + 1;
  const line = text.slice(start, start + 1000).split("\n", 1)[0] as string;
  return HINTS.find(([pattern]) => pattern.test(line))?.[1] ?? "";
}

/** The parser's flat events. Its errors quote the text, which may be a secret, so only their reason is kept. */
export function readEvents(text: string, context: ParseContext): Event[] {
  try {
    // The parser counts scalars as a level too. The exact limit is checked later.
    return parseEvents(text, { maxDepth: MAX_DEPTH + 4 });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const offset = Math.min(error.mark?.position ?? 0, text.length);
    if (error.reason.includes("maxDepth")) failTooDeep(offset, context);
    const reason = /\btag\b/.test(error.reason)
      ? "this tag is not valid. Put text that starts with ! in quotes"
      : error.reason;
    return context.fail(offset, `${reason}.${hintFor(text, offset)}`);
  }
}
