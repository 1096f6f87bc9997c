import { quote } from "@confstack/core";
import type { FileFlags } from "../file-options.js";
import type { NamedFile } from "../files.js";
import { formatByName } from "../formats.js";
import { fs, isRegularFile } from "../paths.js";
import { type Problem, problemAt } from "../problems.js";
import type { Write } from "./writes.js";

interface Line {
  readonly name: string;
  /** All that follows the "=", as .NET takes it. */
  readonly value: string;
  /** Whether the next line with a key is indented further. */
  readonly isContinued: boolean;
}

/** Forms that mean something else in other programs' INI files. No message quotes a value, which may be a secret. */
const SURPRISES: readonly (readonly [test: (line: Line) => boolean, message: string])[] = [
  [({ name }) => /:\s/.test(name), 'a line "name: value" is split at the first "=" in its value. Write name=value.'],
  [
    ({ value }) => /^("""|''')/.test(value),
    "triple quotes have no meaning here, so some stay in the value. Use one pair of double quotes.",
  ],
  [
    ({ value }) => /^'.*'$/s.test(value),
    "the single quotes are part of the value. Use double quotes, around these if you mean them.",
  ],
  [
    ({ value }) => !/^".*"$/s.test(value) && /(^|\s)[#;](\s|$)|\s[#;]/.test(value),
    "what looks like a comment is part of the value. Give it a line of its own, or put the value in double quotes.",
  ],
  [
    ({ value, isContinued }) => value.endsWith("\\") && (isContinued || /\s\\$/.test(value)),
    "the \\ at the end is part of the value, and does not continue the line. Write the value on one line.",
  ],
  [
    ({ value, isContinued }) => value === "" && isContinued,
    "the value is empty, and the indented lines below are keys beside it. Put them in a [section].",
  ],
];

const LINE_END = /\r\n?|\n/;

const indentOf = (line: string) => line.length - line.trimStart().length;

function readLine(lines: readonly string[], index: number): Line {
  const text = lines[index] ?? "";
  const next = lines[index + 1] ?? "";
  const equals = text.indexOf("=");
  return {
    name: text.slice(0, Math.max(equals, 0)).trim(),
    value: text.slice(equals + 1).trim(),
    isContinued: /^\s+[^\s;#/[]/.test(next) && indentOf(next) > indentOf(text),
  };
}

/** Lines of INI files that .NET's rules read without complaint, but not as their author is likely to expect. */
export async function findIniSurprises(
  writes: readonly Write[],
  named: readonly NamedFile[],
  { encoding, dialect }: FileFlags,
): Promise<Problem[]> {
  const { decodeText } = await import("@confstack/file");

  function linesOf(file: string): string[] {
    const format = named.find(({ path }) => path === file)?.format;
    const isDotnetIni = format ? format === "ini" && dialect !== "npm" : formatByName(file) === "ini";
    if (!isDotnetIni || !isRegularFile(file)) return [];
    const bytes = fs.readFileSync(file);
    try {
      return decodeText(bytes, { file, encoding }).text.split(LINE_END);
    } catch {
      // The app's code names a code page. Every mark that matters here is ASCII, so any will do.
      return bytes.toString("latin1").split(LINE_END);
    }
  }

  const files = new Map<string, string[]>();
  return writes.flatMap((write) => {
    const { location, value } = write;
    if (location?.file === undefined) return [];
    if (!files.has(location.file)) files.set(location.file, linesOf(location.file));
    const lines = files.get(location.file);
    if (!lines?.length) return [];
    const line = readLine(lines, location.line - 1);
    const message = SURPRISES.find(([test]) => test(line))?.[1];
    // An app's code may have chosen another dialect, which gives another value.
    const isReadAsDotnet = value?.length === line.value.replace(/^"(.*)"$/s, "$1").length;
    if (!message || !isReadAsDotnet) return [];
    // In "password: a=b", the key holds the start of the value.
    if (/:\s/.test(line.name)) return problemAt({ ...write, key: undefined }, "SURPRISING_INI", message);
    return problemAt(write, "SURPRISING_INI", `key ${quote(write.key)}: ${message}`);
  });
}
