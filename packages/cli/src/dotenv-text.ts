import type { DotenvAssignment } from "@confstack/dotenv";

export type { DotenvAssignment };

/** Returns a function that lists the assignments in a .env file's text, as written. */
export async function dotenvParser(): Promise<(text: string, name: string) => DotenvAssignment[]> {
  const { parseText } = await import("@confstack/file");
  const { parseDotenv } = await import("@confstack/dotenv");
  return (text, name) => parseText(text, parseDotenv, { name });
}

/** The names that text may refer to, as `$NAME` or `${NAME}`. */
export const namesReferredTo = (text: string) =>
  Array.from(text.matchAll(/(?<!\\)\$\{?([A-Za-z_]\w*)/g), ([, name]) => name as string);

/** Whether expansion could change this text, outside single quotes. */
export const mayExpand = (text: string) => /\\\$|\$[{A-Za-z_]/.test(text);

const inDoubleQuotes = (text: string) => `"${text.replaceAll("\n", "\\n").replaceAll("\r", "\\r")}"`;

interface Style {
  /** The quote to use, if it can hold the value. */
  readonly quote: string;
  /** Whether the reader is known to expand references, and so to read `\$` as `$`. */
  readonly expands: boolean;
  readonly lineEnd?: string;
}

/** Returns a function that gives the text to put after `NAME=`, or `undefined` if no text reads as that value. */
export async function dotenvWriter(): Promise<(value: string, style: Style) => string | undefined> {
  const parse = await dotenvParser();

  function readsAs(written: string, value: string): boolean {
    try {
      // A comment or a later quote can change where a value ends, so it is tried with both after it.
      const [first, second] = parse(`A=${written} # c\nB='"\`'\n`, ".env");
      return first?.value === value && first.valueEnd === written.length + 2 && second?.name === "B";
    } catch {
      return false;
    }
  }

  return (value, { quote, expands, lineEnd = "\n" }) => {
    const quoted = (mark: string) =>
      mark === '"' ? inDoubleQuotes(value) : mark + value.replaceAll("\n", lineEnd) + mark;
    const marks = mayExpand(value) ? ["'"] : [quote, ...(value.includes("\n") ? ['"', "'"] : ["'", '"']), "`", ""];
    const written = marks.map(quoted).find((candidate) => readsAs(candidate, value));
    if (written !== undefined || !expands) return written;
    const escaped = value.replaceAll("$", () => "\\$");
    return [inDoubleQuotes(escaped), `\`${escaped}\``].find((candidate) => readsAs(candidate, escaped));
  };
}
