// smol-toml cannot be stopped half-way, and takes memory for every escape, and for every line when it reports an
// error. So those are counted before it sees them, as its keys are when they are read.
import type { ParseContext } from "@confstack/file";

/** How many of each a document may have for each key of its limit. */
const LIMITS = [
  { what: "lines", pattern: /\n/g, perKey: 4 },
  { what: "backslash escapes", pattern: /\\./gs, perKey: 2 },
];

export function checkSize(text: string, context: ParseContext): void {
  const { maxKeys = Infinity } = context;
  // A low maxKeys is about keys, and should not refuse a long comment or certificate.
  const scale = Math.max(maxKeys, 250_000);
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
}
