// A quick scan that finds YAML's entries without building anything. It only has to tell structure from comments
// and scalars in valid text: where the text is not valid, the parser stops too.

const SPACE = /[ \t\r\n]*/y;
const REST_OF_LINE = /[^\r\n]*/y;
const INDENT = / */y;
const PROPERTY_OR_ALIAS = /!<[^>\r\n]*>|[^ \t\r\n,[\]{}]*/y;
const DOCUMENT_MARKER = /(?:---|\.\.\.)(?![^ \t\r\n])/y;
const END_OF_PLAIN = /[\r\n]|:(?![^ \t\r\n])|[ \t]#/g;
const END_OF_PLAIN_IN_BRACKETS = /[,[\]{}]|:(?![^ \t\r\n,[\]{}])|[ \t\r\n]#/g;
const QUOTE_OR_ESCAPE = /["\\]/g;

const isBreak = (character: string | undefined) => character === "\n" || character === "\r";
const isBlank = (character: string | undefined) => !character || " \t\r\n".includes(character);

/** Calls `visit` at each key and list item, and at each document after the first. */
export function forEachEntry(text: string, visit: (offset: number) => void): void {
  const endOf = (pattern: RegExp, from: number) => {
    pattern.lastIndex = from;
    return pattern.test(text) ? pattern.lastIndex : from;
  };
  const find = (pattern: RegExp, from: number) => {
    pattern.lastIndex = from;
    return pattern.exec(text)?.index ?? text.length;
  };

  const startsDocument = (at: number) => endOf(DOCUMENT_MARKER, at) > at || text[at] === "\ufeff";

  function endOfQuoted(start: number): number {
    // '' inside single quotes reads as two scalars in a row, which does no harm.
    if (text[start] === "'") return text.indexOf("'", start + 1) + 1 || text.length;
    let at = find(QUOTE_OR_ESCAPE, start + 1);
    while (text[at] === "\\") at = find(QUOTE_OR_ESCAPE, at + 2);
    return at + 1;
  }

  /** From the end of a scalar's first line, moves past the lines that are blank or further right than its parent. */
  function endOfIndented(start: number, parent: number): number {
    let at = start;
    while (at < text.length) {
      const content = endOf(INDENT, at + 1);
      const isEmpty = content === text.length || isBreak(text[content]);
      if (!isEmpty && (content - (at + 1) <= parent || startsDocument(at + 1))) break;
      at = endOf(REST_OF_LINE, content);
    }
    return at;
  }

  function endOfBrackets(start: number): number {
    let at = start;
    let depth = 0;
    let isBeforeEntry = false;
    do {
      const character = text.charAt(at);
      if (isBeforeEntry && !"]}#".includes(character)) visit(at);
      if (character !== "#") isBeforeEntry = "[{,".includes(character);
      if ("[{".includes(character)) depth++;
      if ("]}".includes(character)) depth--;

      if (character === "#") at = endOf(REST_OF_LINE, at);
      else if ("\"'".includes(character)) at = endOfQuoted(at);
      else if ("&!*".includes(character)) at = endOf(PROPERTY_OR_ALIAS, at);
      else if ("[]{},".includes(character)) at++;
      else if (character === ":" && (isBlank(text[at + 1]) || "\"'[{".includes(text.charAt(at + 1)))) at++;
      else if (character === "?" && isBlank(text[at + 1])) at++;
      else at = find(END_OF_PLAIN_IN_BRACKETS, at + 1);
      if (depth) at = endOf(SPACE, at);
    } while (depth && at < text.length);
    return at;
  }

  let lineStart = 0;
  /** The column of the key or dash that the next value belongs to; -1 at the top of a document. */
  let parent = -1;
  /** Where the node that may turn out to be a key starts. */
  let nodeStart: number | undefined;
  for (let at = 0; at < text.length; ) {
    const character = text.charAt(at);
    if (character === "\ufeff") {
      // The parser may skip a stray byte order mark or take it for text, so from here on every sign counts.
      for (const { index } of text.slice(at).matchAll(/[-?:,[{]/g)) visit(at + index);
      return;
    }
    if (isBreak(character)) {
      lineStart = ++at;
      nodeStart = undefined;
    } else if (isBlank(character)) {
      at++;
    } else if (character === "#" || (character === "%" && parent < 0)) {
      at = endOf(REST_OF_LINE, at);
    } else if ((at === lineStart || parent < 0) && endOf(DOCUMENT_MARKER, at) > at) {
      // The parser lets the first marker be indented.
      if (at > 0) visit(at);
      parent = -1;
      at += 3;
    } else if ("-?:".includes(character) && isBlank(text[at + 1])) {
      visit(at);
      parent = (nodeStart ?? at) - lineStart;
      nodeStart = undefined;
      at++;
    } else {
      nodeStart ??= at;
      if ("\"'".includes(character)) at = endOfQuoted(at);
      else if ("&!*".includes(character)) at = endOf(PROPERTY_OR_ALIAS, at);
      else if ("[{".includes(character)) at = endOfBrackets(at);
      else if ("|>".includes(character)) at = endOfIndented(endOf(REST_OF_LINE, at), parent);
      else {
        at = find(END_OF_PLAIN, at + 1);
        if (isBreak(text[at])) at = endOfIndented(at, parent);
      }
    }
  }
}
