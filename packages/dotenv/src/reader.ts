import type { FileFormat, ParseContext } from "@confstack/file";

/** One `NAME=value` of a .env file. Offsets index the file's text. */
export interface DotenvAssignment {
  readonly name: string;
  /** Without its quotes, and with its references as written. */
  readonly value: string;
  /** Where the assignment starts, with its `export` if it has one. */
  readonly offset: number;
  /** Where the value starts as written: at the opening quote, if there is one. */
  readonly valueStart: number;
  /** Just after the value and its closing quote. */
  readonly valueEnd: number;
  /** The quote around the value, or `""`. */
  readonly quote: string;
}

const MAX_NAME = 65_536;
const PIECE_LENGTH = 65_536;

const SPACE = /\s*/y;
const REST_OF_LINE = /[^\r\n]*/y;
const ASSIGNMENT = /(?:export[^\S\r\n]+)?([\w.:\xc0-\u1fff\u3040-\ud7ff-]+)(?:[^\S\r\n]*=|:(?=[ \t]))[^\S\r\n]*/y;
const END_OF_VALUE = /[^\S\r\n]*(?:#[^\r\n]*|(?=[\r\n])|$)/y;
const CURLY = /[\u2018-\u201f]/;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

const endOf = (pattern: RegExp, text: string, offset: number) =>
  matchAt(pattern, text, offset) ? pattern.lastIndex : offset;

/** Works in pieces, because one `replace` with millions of matches takes many times the text's size in memory. */
function restoreLineEnds(written: string, quote: string): string {
  const pattern = quote === '"' ? /\r\n?|\\[nr]/g : /\r\n?/g;
  if (written.search(pattern) < 0) return written;
  const pieces: string[] = [];
  for (let start = 0, end = 0; start < written.length; start = end) {
    end = start + PIECE_LENGTH;
    if (/^(\r\n|\\[nr])$/.test(written.slice(end - 1, end + 1))) end++;
    pieces.push(written.slice(start, end).replace(pattern, (found) => (found === "\\r" ? "\r" : "\n")));
  }
  return pieces.join("");
}

function readQuoted(text: string, start: number, context: ParseContext): [value: string, end: number] {
  const quote = text.charAt(start);
  let close = text.indexOf(quote, start + 1);
  while (close > 0 && text[close - 1] === "\\") close = text.indexOf(quote, close + 1);
  if (close < 0 || !matchAt(END_OF_VALUE, text, close + 1)) {
    // On one line the outer pair counts, whatever is between: "{"a":1}" or 'C:\temp\'.
    const line = (text.slice(start, endOf(REST_OF_LINE, text, start)).split("#", 1)[0] as string).trimEnd();
    if (line.length < 2 || !line.endsWith(quote)) {
      const hint = CURLY.test(line.slice(-1)) ? ", but found a curly quote" : "";
      context.fail(start, `expected a closing ${quote} with only a comment after it${hint}.`);
    }
    close = start + line.length - 1;
  }
  const end = endOf(REST_OF_LINE, text, close);
  // dotenv cuts "{"colour":"#fff"}" at the #.
  if (text[close + 1] === "#" && text.slice(close + 1, end).includes(quote)) {
    const remedy = "Put the value in another kind of quotes, or a space before the #.";
    context.fail(close + 1, `this # could be a comment or part of the value. ${remedy}`);
  }
  return [restoreLineEnds(text.slice(start + 1, close), quote), close + 1];
}

function readPlain(text: string, start: number, context: ParseContext): [value: string, end: number] {
  const end = endOf(REST_OF_LINE, text, start);
  const line = text.slice(start, end);
  const hash = line.indexOf("#");
  // dotenv cuts the value here, and shells and Docker do not.
  if (hash >= 0 && /\S/.test(text.charAt(start + hash - 1))) {
    const reason = "this # could be a comment or part of the value. Put the value in quotes, or a space before the #.";
    context.fail(start + hash, reason);
  }
  const value = (hash < 0 ? line : line.slice(0, hash)).trimEnd();
  if (CURLY.test(value.charAt(0))) context.fail(start, 'found a curly quote. Put the value in straight ones (").');
  return [value, start + value.length];
}

function readAssignments(text: string, context: ParseContext): DotenvAssignment[] {
  const assignments: DotenvAssignment[] = [];
  for (let offset = endOf(SPACE, text, 0); offset < text.length; offset = endOf(SPACE, text, offset)) {
    if (text[offset] === "#") {
      offset = endOf(REST_OF_LINE, text, offset);
      continue;
    }
    const assignment = matchAt(ASSIGNMENT, text, offset);
    if (!assignment) {
      const invisible = /^[^=\r\n]*\p{Cf}/u.test(text.slice(offset, offset + 200));
      const other = text.startsWith("```", offset)
        ? "Remove the code fence."
        : "A value of several lines needs quotes.";
      const hint = invisible ? "Remove the invisible character." : other;
      context.fail(offset, `expected NAME=value or a # comment. ${hint}`);
    }
    const name = assignment[1] as string;
    if (name.length > MAX_NAME) {
      context.fail(offset, `this name is past the limit of ${MAX_NAME} characters.`, { code: "LIMIT_EXCEEDED" });
    }
    context.countKeys?.(offset);
    const valueStart = offset + assignment[0].length;
    const first = text.charAt(valueStart);
    const quote = first === '"' || first === "'" || first === "`" ? first : "";
    const [value, valueEnd] = (quote ? readQuoted : readPlain)(text, valueStart, context);
    assignments.push({ name, value, offset, valueStart, valueEnd, quote });
    offset = endOf(REST_OF_LINE, text, valueEnd);
  }
  return assignments;
}

/**
 * Reads the dotenv package's syntax, but stops at a line that it would skip or cut short.
 * It gives every assignment in order, repeats included, and expands nothing. Use it with `parseText`.
 */
export const parseDotenv: FileFormat<DotenvAssignment[]> = /* @__PURE__ */ Object.assign(readAssignments, {
  validWhenCut: true,
});
