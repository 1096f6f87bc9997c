// The core splits every name at its colons, so `{"https://a.example": {"Limit": 5}}` arrives as three levels.
// A record's key is put together again here, as far as the shape of the record's values allows.
import { type ConfigurationNode, foldKey } from "@confstack/core";
import { resolved, type Section, type Shape } from "../describe/shape.js";
import { isIndex } from "./key-order.js";
import { hasChildren, MergedNode, partOf } from "./merged-node.js";
import { fillsProperty } from "./spellings.js";
import { membersOf } from "./union-members.js";

type Node = ConfigurationNode;

export interface Entry {
  readonly name: string;
  readonly node: Node;
}

const SCHEME = /^[a-z][a-z\d+.-]*$/i;
const HOST = /^\/\/\S/;
const PORT = /^\d{2,5}(?:\/|$)/;

/** Whether a name that runs through this node ends at something that can be read as the section. */
function leadsToSection(shape: Section, node: Node): boolean {
  if (node.value === null) return true;
  return node
    .children()
    .some((child) => !child.continuesName || fillsProperty(shape, node, child) || leadsToSection(shape, child));
}

/** Whether a child can be read as a part of the parent's value, and so is no part of its key. */
function isPartOfValue(shape: Shape, parent: Node, child: Node): boolean {
  const actual = resolved(shape);
  switch (actual.kind) {
    case "any":
      return true;
    case "list":
      return isIndex(child.key) && !(child.isList && PORT.test(child.key));
    case "union": {
      const { lists, sections, scalars, takesAnything } = membersOf(actual);
      // A value that no section knows is better read as an entry of its own than left unread.
      const knows = (member: Section) =>
        !scalars.length || typeof member.rest === "object" || fillsProperty(member, parent, child);
      const members = [...lists, ...sections.filter(knows)];
      return takesAnything || members.some((member) => isPartOfValue(member, parent, child));
    }
    case "section":
      if (fillsProperty(actual, parent, child)) return true;
      if (typeof actual.rest !== "object") return !leadsToSection(actual, child);
      return resolved(actual.rest).kind !== "scalar" || !hasChildren(child);
    default:
      return false;
  }
}

function continuesSomeName(node: Node): boolean {
  // Merging the children costs far more than looking at them as they were written.
  if (node instanceof MergedNode && !node.spellings.some((spelling) => continuesSomeName(spelling.node))) return false;
  for (const child of node.unsorted()) if (child.continuesName) return true;
  return false;
}

/** Tells which children continue a URL. That shows in its form, even in a variable, which is all one name. */
function urlTest(node: Node): (child: Node) => boolean {
  if (HOST.test(node.key)) return (child) => child.continuesName && PORT.test(child.key) && !node.child("0");
  let onlyHosts: boolean | undefined;
  return (child) => {
    if (!child.continuesName || !HOST.test(child.key) || !SCHEME.test(node.key)) return false;
    if (hasChildren(child)) return true;
    // A lone "//note" among an entry's properties is a comment.
    onlyHosts ??= node.children().every((sibling) => HOST.test(sibling.key));
    return onlyHosts;
  };
}

/** A node without the children that belong to longer keys, or `undefined` if nothing is left. */
function withoutLonger(node: Node, key: string | undefined, longer: readonly Node[]): Node | undefined {
  if (!longer.length) return node;
  if (node.value === undefined && longer.length === node.childCount) return undefined;
  const taken = new Set(longer.map((child) => child.folded));
  const keepsChild = (child: Node) => !taken.has(child.folded);
  return partOf(node, key, { isList: node.isList, keepsValue: true, keepsChild });
}

function nodeOfName(parent: Node, folded: string): Node | undefined {
  if (!folded.includes(":")) return parent.child(folded);
  const [first = "", ...rest] = folded.split(":");
  let node = parent.child(first);
  for (const segment of rest) {
    const child = node?.child(segment);
    node = node && child && urlTest(node)(child) ? child : undefined;
  }
  return node;
}

/** One entry of a section, by a name that matches without case, and may be a URL. `key` is the entry's full key. */
export function entryNamed(parent: Node, name: string, key: string): Node | undefined {
  const node = nodeOfName(parent, foldKey(name));
  return node && continuesSomeName(node) ? withoutLonger(node, key, node.children().filter(urlTest(node))) : node;
}

/**
 * The entries that one child of a record stands for, if a colon in a key made it more than the obvious one.
 * `shape` is that of the record's values, and `key` the child's full key, as for `asMerged`.
 */
export function entriesWithColons(shape: Shape, first: Node, key: string | undefined): Entry[] | undefined {
  if (!continuesSomeName(first)) return undefined;
  // In "Tenants:acme:quota" the name began above the record, so its colons say nothing about where the key ends.
  const beginsName = !first.continuesName;
  const entries: Entry[] = [];

  function collect(name: string, node: Node, nodeKey: string | undefined): void {
    const continuesUrl = urlTest(node);
    const continuesKey = (child: Node) =>
      continuesUrl(child) || (beginsName && child.continuesName && !isPartOfValue(shape, node, child));
    const longer = node.children().filter(continuesKey);
    const left = withoutLonger(node, nodeKey, longer);
    if (left) entries.push({ name, node: left });
    for (const child of longer) collect(`${name}:${child.key}`, child, nodeKey && `${nodeKey}:${child.key}`);
  }

  collect(first.key, first, key);
  return entries;
}
