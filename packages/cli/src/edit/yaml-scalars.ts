import { joinKey, printable } from "@confstack/core";
import type { ScalarEvent } from "js-yaml";
import type { Scalar } from "./scalar.js";

const NEEDS_ESCAPES = /(?![\t\n])[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/u;
const SAFE_PLAIN = /^(?!(null|Null|NULL|~)$)(?![-?:](\s|$))[^\s,[\]{}#&*!|>'"%@`]/;
const ENDS_PLAIN = /:\s|\s#|[\s:]$|\n|^[\u200b\u2018-\u201f\u2060]/;

const doubleQuoted = (value: string) =>
  printable(JSON.stringify(value)).replace(/[\ufeff\ufffe\uffff]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);

/** Rewrites a `|` or `>` block, keeping its indentation, the comment on its first line and the blank lines after it. */
function block(source: string, value: string): string {
  const [, style, comment = "", newline = "", body = ""] = /^([|>])[-+\d]*([^\r\n]*)(\r?\n)?(.*)$/s.exec(source) ?? [];
  const indent = /^( +)[^ \r\n]/m.exec(body)?.[1];
  let end = body.length;
  while (end && " \t\r\n".includes(body.charAt(end - 1))) end--;
  // White space past the indentation is part of the old value.
  const blankLines = /\r?\n.*/s.exec(body.slice(end))?.[0] ?? "";
  const after = indent
    ? blankLines.replace(/[ \t]+/g, (space) => (indent.startsWith(space) ? space : ""))
    : newline + body;
  const lines = value.replace(/\n$/, "").split("\n");
  if (
    !indent ||
    NEEDS_ESCAPES.test(value) ||
    /^\s|^$|\s\n$|\n[ \t]+$/.test(value) ||
    (!after && value.endsWith("\n"))
  ) {
    return doubleQuoted(value) + comment + after;
  }
  const header = (lines.length > 1 ? "|" : style) + (value.endsWith("\n") ? "" : "-") + comment;
  return [header, ...lines.map((line) => line && indent + line)].join(newline) + after;
}

type Style = "plain" | "single" | "double" | "block";

function write(style: Style, source: string, inFlow: boolean, value: string): string {
  if (style === "block") return block(source, value);
  if (NEEDS_ESCAPES.test(value) || value.includes("\n")) return doubleQuoted(value);
  if (style === "single") return `'${value.replaceAll("'", "''")}'`;
  const fitsPlain = SAFE_PLAIN.test(value) && !ENDS_PLAIN.test(value) && !(inFlow && /[,[\]{}]/.test(value));
  return style === "plain" && fitsPlain ? value : doubleQuoted(value);
}

/** The next `|` or `>` outside a comment. */
function blockHeaderAfter(text: string, from: number): number {
  const pattern = /(?:#[^\r\n]*|[^#|>]+)*/y;
  pattern.lastIndex = from;
  pattern.test(text);
  return pattern.lastIndex;
}

/** Ciphertext takes the style of the value that it replaces, so that decrypting can give that style back. */
export async function yamlScalars(): Promise<(text: string) => Scalar[]> {
  const { COLLECTION_STYLE, EVENT_ID, getScalarValue, SCALAR_STYLE } = await import("js-yaml");
  const { eventsOf } = await import("@confstack/yaml/internal");
  const styles: Record<ScalarEvent["style"], Style> = {
    [SCALAR_STYLE.PLAIN]: "plain",
    [SCALAR_STYLE.SINGLE_QUOTED]: "single",
    [SCALAR_STYLE.DOUBLE_QUOTED]: "double",
    [SCALAR_STYLE.LITERAL_BLOCK]: "block",
    [SCALAR_STYLE.FOLDED_BLOCK]: "block",
  };

  return (text) => {
    const events = eventsOf(text).reverse();
    const scalars: Scalar[] = [];
    /** The end of the last scalar, anchor or tag. An event gives a block's lines, and not where its header is. */
    let passed = 0;

    function addScalar(event: ScalarEvent, key: string, inFlow: boolean): void {
      const tag = event.tagStart < 0 ? "" : text.slice(event.tagStart, event.tagEnd);
      // Ciphertext under a tag such as !!int would not be valid YAML.
      if (tag && tag !== "!!str") return;
      if (event.valueStart < 0) {
        const write: Scalar["write"] = ({ value }) => ` ${doubleQuoted(value)}`;
        if (tag) scalars.push({ key, start: passed, end: passed, bare: false, write });
        return;
      }
      const style = styles[event.style];
      const quotes = style === "single" || style === "double" ? 1 : 0;
      const start = style === "block" ? blockHeaderAfter(text, passed) : event.valueStart - quotes;
      const end = event.valueEnd + quotes;
      const bare = style === "plain" && !tag;
      scalars.push({
        key,
        start,
        end,
        bare,
        write: ({ value }) => write(style, text.slice(start, end), inFlow, value),
      });
    }

    /** Takes one node's events, and returns its text if it is a scalar. A `null` key marks what is not a setting. */
    function readNode(key: string | undefined | null, inFlow: boolean): string | undefined {
      const event = events.pop();
      if (!event || !("anchorEnd" in event)) return undefined;
      passed = Math.max(passed, event.anchorEnd, "tagEnd" in event ? event.tagEnd : 0);
      if (event.type === EVENT_ID.ALIAS) return undefined;
      if (event.type === EVENT_ID.SCALAR) {
        if (typeof key === "string") addScalar(event, key, inFlow);
        passed = Math.max(passed, event.valueEnd);
        return getScalarValue(text, event);
      }
      const isFlow = inFlow || event.style === COLLECTION_STYLE.FLOW;
      for (let index = 0; events.at(-1)?.type !== EVENT_ID.POP; index++) {
        const name = event.type === EVENT_ID.MAPPING ? readNode(null, isFlow) : `${index}`;
        readNode(key === null || name === undefined ? null : joinKey(key, name), isFlow);
      }
      events.pop();
      return undefined;
    }

    // Each document is its own event, one node and an end.
    while (events.pop()) {
      readNode(undefined, false);
      events.pop();
    }
    return scalars;
  };
}
