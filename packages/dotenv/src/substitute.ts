// The syntax of references in one value. What a name stands for is the caller's business.

/** A reference, as the caller is asked about it. */
export interface Reference {
  readonly name: string;
  /** False for `${NAME:+x}`, which asks only whether there is a value. */
  readonly needsValue: boolean;
  readonly hasFallback: boolean;
}

/** Why a value cannot be expanded. */
export type Flaw =
  | { readonly kind: "unset"; readonly name: string; readonly start: number; readonly end: number }
  | { readonly kind: "unclosed" | "unsupported" | "too deep"; readonly start: number }
  | { readonly kind: "too long" };

export const MAX_VALUE_LENGTH = 1024 * 1024;
export const MAX_NESTING = 64;

// `$_` is left out: shells set it, and a password may well hold it.
const TOKEN = /\\\$|\$\{|\$((?!_(?!\w))[A-Za-z_]\w*)/g;
const TOKEN_IN_WORD = new RegExp(`${TOKEN.source}|[{}]`, "g");
const HEAD = /([\w.\xc0-\u1fff\u3040-\ud7ff]+)(\}|:-|:\+|-)?/y;
const HYPHENATED = /([\w.-]{1,256})(\}|:-|:\+)/y;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/**
 * Expands one value. It yields each reference that it needs, and is resumed with that name's text,
 * or `undefined` if the name is unset. A fallback that is not taken is only checked for its syntax.
 */
export function* substitute(
  text: string,
  isDefined: (name: string) => boolean,
): Generator<Reference, string | Flaw, string | undefined> {
  type Step = Generator<Reference, Flaw | undefined, string | undefined>;
  // Joined at the end: a string that grows by += keeps a node for every piece.
  const pieces: string[] = [];
  let length = 0;
  /** Where reading goes on. */
  let at = 0;
  /** The text before this is in the result, or is left out of it. */
  let copied = 0;

  function replace(start: number, replacement: string, active: boolean): void {
    const piece = active && text.slice(copied, start) + replacement;
    if (piece) {
      pieces.push(piece);
      length += piece.length;
    }
    copied = at;
  }

  function* braced(start: number, active: boolean, depth: number): Step {
    if (depth > MAX_NESTING) return { kind: "too deep", start };
    let head = matchAt(HEAD, text, at);
    // A .env file can define MY-NAME, which a shell would read as MY with the fallback NAME.
    const whole = head?.[2] === "-" && matchAt(HYPHENATED, text, at);
    if (whole && isDefined(whole[1] as string)) head = whole;
    const [written, name, operator] = head ?? [];
    if (!written || !name || !operator) return { kind: text.includes("}", at) ? "unsupported" : "unclosed", start };
    at += written.length;

    const value = active ? yield { name, needsValue: operator !== ":+", hasFallback: operator.endsWith("-") } : "";
    if (operator === "}") {
      if (value === undefined) return { kind: "unset", name, start, end: at };
      replace(start, value, active);
      return undefined;
    }
    const takesWord = operator === "-" ? value === undefined : operator === ":-" ? !value : !!value;
    replace(start, takesWord || operator === ":+" ? "" : (value ?? ""), active);
    return yield* word(start, active && takesWord, depth + 1);
  }

  /** Reads to the end of the value or, inside the reference that starts at `opening`, to its closing brace. */
  function* word(opening: number, active: boolean, depth: number): Step {
    // A fallback such as {"a":{}} keeps its own braces.
    let braces = 0;
    for (;;) {
      if (length > MAX_VALUE_LENGTH) return { kind: "too long" };
      const match = matchAt(depth ? TOKEN_IN_WORD : TOKEN, text, at);
      if (!match) return depth ? { kind: "unclosed", start: opening } : undefined;
      const [token, bareName] = match;
      at = match.index + token.length;
      if (token === "\\$") replace(match.index, "$", active);
      else if (token === "${") {
        const flaw = yield* braced(match.index, active, depth);
        if (flaw) return flaw;
      } else if (bareName) {
        const value = active ? yield { name: bareName, needsValue: true, hasFallback: false } : undefined;
        if (value !== undefined) replace(match.index, value, active);
      } else if (token === "{") braces++;
      else if (braces) braces--;
      else {
        replace(match.index, "", active);
        return undefined;
      }
    }
  }

  const flaw = yield* word(0, true, 0);
  if (flaw) return flaw;
  if (!copied) return text;
  const rest = text.slice(copied);
  return length + rest.length > MAX_VALUE_LENGTH ? { kind: "too long" } : pieces.join("") + rest;
}
