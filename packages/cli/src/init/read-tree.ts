import {
  ConfigurationBuilder,
  type ConfigurationNode,
  type ConfigurationRoot,
  flatName,
  foldKey,
  joinKey,
} from "@confstack/core";
import { FORMATS } from "../formats.js";
import { tell } from "../terminal.js";
import { describe } from "./descriptions.js";
import { childOf, type Draft, type FileRole, itemsOf, type Sample } from "./draft.js";
import type { SettingsFile } from "./find-files.js";

const COMMENTED_OUT = /^\W*"[^"]*"\s*:/;
const COMMENTED_OUT_LINE = /^[#;\s-]*(["']?[\w.-]+["']?\s*(=|:(\s+\S+)?\s*(#.*)?$|:\s*["'[{])|\[.*\]$)|^#\s*- /;

/** The comment above each key, or beside it, by folded key and in the file's order. */
async function commentsInJson(text: string): Promise<Map<string, string[]>> {
  const { visit } = await import("jsonc-parser");
  const comments = new Map<string, string[]>();
  let above: string[] = [];
  let last: { readonly line: number; readonly comment: string[] } | undefined;
  visit(
    text,
    {
      onComment(offset, length, line) {
        const lines = text
          .slice(offset, offset + length)
          .replace(/\*\/$/, "")
          .split(/\r\n?|\n/);
        if (lines.some((each) => COMMENTED_OUT.test(each))) above = [];
        else (line === last?.line ? last.comment : above).push(...lines);
      },
      onObjectProperty(name, _offset, _length, line, _column, path) {
        last = { line, comment: above };
        comments.set(foldKey([...path(), name].join(":")), above);
        above = [];
      },
      onObjectEnd: () => void above.splice(0),
      onArrayEnd: () => void above.splice(0),
    },
    { allowTrailingComma: true },
  );
  return comments;
}

/** The same for YAML, TOML and INI. A section with no line of its own has the place of its first key. */
function commentsInLines(text: string, config: ConfigurationRoot): Map<string, string[]> {
  const lines = text.split(/\r\n?|\n/);
  const indent = (line: string) => line.length - line.trimStart().length;
  const keys = config
    .entries()
    .map(([key, value = ""]) => ({ key, value, line: Infinity, column: 0, ...config.providers[0]?.locate?.(key) }))
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
  const comments = new Map<string, string[]>();
  let lastLine = 0;
  for (const { key, value, line = 0 } of keys) {
    const own = lines[line - 1] ?? "";
    const comment = value.includes("#") ? [] : (/\s#[^"']*$/.exec(own) ?? []).slice();
    for (let index = line - 2; index >= 0; index--) {
      const above = lines[index] as string;
      // Further right, it may be the last line of a block of text.
      if (!/^\s*[#;]/.test(above) || indent(above) > indent(own) || COMMENTED_OUT_LINE.test(above)) break;
      comment.unshift(above.replace(/^\s*;+/, ""));
    }
    const path = foldKey(key).split(":");
    for (const [end] of path.entries()) {
      const section = path.slice(0, end).join(":");
      if (!comments.has(section)) comments.set(section, []);
    }
    // Of the keys on one line, the comment is the first one's.
    const isFirst = line !== lastLine && own.includes(key.slice(key.lastIndexOf(":") + 1));
    comments.set(foldKey(key), isFirst ? comment : []);
    lastLine = line;
  }
  return comments;
}

async function open(folder: string, { path, format }: SettingsFile): Promise<ConfigurationRoot> {
  const builder = new ConfigurationBuilder().setBasePath(folder);
  (await FORMATS[format]())(builder, path, {});
  return builder.build();
}

/** Adds what a file of sections and keys says to the draft. */
export async function readTree(root: Draft, text: string, folder: string, file: SettingsFile, role: FileRole) {
  const { isEncrypted } = await import("@confstack/encryption");
  const config = await open(folder, file);
  const comments = file.format === "json" ? await commentsInJson(text) : commentsInLines(text, config);
  // The tree is sorted by name, and the definition should follow the file.
  const places = new Map(Array.from(comments.keys(), (key, index) => [key, index]));
  const hasTypes = /^(json|yaml|toml)$/.test(file.format);
  const isPrivate = role !== "example" && !/^appsettings.*json$|(^|\/)default\.\w+$/i.test(file.path);

  function read(draft: Draft, node: ConfigurationNode, key: string | undefined): void {
    const { value, type = hasTypes ? "string" : undefined, isList } = node;
    const placeOf = (child: ConfigurationNode) => places.get(foldKey(joinKey(key, child.key))) ?? 0;
    const children = node
      .children()
      .filter((child) => key !== undefined || child.key !== "$schema")
      .sort((a, b) => placeOf(a) - placeOf(b));
    // People keep a secret's earlier value in the comment beside it.
    if (key !== undefined && !(isPrivate && config.isSecret(key))) {
      draft.description ??= describe(comments.get(foldKey(key)) ?? [], { isPrivate });
    }
    draft.isInBase ||= role === "base";
    if (typeof value === "string") draft.samples.push({ text: value, type, role, isIndirect: isEncrypted(value) });
    else if (isList) itemsOf(draft);
    else if (!children.length) draft.samples.push({ text: undefined, role, isNull: value === null });
    draft.hasTwins ||= new Set(children.map((child) => flatName(child.key))).size < children.length;
    for (const child of children) {
      const isItem = isList || (draft.items !== undefined && /^\d+$/.test(child.key));
      read(isItem ? itemsOf(draft) : childOf(draft, child.key), child, joinKey(key, child.key));
    }
  }
  const tree = config.getNode();
  if (tree) read(root, tree, undefined);
}

/** What node-config's `__format` says of a variable's value. */
const SAMPLE_OF_FORMAT = new Map<string | undefined, Sample>([
  ["number", { text: "0.5", type: "number", role: "override" }],
  ["boolean", { text: "true", type: "boolean", role: "override" }],
]);

/** Gives keys the variables that custom-environment-variables names. Returns the keys' drafts by folded variable. */
export async function readVariableMap(root: Draft, folder: string, file: SettingsFile): Promise<Map<string, Draft>> {
  const byVariable = new Map<string, Draft>();
  const config = await open(folder, file);
  const lineOf = (key: string) => config.explain(key).location?.line ?? 0;
  for (const [written, name] of config.entries().sort(([a], [b]) => lineOf(a) - lineOf(b))) {
    if (!name || written.endsWith(":__format")) continue;
    const key = written.replace(/:__name$/, "");
    const place = `${file.path}:${lineOf(written)}`;
    const format = config.get(`${key}:__format`);
    if (byVariable.has(foldKey(name))) {
      tell("note", `${place}: a variable sets one setting, and ${name} has one already. Give this key another.`);
      continue;
    }
    const draft = key.split(":").reduce(childOf, root);
    const sample = SAMPLE_OF_FORMAT.get(format);
    const isUntyped = !draft.samples.some(({ text }) => text !== undefined) && !draft.children.size && !draft.items;
    if (sample && isUntyped) draft.samples.push(sample);
    draft.holdsJson = format !== undefined && !sample && isUntyped;
    draft.mappedVariable = name;
    draft.variables.add(name);
    byVariable.set(foldKey(name), draft);
  }
  return byVariable;
}
