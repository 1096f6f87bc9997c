import { loadIni } from "./ini-lazy.js";
import { type Fail, type LineReader, refuseCurlyQuotes } from "./reader.js";

// ini builds a value one character at a time, at some 32 bytes each.
const MAX_LINE = 2 ** 20;

const SECTION = /^\[([^\]]*)\]\s*(?:[;#]|$)/;
const QUOTED = /^(?:("(?:\\.|[^"\\])*")|'([^']*)')\s*(?:[;#]|$)/s;
const BEFORE_COMMENT = /^(?:\\.|[^\\;#])*(?=[;#])/s;

function readText(written: string, fail: Fail): string {
  const text = written.trim();
  refuseCurlyQuotes(text, fail);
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

/**
 * npm's INI. The ini package reads names and values, but not whole files: it would hide duplicates,
 * drop `__proto__` and give no lines.
 */
export const readNpmLine: LineReader = (line, fail) => {
  if (/^[;#]/.test(line)) return undefined;
  if (line.length > MAX_LINE) fail("this line is past the npm dialect's limit of 1 MiB.", "LIMIT_EXCEEDED");
  const section = SECTION.exec(line)?.[1];
  if (section !== undefined) return { section: readText(section, fail).replace(/\\?\./g, (dot) => dot[1] ?? ":") };

  // An = in the comment after a bare key starts no value.
  const equals = /^[^="']*\s[;#]/.test(line) ? -1 : line.indexOf("=");
  const key = readText(equals < 0 ? line : line.slice(0, equals), fail);
  if (!key || line.startsWith("[")) fail("expected key=value, a bare key, [section] or a comment.");
  if (equals < 0 && /:\s/.test(key)) fail('expected key=value. Write "=" in place of ":".');
  const value = equals < 0 ? "true" : readText(line.slice(equals + 1), fail);
  const isItem = key.length > 2 && key.endsWith("[]");
  return { key: isItem ? key.slice(0, -2) : key, value, isItem };
};
