import { errorField, type Location, looksSecret } from "@confstack/core";
import { type DotenvAssignment, dotenvParser, mayExpand } from "../dotenv-text.js";
import { tell } from "../terminal.js";
import { describe } from "./descriptions.js";
import { type FileRole, type Sample, wordsOf } from "./draft.js";

/** One line of a .env file. */
export interface Variable {
  readonly name: string;
  readonly file: string;
  readonly sample: Sample;
  readonly description: string | undefined;
}

const LINE_END = /\r\n?|\n/;
const COMMENTED_OUT = /^#+\s*(?:export\s+)?([\w.]+)\s*=/;
const RULER = /^#\s*([-=*#~_\u2500-\u257f]\s?){4,}$/;

/** No app loads an example, so a line that would be refused costs only its value. */
function parseExample(text: string, file: string, parse: (text: string, name: string) => DotenvAssignment[]) {
  const lines = text.split(LINE_END);
  for (;;) {
    const mended = lines.join("\n");
    try {
      return { text: mended, assignments: parse(mended, file) };
    } catch (error) {
      const index = ((errorField(error, "location") as Location | undefined)?.line ?? 0) - 1;
      const line = lines[index];
      if (!line) throw error;
      const [blank = ""] = /^\s*(export\s+)?\w+\s*=(?=.)/.exec(line) ?? [];
      lines[index] = blank;
      tell(
        "note",
        `${file}:${index + 1}: ${blank ? "the value" : "the line"} is not valid in a .env file, and was passed over.`,
      );
    }
  }
}

/** An example with the lines that it only offers, such as `# DB_HOST=127.0.0.1`, put into force. */
function withOffers(
  text: string,
  assignments: readonly DotenvAssignment[],
  parse: (text: string, name: string) => unknown,
) {
  const live = new Set(assignments.map(({ name }) => name));
  const offered = new Set<string>();
  const offer = /^[ \t]*#+[ \t]?(?:export )?([A-Z][A-Z\d]*(?:_\w*)?)=(.*)/gm;
  const whole = text.replace(offer, (line, name: string, value: string, offset: number) => {
    const isInValue = assignments.some(({ valueStart, valueEnd }) => valueStart <= offset && offset < valueEnd);
    if (isInValue || live.has(name) || offered.has(name)) return line;
    offered.add(name);
    try {
      parse(`${name}=${value}`, "");
      return `${name}=${value}`;
    } catch {
      return `${name}=`;
    }
  });
  return { text: whole, offered };
}

/** The comment that ends just above a line. `lines` are those since the assignment before it. */
function commentAbove(lines: readonly string[], name: string): string[] {
  let comment: string[] = [];
  for (const line of lines.map((each) => each.trim())) {
    const [, commentedOut] = COMMENTED_OUT.exec(line) ?? [];
    // What stands above a ruler is a heading, and what stands above another name is about that name.
    if (!line || RULER.test(line) || (commentedOut && commentedOut !== name)) comment = [];
    else if (!commentedOut) comment.push(line);
  }
  return comment;
}

/** Whether a comment such as "# Mail" stands over a group of lines, and says nothing of the first one's name. */
function isHeading(comment: readonly string[], name: string): boolean {
  const words: string[] =
    comment
      .join(" ")
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? [];
  return comment.length === 1 && words.length <= 2 && !words.includes(wordsOf(name).at(-1) ?? "");
}

export async function readDotenv(original: string, file: string, role: FileRole): Promise<Variable[]> {
  const { isEncrypted } = await import("@confstack/encryption");
  const parse = await dotenvParser();
  const example = role === "example" ? parseExample(original, file, parse) : undefined;
  const { text, offered } = example ? withOffers(example.text, example.assignments, parse) : { text: original };
  const assignments = parse(text, file);
  return assignments.map(({ name, value, quote, offset, valueEnd }, index) => {
    const above = text.slice(assignments[index - 1]?.valueEnd ?? 0, offset).split(LINE_END);
    const next = assignments[index + 1];
    const [beside = "", ...below] = text.slice(valueEnd, next?.offset).split(LINE_END);
    const before = commentAbove(above.slice(index ? 1 : 0, -1), name);
    const startsGroup = next !== undefined && below.length === 1;
    const comment = startsGroup && isHeading(before, name) ? [beside] : [...before, beside];
    const isIndirect = isEncrypted(value) || (quote !== "'" && mayExpand(value));
    const isPrivate = role !== "example";
    // People keep a secret's earlier value in the comment beside it.
    const mayTellSecret = isPrivate && looksSecret(name, value || undefined);
    return {
      name,
      file,
      sample: { text: value || undefined, role, isIndirect, isCommentedOut: offered?.has(name) },
      description: mayTellSecret ? undefined : describe(comment, { isPrivate }),
    };
  });
}
