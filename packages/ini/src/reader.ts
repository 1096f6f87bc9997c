import { type ConfigurationValue, foldKey, joinKey, quote } from "@confstack/core";
import type { FileFormat, ParseContext } from "@confstack/file";

export interface Assignment {
  readonly key: string;
  readonly value: string;
  /** Written as `key[]`. */
  readonly isItem?: boolean;
}

type Line = { readonly section: string } | Assignment;

export type Fail = (reason: string, code?: string) => never;

/** A dialect: reads one trimmed line that is not blank. A comment gives `undefined`. */
export type LineReader = (line: string, fail: Fail, indent: number) => Line | undefined;

export type Repeats = "error" | "list" | "last";

/** A key of one section, with where it was first written. */
interface Entry extends Pick<Assignment, "key" | "isItem"> {
  readonly offset: number;
  value: string | string[];
}

/** Entries by folded key. The top of the file has no name. */
interface Section {
  readonly name: string | undefined;
  readonly entries: Map<string, Entry>;
}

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

function assign(section: Section, line: Assignment, offset: number, repeats: Repeats, context: ParseContext): void {
  const { key, value, isItem } = line;
  const folded = foldKey(key);
  const earlier = section.entries.get(folded);
  const fullKey = joinKey(section.name, key);
  if (earlier && earlier.isItem !== isItem) {
    context.fail(offset, "this key is written both with and without []. Use one form.", { code: "DUPLICATE_KEY" });
  }
  if (earlier && !isItem && repeats === "error") {
    const reason =
      `key ${quote(fullKey)} is a duplicate (keys match without case). Remove one, ` +
      'or pass { repeats: "list" } to make a list, or { repeats: "last" } to keep the last.';
    context.fail(offset, reason, { code: "DUPLICATE_KEY", key: fullKey });
  }

  if (!earlier || (!isItem && repeats === "last")) {
    context.mark?.(isItem ? `${fullKey}:0` : fullKey, offset);
    section.entries.set(folded, { key: earlier?.key ?? key, isItem, offset, value: isItem ? [value] : value });
    return;
  }
  if (typeof earlier.value === "string") {
    context.mark?.(`${fullKey}:0`, earlier.offset);
    earlier.value = [earlier.value];
  }
  context.mark?.(`${fullKey}:${earlier.value.length}`, offset);
  earlier.value.push(value);
}

// A key may also name a section, so these are pairs and not a Map.
function* pairsOf(section: Section): Generator<[string, ConfigurationValue]> {
  for (const { key, value } of section.entries.values()) yield [key, value];
}

function* topPairsOf(sections: Iterable<Section>): Generator<[string, ConfigurationValue]> {
  for (const section of sections) {
    if (section.name === undefined) yield* pairsOf(section);
    else yield [section.name, pairsOf(section)];
  }
}

function refuseSlips(line: string, fail: Fail): void {
  if (line.startsWith("\ufeff")) fail("found a stray byte order mark. Remove it.");
  if (/^[\u200b\u2060]/.test(line)) fail("found an invisible character. Remove it.");
  if (/^```\w*$/.test(line)) fail("found a Markdown code fence. Remove it.");
}

/** The file format of a dialect. Each parse makes its own line reader, which may remember the line before. */
export function iniFormat(createLineReader: () => LineReader, repeats: Repeats): FileFormat {
  const format: FileFormat = (text, context) => {
    const readLine = createLineReader();
    const sections = new Map<string | undefined, Section>();
    let name: string | undefined;
    let section: Section | undefined;
    let offset = 0;
    const fail: Fail = (reason, code) => context.fail(offset, reason, { code });

    // A section is made at its first key, because one with no keys does not exist.
    function openSection(): Section {
      const folded = name && foldKey(name);
      const known = sections.get(folded);
      if (known) return known;
      if (name !== undefined) context.countKeys?.(offset);
      const created = { name, entries: new Map() };
      sections.set(folded, created);
      return created;
    }

    for (const match of text.matchAll(/[^\r\n \t][^\r\n]*/g)) {
      offset = match.index;
      const trimmed = trim(match[0]);
      refuseSlips(trimmed, fail);
      const line = trimmed ? readLine(trimmed, fail, indentAt(text, offset)) : undefined;
      if (!line) continue;
      if ("section" in line) {
        name = line.section;
        section = undefined;
        continue;
      }
      section ??= openSection();
      context.countKeys?.(offset);
      assign(section, line, offset, repeats, context);
    }
    return topPairsOf(sections.values());
  };
  format.validWhenCut = true;
  return format;
}

function indentAt(text: string, offset: number): number {
  let start = offset;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return offset - start;
}
