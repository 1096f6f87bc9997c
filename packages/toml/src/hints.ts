/** Tried on the character at which the parser stopped, and the rest of its line. */
const AT_THE_ERROR: readonly (readonly [RegExp, string])[] = [
  [/^\r(?!\n)/, "Found a line that ends in CR alone. Save the file with LF or CRLF line ends."],
  [/^[\u00a0\u2007\u202f]/, "Found a no-break space. Use an ordinary space."],
  [/^\ufeff/, "Found a stray byte order mark. Remove it."],
  [
    /^(?:[^\t\r\n -~\xa0-\uffff]|[\xad\u2000-\u200f\u2028-\u202e\u2060-\u206f\u3000])/,
    "Found an invisible character. Remove it.",
  ],
  [/^[\u2010-\u2015\u2212]/, "Found a typographic dash. Use a hyphen (-)."],
  [/^[\uff01-\uff5e]/, "Found a full-width character. Use the ASCII one."],
  [/^(?:;|\/\/|\/\*)/, "Comments start with #."],
  [/^(?:True|False|TRUE|FALSE)\b/, "true and false are written in lower case."],
  [/^(?:null|nil|None|NULL)\b/, "TOML has no null. Leave the key out."],
];

/** Tried on the whole line. */
const ON_THE_LINE: readonly (readonly [RegExp, string])[] = [
  [/^```/, "Remove the Markdown code fence."],
  [/^(?:<{7}|={7}|>{7})/, "Resolve the merge conflict."],
  [/[\u2018-\u201f\u00ab\u00bb]/, 'Look for a curly quote, and use straight ones (").'],
  [/^[^=]*=\s*"[^"]*\\[^"\\bfnrt]/, "Write a backslash as \\\\, or put the text in single quotes."],
  [/^\s*[\w.-]+\s*:/, 'Write "=" in place of ":".'],
  [/=\s*(?:#|$)/, 'This key has no value. Write "" for empty text.'],
  [/=\s*[-+]?\d+,\d/, "A number has a decimal point, and no commas."],
  [/=\s*[^\s"'[{]/, "Text goes in quotes, and a date is written as 2024-01-31."],
  [/^\s*\[?[\w.-]*(?: +\w|[^\0-~])/, "A key with spaces or letters outside ASCII goes in quotes."],
];

const REACH = 200;

/** Names the likely slip at an offset, without quoting the text, which may be a secret. */
export function hintFor(text: string, offset: number): string {
  const before = text
    .slice(Math.max(0, offset - REACH), offset)
    .split("\n")
    .at(-1);
  const after = text.slice(offset, offset + REACH);
  const line = before + (after.split(/\r?\n/, 1)[0] as string);
  const hint =
    AT_THE_ERROR.find(([pattern]) => pattern.test(after)) ?? ON_THE_LINE.find(([pattern]) => pattern.test(line));
  return hint ? ` ${hint[1]}` : "";
}
