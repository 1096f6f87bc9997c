// smol-toml cannot be stopped half-way, and takes memory for every key, for every escape,
// and for every line when it reports an error. So those are counted before it sees them.
import type { ParseContext } from "@confstack/file";
import { MAX_BARE_VALUE, readTables } from "./tables.js";

/** How many of each a document may have for each key of its limit. */
const LIMITS = [
  { what: "lines", pattern: /\n/g, perKey: 4 },
  { what: "backslash escapes", pattern: /\\./gs, perKey: 2 },
];

/** Every key and item has one of these marks to itself. Those in texts and comments only add to the count. */
const MARK = /[=.,[]/g;
const LONG_WORD = new RegExp(`(?<![\\w:.+-])[\\w:.+-]{${MAX_BARE_VALUE - "2000-01-01 ".length}}`);

/** Whether text is surely within the limits that its reading would check. */
function isPlainlySmall(text: string, maxKeys: number): boolean {
  let marks = 0;
  for (MARK.lastIndex = 0; MARK.test(text); ) if (++marks > maxKeys) return false;
  return !LONG_WORD.test(text);
}

export function checkSize(text: string, context: ParseContext): void {
  const { maxKeys = Infinity } = context;
  // A low maxKeys is about keys, and should not refuse a long comment or certificate.
  const scale = Math.max(maxKeys, 250_000);
  // Shorter text is safe to parse, and its keys are counted afterwards.
  if (text.length <= scale) return;

  for (const { what, pattern, perKey } of LIMITS) {
    let count = 0;
    for (pattern.lastIndex = 0; pattern.test(text); ) {
      if (++count <= scale * perKey) continue;
      const reason =
        `the text is past the limit of ${scale * perKey} ${what}. ` +
        `It grows with the key limit, as with { maxKeys: ${scale * 4} }.`;
      context.fail(pattern.lastIndex - 1, reason, { code: "LIMIT_EXCEEDED" });
    }
  }
  if (isPlainlySmall(text, maxKeys)) return;
  let keys = 0;
  const countKeys = (offset: number) => {
    if (++keys > maxKeys) context.countKeys?.(offset, keys);
  };
  readTables(text, { fail: context.fail, countKeys });
}
