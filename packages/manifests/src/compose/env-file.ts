// Compose's env_file has its own rules for quotes, escapes and references, which are not those of Node's .env files.
import type { Value } from "../container.js";
import { errorAt } from "../nodes.js";
import { fromShell, interpolate, type Lookup } from "./interpolate.js";

const SKIPPED = /(?:\s|#[^\n]*)*/y;
const NAME = /(?:export[ \t]+)?([\p{L}\p{N}_.[\]-]+)[ \t]*(?:([=:])[ \t]*|(?=[\r\n]|$))/uy;
const RAW_NAME = /([^\s=]+)(?:(=)|(?=[\r\n]|$))/y;
const QUOTED = /(["'])((?:\\.|(?!\1)[^\\])*)\1/sy;
const REST_OF_LINE = /[^\r\n]*/y;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", $: "$$", '"': '"', "\\": "\\" };

/** Sets the file's variables in `variables`, where its later lines can refer to them. */
export function readEnvFile(
  content: string,
  { file, isRaw, lookup }: { readonly file: string; readonly isRaw: boolean; readonly lookup: Lookup },
  variables: Map<string, Value>,
): void {
  const text = content.replace(/^\ufeff/, "");
  let [at, line] = [0, 1];
  function take(pattern: RegExp): string[] {
    pattern.lastIndex = at;
    const match = pattern.exec(text) ?? [""];
    at += match[0].length;
    line += match[0].split("\n").length - 1;
    return match;
  }

  for (take(SKIPPED); at < text.length; take(SKIPPED)) {
    const location = { file, line };
    const [, name, separator] = take(isRaw ? RAW_NAME : NAME);
    if (!name) throw errorAt(location, "expected NAME=value.");
    let value: Value;
    if (!separator) value = lookup(name) ?? fromShell(name, location);
    else if (isRaw) value = { text: take(REST_OF_LINE)[0], location };
    else if (/["']/.test(text.charAt(at))) {
      const [, quote, inner = ""] = take(QUOTED);
      if (!quote) throw errorAt(location, "this quote is never closed.");
      const unescaped = inner.replace(/\\(.)/g, (written, letter) => ESCAPES[letter] ?? written);
      value =
        quote === "'" ? { text: inner.replaceAll("\\'", "'"), location } : interpolate(unescaped, location, lookup);
    } else {
      const [written = ""] = take(REST_OF_LINE).flatMap((rest) => rest.split(" #", 1));
      value = interpolate(written.trimEnd(), location, lookup);
    }
    variables.set(name, value);
  }
}
