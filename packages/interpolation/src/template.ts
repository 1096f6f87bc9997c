import { ConfigurationError } from "@confstack/core";

export interface Reference {
  readonly name: string;
  readonly fallback: Template | undefined;
  /** Where it starts and ends in the value. */
  readonly start: number;
  readonly end: number;
}

export type Template = readonly (string | Reference)[];

/** Why a value is not a template. It never quotes the value, which may be a secret. */
export class Malformed {
  constructor(
    readonly problem: string,
    readonly code = "INVALID_REFERENCE",
  ) {}
}

export interface Syntax {
  readonly open: string;
  readonly close: string;
  /** What to write for a literal `open`. */
  readonly escape: string;
  parse(text: string): Template | Malformed;
}

const MAX_NESTING = 64;
const FALLBACK = ":-";

const pattern = (text: string) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

// A key may hold a "-", so these are taken for a shell's forms only once the reference has failed.
const SHELL_FORM = /^([^-+?=]*?[^-+?=:])(:?[+?=]|-)/;

/** The form of a shell that a failed name may be, such as `NAME-x` or `NAME:+x`, with what to write instead. */
export function shellFormIn(text: string, { open, close }: Pick<Syntax, "open" | "close">) {
  const [, name, operator] = SHELL_FORM.exec(text) ?? [];
  if (!name || !operator) return undefined;
  const written = (mark: string) => `${open}NAME${mark}x${close}`;
  const advice = `The syntax ${written(operator)} is not supported; the only fallback is ${written(FALLBACK)}.`;
  return { name, operator, advice };
}

export function createSyntax(open: string, close: string): Syntax {
  if (!open || !close) throw new ConfigurationError("INVALID_ARGUMENT", "open and close cannot be empty.");
  // Doubling the lead escapes it: "$" of "${", and the whole of "%" or "{{".
  const first = open.charAt(0);
  const lead = open.includes(first, 1) ? open : first;
  const rest = open.slice(lead.length);
  const opener = `((?:${pattern(lead)})+)(${pattern(rest)})?`;
  const inText = new RegExp(opener, "g");
  const inFallback = new RegExp(`${pattern(close)}|${opener}`, "g");
  const endOfName = new RegExp([close, FALLBACK, open].map(pattern).join("|"), "g");
  const pairsBraces = open.endsWith("{") && close === "}";

  function parse(text: string): Template {
    let at = 0;

    function next(token: RegExp): RegExpExecArray | null {
      token.lastIndex = at;
      const match = token.exec(text);
      if (match) at = token.lastIndex;
      return match;
    }

    function reference(depth: number): Reference | string {
      const from = at;
      const start = from - open.length;
      const where = `at character ${start + 1}`;
      if (depth > MAX_NESTING) {
        throw new Malformed(`has fallbacks nested past the limit of ${MAX_NESTING} levels.`, "LIMIT_EXCEEDED");
      }
      // With one mark for both ends, a mark on its own is just text, as in "100%".
      if (open === close && !text.includes(close, from)) return open;
      const ending = next(endOfName);
      if (!ending) throw new Malformed(`has a reference ${where} that is never closed with ${close}.`);
      if (ending[0] === open && open !== close) {
        const form = shellFormIn(text.slice(from, ending.index), { open, close });
        throw new Malformed(`has a reference inside the name of the one ${where}.${form ? ` ${form.advice}` : ""}`);
      }
      const name = text.slice(from, ending.index).trim();
      if (!name) throw new Malformed(`has a reference with no name ${where}.`);
      const fallback = ending[0] === close ? undefined : parts(depth + 1, where);
      return { name, fallback, start, end: at };
    }

    function parts(depth: number, where?: string): Template {
      const found: (string | Reference)[] = [];
      // A fallback such as {"a":{}} keeps its own braces.
      let braces = 0;
      function add(part: string | Reference): void {
        found.push(part);
        if (depth && pairsBraces && typeof part === "string") braces += part.split("{").length - 1;
      }
      for (;;) {
        const from = at;
        const match = next(depth ? inFallback : inText);
        if (!match && depth) throw new Malformed(`has a reference ${where} that is never closed with ${close}.`);
        add(text.slice(from, match?.index));
        if (match?.[1] === undefined) {
          if (!braces--) return found.filter(Boolean);
          add(close);
        } else if (rest && match[2] === undefined) add(match[0]);
        else {
          const leads = match[1].length / lead.length;
          add(lead.repeat(leads >> 1));
          add(leads % 2 ? reference(depth) : rest);
        }
      }
    }

    return parts(0);
  }

  return {
    open,
    close,
    escape: lead + open,
    parse(text) {
      try {
        return parse(text);
      } catch (error) {
        if (error instanceof Malformed) return error;
        throw error;
      }
    },
  };
}
