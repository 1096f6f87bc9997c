import { joinKey, printable } from "@confstack/core";
import type { Scalar as YamlScalar } from "yaml";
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

function write(type: YamlScalar["type"], source: string, inFlow: boolean, value: string): string {
  if (type === "BLOCK_LITERAL" || type === "BLOCK_FOLDED") return block(source, value);
  if (NEEDS_ESCAPES.test(value) || value.includes("\n")) return doubleQuoted(value);
  if (type === "QUOTE_SINGLE") return `'${value.replaceAll("'", "''")}'`;
  const fitsPlain = SAFE_PLAIN.test(value) && !ENDS_PLAIN.test(value) && !(inFlow && /[,[\]{}]/.test(value));
  return type === "PLAIN" && fitsPlain ? value : doubleQuoted(value);
}

/** Ciphertext takes the style of the value that it replaces, so that decrypting can give that style back. */
export async function yamlScalars(): Promise<(text: string) => Scalar[]> {
  const { isMap, isScalar, isSeq, parseAllDocuments } = await import("yaml");
  return (text) => {
    function scalarsIn(node: unknown, key: string | undefined, inFlow: boolean): Scalar[] {
      if (isSeq(node)) {
        return node.items.flatMap((item, index) => scalarsIn(item, joinKey(key, `${index}`), inFlow || !!node.flow));
      }
      if (isMap(node)) {
        return node.items.flatMap((pair) =>
          isScalar(pair.key) ? scalarsIn(pair.value, joinKey(key, pair.key.source ?? ""), inFlow || !!node.flow) : [],
        );
      }
      // Ciphertext under a tag such as !!int would not be valid YAML.
      if (!isScalar(node) || !node.range || key === undefined || (node.tag && !node.tag.endsWith(":str"))) return [];
      const [start, end] = node.range;
      const bare = node.type === "PLAIN" && !node.tag;
      return [{ key, start, end, bare, write: ({ value }) => write(node.type, text.slice(start, end), inFlow, value) }];
    }
    const documents = parseAllDocuments(text, { schema: "failsafe", uniqueKeys: false });
    return documents.flatMap(({ contents }) => scalarsIn(contents, undefined, false));
  };
}
