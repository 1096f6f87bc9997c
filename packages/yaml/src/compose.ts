import type { ParseContext } from "@confstack/file";
import {
  type AliasEvent,
  COLLECTION_STYLE,
  EVENT_ID,
  type Event,
  getScalarValue,
  type MappingEvent,
  SCALAR_STYLE,
  type ScalarEvent,
  type SequenceEvent,
} from "js-yaml";
import { readEvents } from "./events.js";
import { checkScalarSize } from "./size.js";

const MAX_ALIASED_NODES = 100_000;
const MAX_ALIASED_TEXT = 32 * 2 ** 20;

const TAGS = {
  [EVENT_ID.SCALAR]: /^!!(?:str|int|float|bool|null|binary|timestamp|merge)$/,
  [EVENT_ID.SEQUENCE]: /^!!seq$/,
  [EVENT_ID.MAPPING]: /^!!map$/,
};

/** Slips that YAML would take for part of an unquoted scalar. */
const SLIPS: readonly (readonly [RegExp, string])[] = [
  [/^[\u2018-\u201f]/, 'found a curly quote. Put the text in straight ones (").'],
  [/(?:^-?|:)[\u00a0\u2007\u202f]/, "found a no-break space. Use an ordinary space, or put the text in quotes."],
  [/^[\u200b\u2060\u3000\ufeff]/, "found an invisible character. Remove it."],
];

// YAML 1.2's core schema, less 010: that is 8 to some parsers, 10 to others, and often a postal code.
const NUMBER =
  /^(?:[-+]?(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?|0x[\da-fA-F]+|0o[0-7]+|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;
const BOOLEAN = /^(?:true|True|TRUE|false|False|FALSE)$/;

function typeOf(text: string, tag: string, isPlain: boolean): Scalar["type"] {
  if (tag ? !/^!!(?:int|float|bool)$/.test(tag) : !isPlain) return undefined;
  return NUMBER.test(text) ? "number" : BOOLEAN.test(text) ? "boolean" : undefined;
}

export interface Scalar {
  readonly kind: "scalar";
  readonly offset: number;
  readonly text: string;
  /** Whether it may be a null or a merge key: it has neither quotes nor a tag that says otherwise. */
  readonly isBare: boolean;
  readonly type: "number" | "boolean" | undefined;
}

export interface Collection {
  readonly kind: "sequence" | "mapping";
  readonly offset: number;
  readonly isInBrackets: boolean;
  /** In a mapping, keys and values take turns. */
  readonly items: readonly Node[];
}

export type Node = Scalar | Collection;

/** Builds the tree of each document that is not empty. An alias shares its anchor's node. */
export function compose(text: string, context: ParseContext): Node[] {
  // Taken from the end, so that each is freed as its node is made.
  const events = readEvents(text, context).reverse();
  /** What each anchor would expand to. It is `null` until its node is complete. */
  const anchors = new Map<string, { node: Node; nodes: number; characters: number } | null>();
  const total = { nodes: 0, characters: 0 };
  const aliased = { nodes: 0, characters: 0 };
  // An empty scalar has no place of its own.
  let offset = 0;

  function readAlias({ anchorStart, anchorEnd }: AliasEvent): Node {
    offset = anchorStart - 1;
    const anchor = anchors.get(text.slice(anchorStart, anchorEnd));
    if (anchor === null) context.fail(offset, "this alias is inside its own anchor, so it would never end.");
    if (!anchor) context.fail(offset, "this alias has no anchor above it. Put text that starts with * in quotes.");
    for (const count of [total, aliased]) {
      count.nodes += anchor.nodes;
      count.characters += anchor.characters;
    }
    if (aliased.nodes > MAX_ALIASED_NODES || aliased.characters > MAX_ALIASED_TEXT) {
      const reason = "aliases expand past the limit of 100,000 keys and values, or 32 MiB of text. Use fewer.";
      context.fail(offset, reason, { code: "LIMIT_EXCEEDED" });
    }
    return anchor.node;
  }

  function readScalar(event: ScalarEvent, tag: string): Scalar {
    if (event.valueStart >= 0) offset = event.valueStart;
    if (!event.fast) checkScalarSize(text, event, context);
    const value = getScalarValue(text, event);
    const isPlain = event.style === SCALAR_STYLE.PLAIN;
    if (isPlain && !value && !tag && event.anchorStart >= 0) {
      context.fail(event.anchorStart - 1, "this anchor has no value. Put text that starts with & in quotes.");
    }
    if (isPlain) for (const [pattern, reason] of SLIPS) if (pattern.test(value)) context.fail(offset, reason);
    total.characters += value.length;
    // Used as a key, it would make one more node at each colon.
    if (value.includes(":")) total.nodes += value.split(":", 128).length - 1;
    const isBare = tag ? tag === "!!null" || tag === "!!merge" : isPlain;
    return { kind: "scalar", offset, text: value, isBare, type: typeOf(value, tag, isPlain) };
  }

  function readCollection(event: SequenceEvent | MappingEvent): Collection {
    offset = event.start;
    const kind = event.type === EVENT_ID.MAPPING ? "mapping" : "sequence";
    const items: Node[] = [];
    while (events.at(-1)?.type !== EVENT_ID.POP) items.push(readNode());
    events.pop();
    // A copy has no room to spare, which is most of a short array.
    return { kind, offset: event.start, isInBrackets: event.style === COLLECTION_STYLE.FLOW, items: items.slice() };
  }

  function readNode(): Node {
    const event = events.pop() as Extract<Event, { anchorStart: number }>;
    if (event.type === EVENT_ID.ALIAS) return readAlias(event);
    const tag = event.tagStart < 0 ? "" : text.slice(event.tagStart, event.tagEnd);
    if (tag && !TAGS[event.type].test(tag)) {
      context.fail(event.tagStart, "this tag is not supported. Remove it, or put text that starts with ! in quotes.");
    }
    const name = event.anchorStart < 0 ? undefined : text.slice(event.anchorStart, event.anchorEnd);
    if (name !== undefined) anchors.set(name, null);
    const { nodes, characters } = total;
    total.nodes++;
    const node = event.type === EVENT_ID.SCALAR ? readScalar(event, tag) : readCollection(event);
    // An anchor of the same name inside this node comes later, and so stands.
    if (name !== undefined && !anchors.get(name)) {
      anchors.set(name, { node, nodes: total.nodes - nodes, characters: total.characters - characters });
    }
    return node;
  }

  const documents: Node[] = [];
  for (let document = events.pop(); document; document = events.pop()) {
    if (document.type === EVENT_ID.DOCUMENT && document.directives.some(({ kind }) => kind === "tag")) {
      context.fail(text.indexOf("%TAG"), "the %TAG directive is not supported. Remove it.");
    }
    anchors.clear();
    const node = readNode();
    events.pop();
    if (node.kind !== "scalar" || !node.isBare || node.text) documents.push(node);
  }
  return documents;
}
