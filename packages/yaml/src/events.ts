import type { ParseContext } from "@confstack/file";
import { type Event, parseEvents, YAMLException } from "js-yaml";
import { parseWithAlignedBrackets } from "./brackets.js";
import { checkTextSize } from "./size.js";

export const MAX_DEPTH = 64;

export function failTooDeep(offset: number, context: ParseContext): never {
  return context.fail(offset, `nesting is past the limit of ${MAX_DEPTH} levels.`, { code: "LIMIT_EXCEEDED" });
}

const HINTS: readonly (readonly [RegExp, string])[] = [
  [/[\u2018-\u201f]/, ' Look for a curly quote near here, and use straight ones (").'],
  [/[\u00a0\u2007\u202f]/, " Look for a no-break space near here, and use an ordinary one."],
  [/^ *\t/m, " Indent with spaces, not tabs."],
  [/^```/m, " Remove the Markdown code fence."],
  [/^(?:<{7}|={7}|>{7})/m, " Resolve the merge conflict."],
  [/[:-] +[@%`]/, " Put text that starts with @, % or ` in quotes."],
];

/** The parser often notices a slip only on the next line, so the one before counts too. */
function hintFor(text: string, offset: number): string {
  const before = text
    .slice(Math.max(0, offset - 500), offset)
    .split("\n")
    .slice(-2)
    .join("\n");
  const lines = before + text.slice(offset, offset + 500).split("\n", 1)[0];
  return HINTS.find(([pattern]) => pattern.test(lines))?.[1] ?? "";
}

/** The parser's flat events. Its errors quote the text, which may be a secret, so only their reason is kept. */
export function readEvents(text: string, context: ParseContext): Event[] {
  checkTextSize(text, context);
  try {
    // The parser counts scalars as a level too. The exact limit is checked later.
    return parseWithAlignedBrackets(text, (source) => parseEvents(source, { maxDepth: MAX_DEPTH + 4 }));
  } catch (error) {
    // The parser's pattern for tags overflows the stack on one of some megabytes.
    if (error instanceof RangeError)
      context.fail(0, "a tag is too long to read. Remove it.", { code: "LIMIT_EXCEEDED" });
    if (!(error instanceof YAMLException)) throw error;
    const offset = Math.min(error.mark?.position ?? 0, text.length);
    if (error.reason.includes("maxDepth")) failTooDeep(offset, context);
    const reason = /\btag\b/.test(error.reason)
      ? "this tag is not valid. Put text that starts with ! in quotes"
      : error.reason;
    return context.fail(offset, `${reason}.${hintFor(text, offset)}`);
  }
}
