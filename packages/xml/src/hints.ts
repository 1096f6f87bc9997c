const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^$/, "the text ends here"],
  [/[\u2018-\u201f\u00ab\u00bb]/, 'found a curly quote. Use a straight one (")'],
  [/[\u00a0\u2007\u202f]/, "found a no-break space. Use an ordinary space"],
  [/`/, "found a backtick. Remove any Markdown code fence"],
  [/\ufeff/, "found a stray byte order mark. Remove it"],
  [/(?![ \t\r\n])[\s\p{Cf}]/u, "found an invisible character. Remove it"],
];

/** Names the likely slip in a piece of text, without quoting it, as it may be a secret. */
export function hintFor(text: string): string {
  const hint = HINTS.find(([pattern]) => pattern.test(text));
  return hint ? `, but ${hint[1]}` : "";
}
