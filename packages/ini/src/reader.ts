import { type ConfigurationValue, joinKey } from "@confstack/core";
import type { FileFormat } from "@confstack/file";

type Line = { readonly section: string } | { readonly key: string; readonly value: string; readonly isItem?: boolean };

export type Fail = (reason: string, code?: string) => never;

/** A dialect: reads one trimmed line that is not blank. A comment gives `undefined`. */
export type LineReader = (line: string, fail: Fail) => Line | undefined;

type Members = Map<string, ConfigurationValue>;

const isSpace = (character: string) => character !== "\ufeff" && /[\s\x85]/.test(character);

/** Trims what .NET calls white space, which takes in U+0085 and leaves out U+FEFF. */
export function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(text.charAt(start))) start++;
  while (end > start && isSpace(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

/** A word processor's quotes would silently become part of the value. */
export function refuseCurlyQuotes(value: string, fail: Fail): void {
  const ends = value.charAt(0) + value.slice(1).slice(-1);
  // Retyping one end of a value leaves one quote of each kind.
  if (!/^["'\u2018-\u201f]{2}$/.test(ends) || !/[\u2018-\u201f]/.test(ends)) return;
  fail('the value is in curly quotes. Use straight ones ("), or put straight ones around it to keep them.');
}

/** A boxed name is a Map key of its own, so a repeat reaches the core, which merges sections and refuses duplicates. */
function put(members: Members, name: string, value: ConfigurationValue): void {
  members.set(members.has(name) ? Object(name) : name, value);
}

/** The file format of a dialect. */
export function iniFormat(readLine: LineReader): FileFormat {
  return (text, context) => {
    const top: Members = new Map();
    const sections = new Map<string, Members>();
    let section: string | undefined;
    let members = top;
    let offset = 0;
    const fail: Fail = (reason, code) => context.fail(offset, reason, { code });

    for (const match of text.matchAll(/[^\r\n \t][^\r\n]*/g)) {
      offset = match.index;
      const trimmed = trim(match[0]);
      if (trimmed.startsWith("\ufeff")) fail("found a stray byte order mark. Remove it.");
      if (/^[\u200b\u2060]/.test(trimmed)) fail("found an invisible character. Remove it.");
      if (/^```\w*$/.test(trimmed)) fail("found a Markdown code fence. Remove it.");
      const line = trimmed ? readLine(trimmed, fail) : undefined;
      if (!line) continue;
      if ("section" in line) {
        section = line.section;
        members = sections.get(section) ?? new Map();
        sections.set(section, members);
        continue;
      }
      // A section with no keys does not exist.
      if (section !== undefined && !members.size) put(top, section, members);
      const earlier = members.get(line.key);
      const list = Array.isArray(earlier) ? earlier : undefined;
      if (earlier !== undefined && !(earlier instanceof Map) && !list !== !line.isItem) {
        fail("this key is written both with and without []. Use one form.", "DUPLICATE_KEY");
      }
      context.mark?.(joinKey(section, line.isItem ? `${line.key}:${list?.length ?? 0}` : line.key), offset);
      if (list) list.push(line.value);
      else put(members, line.key, line.isItem ? [line.value] : line.value);
    }
    return top;
  };
}
