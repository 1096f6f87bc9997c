const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^$/, "the text ends here"],
  [/^[\u2018-\u201f\u00ab\u00bb]/, 'found a curly quote. Use a straight one (")'],
  [/^'/, "found a single quote. Use double quotes"],
  [/^[\r\n]/, "the line ends here"],
  [/^\t/, "found a tab"],
  [/^[\u00a0\u2007\u202f]/, "found a no-break space. Use an ordinary space"],
  [/^\ufeff/, "found a stray byte order mark. Remove it"],
  [/^(\s|[^ -~\xa0-\uffff]|[\xad\u200b-\u200f\u202a-\u202e\u2060-\u206f])/, "found an invisible character. Remove it"],
  [/^[\u2010-\u2015\u2212]/, "found a typographic dash. Use a hyphen (-)"],
  [/^[\uff01-\uff5e]/, "found a full-width character. Use the ASCII one"],
  [/^#/, "found #. Comments start with //"],
  [/^```/, "found a Markdown code fence. Remove it"],
  [/^(<{7}|={7}|>{7})/, "found a merge conflict marker"],
  [/^(True|False|TRUE|FALSE|Null|NULL|None)\b/, "true, false and null are written in lower case"],
  [/^-?0\d/, "a number cannot start with 0. Put it in quotes"],
];

/** Names the likely slip at an offset, without quoting the text, which may be a secret. */
export function hintFor(text: string, offset: number): string {
  const here = text.slice(offset, offset + 8);
  const hint = HINTS.find(([pattern]) => pattern.test(here));
  return hint ? `, but ${hint[1]}` : "";
}
