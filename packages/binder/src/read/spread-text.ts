// A list or a section may be written as one value's text. These give the keys that such a value stands for.
import type { ConfigurationNode } from "@confstack/core";
import { type List, NULL, resolved } from "../describe/shape.js";
import { winningNode, withKeysOfText } from "./merged-node.js";
import { type EmptyItems, looksLikeJsonObject, parseJson, parseList, TextNode } from "./text-nodes.js";
import { membersOf } from "./union-members.js";

type Node = ConfigurationNode;

function isCommaItem(node: Node): boolean {
  const winner = winningNode(node);
  return winner instanceof TextNode && winner.isCommaItem;
}

function emptyItemsOf(shape: List, text: string): EmptyItems {
  if (shape.positions.length) return text.split(",").length > shape.positions.length ? "inner" : "all";
  const item = resolved(shape.item);
  return item === NULL || (item.kind === "union" && membersOf(item).nullable) ? "inner" : "none";
}

/** A list's items, with those in its text; `undefined` if the text is no list. `text` may be a decoy for the value. */
export function spreadList(shape: List, node: Node, text: string, key?: string): Node | undefined {
  const items = isCommaItem(node) ? undefined : parseList(text, node.valueLayer, emptyItemsOf(shape, text));
  return items && withKeysOfText(node, key, items);
}

export const holdsJsonObject = (node: Node): node is Node & { readonly value: string } =>
  typeof node.value === "string" && looksLikeJsonObject(node.value) && !isCommaItem(node);

/** A section's keys, with those in its JSON text; `undefined` if the JSON is broken. */
export function spreadSection(node: Node, text: string, key?: string): Node | undefined {
  const keys = parseJson(text, node.valueLayer);
  return keys && withKeysOfText(node, key, keys);
}
