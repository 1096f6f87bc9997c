import { ConfigurationBuilder, type ConfigurationNode, foldKey, joinKey } from "@confstack/core";
import { flatName } from "../names.js";
import { describe } from "./descriptions.js";
import { childOf, type Draft, type FileRole, itemsOf } from "./draft.js";

const COMMENTED_OUT = /^\W*"[^"]*"\s*:/;

/** The comment above each key, or beside it, by folded key and in the file's order. */
async function commentsIn(text: string): Promise<Map<string, string[]>> {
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

/** Adds what an appsettings file says to the draft. */
export async function readAppsettings(root: Draft, text: string, file: string, role: FileRole): Promise<void> {
  const { addJsonText } = await import("@confstack/json");
  const { isEncrypted } = await import("@confstack/encryption");
  const tree = addJsonText(new ConfigurationBuilder(), text, { name: file }).build().getNode();
  const comments = await commentsIn(text);
  // The tree is sorted by name, and the definition should follow the file.
  const places = new Map(Array.from(comments.keys(), (key, index) => [key, index]));

  function read(draft: Draft, node: ConfigurationNode, key: string | undefined): void {
    const { value, type = "string", isList } = node;
    const placeOf = (child: ConfigurationNode) => places.get(foldKey(joinKey(key, child.key))) ?? 0;
    const children = node
      .children()
      .filter((child) => key !== undefined || child.key !== "$schema")
      .sort((a, b) => placeOf(a) - placeOf(b));
    if (key !== undefined) draft.description ??= describe(comments.get(foldKey(key)) ?? [], { isPrivate: false });
    if (typeof value === "string") draft.samples.push({ text: value, type, role, isIndirect: isEncrypted(value) });
    else if (isList) itemsOf(draft);
    else if (!children.length) draft.samples.push({ text: undefined, role });
    draft.hasTwins ||= new Set(children.map((child) => flatName(child.key))).size < children.length;
    for (const child of children) {
      const isItem = isList || (draft.items !== undefined && /^\d+$/.test(child.key));
      read(isItem ? itemsOf(draft) : childOf(draft, child.key), child, joinKey(key, child.key));
    }
  }
  if (tree) read(root, tree, undefined);
}
