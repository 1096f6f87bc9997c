import { refuseContinuation, type WrittenLine } from "./continuations.js";
import { loadIni } from "./ini-lazy.js";
import { type Assignment, type Fail, type LineReader, refuseCurlyQuotes } from "./reader.js";

// ini builds a value one character at a time, at some 32 bytes each.
const MAX_LINE = 2 ** 20;

const SECTION = /^\[([^\]]*)\]\s*(?:[;#]|$)/;
const QUOTED = /^(?:("(?:\\.|[^"\\])*")|'([^']*)')\s*(?:[;#]|$)/s;
const TRIPLE_QUOTED = /^("""|''')(.*?)\1\s*(?:[;#]|$)/s;
/** `name: value`, `name:` and `name:http://…`, but not `Smtp:Port=25` or `//host/:_authToken=…`. */
const KEY_WITH_COLON = /^(?:[^"';#]*:(?:\s(?!\s*=)|$)|[\w.-]+:\w+:\/\/)/;
const BEFORE_COMMENT = /^(?:\\.|[^\\;#])*(?=[;#])/s;

function readText(written: string, fail: Fail): string {
  const text = written.trim();
  refuseCurlyQuotes(text, fail);
  if (/^(?:"""|''')/.test(text)) {
    const inside = TRIPLE_QUOTED.exec(text)?.[2];
    return (
      inside ??
      fail(
        "a value in triple quotes must end on its own line. Write a line break as \\n inside one pair of double quotes.",
      )
    );
  }
  const [, double, single] = QUOTED.exec(text) ?? [];
  // ini would read what is in single quotes as JSON, and make 1.5 of '1.50'.
  if (single !== undefined) return single;
  if (double !== undefined) {
    const value = loadIni().unsafe(double);
    return value === double ? fail("this escape is not valid. Write a backslash as \\\\, and a tab as \\t.") : value;
  }
  if (/^(["']).*\1$/s.test(text) || text === "'") fail('expected one pair of quotes. Inside "…", write " as \\".');
  if (!/[\\;#]/.test(text)) return text;
  const kept = BEFORE_COMMENT.exec(text)?.[0];
  if (kept !== undefined && /\S/.test(kept ? kept.slice(-1) : text.charAt(1))) {
    fail("a ; or # here would cut the text short. Put the text in quotes, or spaces around the comment's mark.");
  }
  const value = kept ?? text;
  return value.includes("\\") ? loadIni().unsafe(text) : value.trim();
}

function readAssignment(line: string, equals: number, fail: Fail): Assignment {
  const writtenKey = equals < 0 ? line : line.slice(0, equals);
  // Before anything else, since the value of `url: http://x/#top?q=1` would be taken for a part of the key.
  if (KEY_WITH_COLON.test(equals < 0 ? line : line.slice(0, equals + 1))) {
    fail('expected key=value, but found key: value. Write "=" in place of ":".');
  }
  const key = readText(writtenKey, fail);
  if (!key || line.startsWith("[")) fail("expected key=value, a bare key, [section] or a comment.");
  const value = equals < 0 ? "true" : readText(line.slice(equals + 1), fail);
  const isItem = key.length > 2 && key.endsWith("[]");
  return { key: isItem ? key.slice(0, -2) : key, value, isItem };
}

/**
 * npm's INI. The ini package reads names and values, but not whole files: it would hide duplicates,
 * drop `__proto__` and give no lines.
 */
export function createNpmLineReader(): LineReader {
  let above: WrittenLine | undefined;
  return (line, fail, indent) => {
    if (/^[;#]/.test(line)) return undefined;
    if (line.length > MAX_LINE) fail("this line is past the npm dialect's limit of 1 MiB.", "LIMIT_EXCEEDED");
    const section = SECTION.exec(line)?.[1];
    if (section !== undefined) {
      above = undefined;
      return { section: readText(section, fail).replace(/\\?\./g, (dot) => dot[1] ?? ":") };
    }

    // An = in the comment after a bare key starts no value.
    const equals = /^[^="']*\s[;#]/.test(line) ? -1 : line.indexOf("=");
    const written = { line, indent, value: equals < 0 ? undefined : line.slice(equals + 1).trim() };
    if (above) refuseContinuation(above, written, fail);
    above = written;
    return readAssignment(line, equals, fail);
  };
}
