// Most of a large file needs no decision: one layer wrote it, under the schema's names, and every value converts.
// Such a subtree is read here, without the settings and sayings that would take most of the time. At the first thing
// that is out of the ordinary this gives up, and the resolver's steps take over.
import type { ConfigurationNode } from "@confstack/core";
import { type Data, put } from "../data.js";
import { factsOf, type List, resolved, type Section, type Shape } from "../describe/shape.js";
import { type KnownValues, keep, recall, type Tally } from "./known.js";

type Node = ConfigurationNode;

export interface AsWrittenRules {
  readonly tally: Tally;
  /** Whether a schema's defaults lie under the layers. */
  readonly hasDefaults: boolean;
  /** Whether a record keeps the order of writing, and not that of keys. */
  readonly keepsOrder: boolean;
  readonly known: KnownValues | undefined;
}

function readProperties(shape: Section, node: Node, rules: AsWrittenRules) {
  const { properties, byFoldedName, lastSpellings } = shape;
  if (shape.shadowsPrototype || byFoldedName.size < properties.length) return undefined;
  let unread = node.childCount;
  if (unread > properties.length) return undefined;
  const data: Data = {};
  const written = node.unsorted()[Symbol.iterator]();
  let next: Node | undefined = written.next().value;
  for (const { name, noted, required, position } of properties) {
    const child = next && next.key === lastSpellings[position] ? next : node.child(name);
    if (!child) {
      if (required || (rules.hasDefaults && factsOf(noted).getDefault)) return undefined;
      continue;
    }
    const value = readChild(noted, child, rules);
    if (value === undefined) return undefined;
    if (child.key !== name) rules.tally.departures++;
    lastSpellings[position] = child.key;
    data[name] = value;
    next = written.next().value;
    unread--;
  }
  return unread ? undefined : data;
}

function readEntries(shape: Shape, node: Node, rules: AsWrittenRules) {
  const data: Data = {};
  for (const child of rules.keepsOrder ? node.unsorted() : node.children()) {
    const value = readChild(shape, child, rules);
    if (value === undefined) return undefined;
    put(data, child.key, value);
  }
  return data;
}

function readItems({ positions, item }: List, node: Node, rules: AsWrittenRules) {
  const children = node.children();
  if (positions.length || (children.length && children.at(-1)?.key !== `${children.length - 1}`)) return undefined;
  const items = new Array<unknown>(children.length);
  for (let index = 0; index < items.length; index++) {
    items[index] = readChild(item, children[index] as Node, rules);
    if (items[index] === undefined) return undefined;
  }
  return items;
}

function readKeys(shape: Section | List, node: Node, rules: AsWrittenRules): unknown {
  if (node.isList !== (shape.kind === "list")) return undefined;
  if (shape.kind === "list") return readItems(shape, node, rules);
  if (!node.childCount) return undefined;
  if (shape.properties.length || typeof shape.rest !== "object") return readProperties(shape, node, rules);
  return readEntries(shape.rest, node, rules);
}

// The rest of a name with colons may belong to a record's key.
const readChild = (shape: Shape, child: Node, rules: AsWrittenRules) =>
  child.continuesName ? undefined : readAsWritten(shape, child, rules);

/** The schema's input for one layer's node, or `undefined` if there is anything to decide. */
export function readAsWritten(noted: Shape, node: Node, rules: AsWrittenRules): unknown {
  const { tally, known } = rules;
  const { value: text, childCount } = node;
  const shape = resolved(noted);
  const facts = shape === noted ? undefined : factsOf(noted);
  tally.values++;
  if (facts?.deprecated) return undefined;
  if (shape.kind === "scalar") return typeof text === "string" && !childCount ? shape.convert(text) : undefined;
  const earlier = known && recall(known, node, noted, tally);
  if (earlier !== undefined || (shape.kind !== "section" && shape.kind !== "list")) return earlier;

  const hasOwnValue = childCount ? text !== undefined : text !== null;
  const isOverDefault = rules.hasDefaults && facts?.getDefault && !(node.isList && node.replacedAt >= 0);
  if (hasOwnValue || isOverDefault || facts?.transforms) return undefined;
  const { values, departures, textKeys } = tally;
  const value = readKeys(shape, node, rules);
  if (known && value !== undefined) keep(known, node, noted, value, tally, { values, departures, textKeys });
  return value;
}
