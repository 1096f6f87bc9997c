// Finds the section that is bound, by the same rules as if the top of the configuration were bound.
import { type ConfigurationNode, joinKey } from "@confstack/core";
import { remembered } from "../data.js";
import { asMerged, type Exclusions, MergedNode, NO_EXCLUSIONS, winningNode, withKeysOfText } from "./merged-node.js";
import { keyOfSegment } from "./spellings.js";
import { parseJson, type TextNode } from "./text-nodes.js";

type Node = ConfigurationNode;

/** Gives the text to read for the key that holds it: its own, or a decoy. */
export type TextOf = (holder: string, text: string) => string;

// Kept, because each of `bindEach`'s names passes through the same text.
const parsedTexts = new WeakMap<Node, TextNode | undefined>();

function keysInText(node: Node, text: string): TextNode | undefined {
  if (text !== node.value) return parseJson(text, node.valueLayer);
  const winner = winningNode(node);
  if (!parsedTexts.has(winner)) parsedTexts.set(winner, parseJson(text, node.valueLayer));
  return parsedTexts.get(winner);
}

/** A section on the way down, with the keys in its text if that is valid JSON. */
export function withJsonKeys(node: Node, key: string | undefined, textOf?: TextOf): Node {
  if (!node.value || !/^\s*[[{]/.test(node.value)) return node;
  const holder = asMerged(node, key).winner.key ?? "";
  const keys = keysInText(node, textOf?.(holder, node.value) ?? node.value);
  return keys ? asMerged(withKeysOfText(node, key, keys), holder) : node;
}

function follow(top: Node, path: string | undefined, textOf?: TextOf): Node | undefined {
  let node: Node | undefined = top;
  let key: string | undefined;
  for (const segment of path?.split(":") ?? []) {
    if (!node) break;
    node = keyOfSegment(withJsonKeys(node, key, textOf), key, segment);
    key = joinKey(key, segment);
  }
  return node;
}

// Paths can come from requests, so they must not pile up.
const MAX_REMEMBERED_PATHS = 1024;
const MAX_REMEMBERED_LENGTH = 256;
const nodesByPath = new WeakMap<Node, Map<string, Node | null>>();

const noPaths = () => new Map<string, Node | null>();

/** The keys at a path, in every spelling, as one. */
export function nodeAtPath(
  top: Node | undefined,
  path: string | undefined,
  ignore?: Exclusions["ignore"],
  textOf?: TextOf,
): Node | undefined {
  if (!top) return undefined;
  if (ignore)
    return follow(
      new MergedNode([{ node: top, key: undefined, rank: "" }], { ...NO_EXCLUSIONS, ignore }),
      path,
      textOf,
    );
  if (textOf || path === undefined || path.length > MAX_REMEMBERED_LENGTH) return follow(top, path, textOf);
  const known = remembered(nodesByPath, top, noPaths);
  const found = known.get(path);
  if (found !== undefined) return found ?? undefined;
  const node = follow(top, path);
  if (known.size >= MAX_REMEMBERED_PATHS) known.clear();
  known.set(path, node ?? null);
  return node;
}
