import { type LineReader, refuseCurlyQuotes, trim } from "./reader.js";

const SECTION_WITH_COMMENT = /^\[([^\]=]*)\][ \t]*[;#]/;

/** .NET's INI: no inline comments and no escapes, so a connection string or a Windows path arrives whole. */
export const readDotnetLine: LineReader = (line, fail) => {
  if (/^[;#/]/.test(line)) return undefined;
  if (line.startsWith("[")) {
    const section = SECTION_WITH_COMMENT.exec(line)?.[1] ?? (line.endsWith("]") ? line.slice(1, -1) : undefined);
    if (section !== undefined) return { section: trim(section) };
  }
  const equals = line.indexOf("=");
  if (equals < 0) return fail('expected key=value, [section] or a comment. For bare keys, use { dialect: "npm" }.');
  const value = trim(line.slice(equals + 1));
  refuseCurlyQuotes(value, fail);
  const isQuoted = value.length > 1 && value.startsWith('"') && value.endsWith('"');
  if (!isQuoted && /^"[^"]*"[ \t]+[;#]/.test(value)) {
    fail('a comment here would be part of the value. Give it a line of its own, or use { dialect: "npm" }.');
  }
  return { key: trim(line.slice(0, equals)), value: isQuoted ? value.slice(1, -1) : value };
};
