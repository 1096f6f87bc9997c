// The core splits every name at its colons, so `{"https://a.example": {"Limit": 5}}` arrives as three levels.
// A record's key is put together again here, as far as the shape of the record's values allows.
import { type ConfigurationNode, foldKey } from "@confstack/core";
import { resolved, type Section, type Shape } from "../describe/shape.js";
import { isIndex } from "./key-order.js";
import { hasChildren, partOf } from "./merged-node.js";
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
      const { lists, sections, takesAnything } = membersOf(actual);
      return takesAnything || [...lists, ...sections].some((member) => isPartOfValue(member, parent, child));
    }
    case "section":
      if (fillsProperty(actual, parent, child)) return true;
      if (typeof actual.rest !== "object") return !leadsToSection(actual, child);
      return resolved(actual.rest).kind !== "scalar" || !hasChildren(child);
    default:
      return false;
  }
}

/** A URL is known by its form, even in a variable, where every segment is part of one name. */
function urlTest(node: Node): ((child: Node) => boolean) | undefined {
  if (HOST.test(node.key)) return node.child("0") ? undefined : (child) => PORT.test(child.key);
  if (!node.children().some((child) => HOST.test(child.key)) || !SCHEME.test(node.key)) return undefined;
  // A lone "//note" among an entry's properties is a comment.
  const onlyHosts = node.children().every((child) => HOST.test(child.key));
  return (child) => HOST.test(child.key) && (onlyHosts || hasChildren(child));
}

function hasOnlyProperties(shape: Shape, node: Node): boolean {
  const actual = resolved(shape);
  if (actual.kind !== "section") return false;
  let count = 0;
  for (const folded of actual.byFoldedName.keys()) if (node.child(folded)) count++;
  return count === node.childCount;
}

/**
 * The entries that one child of a record stands for, if a colon in a key made it more than the obvious one.
 * `shape` is that of the record's values, and `key` the child's full key, as for `asMerged`.
 */
export function entriesWithColons(shape: Shape, first: Node, key: string | undefined): Entry[] | undefined {
  if (!hasChildren(first) || hasOnlyProperties(shape, first)) return undefined;
  if (!first.children().some((child) => child.continuesName)) return undefined;
  // In "Tenants:acme:quota" the name began above the record, so its colons say nothing about where the key ends.
  const beginsName = !first.continuesName;
  const entries: Entry[] = [];

  function collect(name: string, node: Node, nodeKey: string | undefined): void {
    const continuesUrl = urlTest(node);
    const continuesKey = (child: Node) =>
      child.continuesName && (continuesUrl?.(child) || (beginsName && !isPartOfValue(shape, node, child)));
    const longer = node.children().filter(continuesKey);
    if (!longer.length) entries.push({ name, node });
    else if (node.value !== undefined || longer.length < node.childCount) {
      const taken = new Set(longer.map((child) => foldKey(child.key)));
      const keepsChild = (child: Node) => !taken.has(foldKey(child.key));
      entries.push({ name, node: partOf(node, nodeKey, { isList: node.isList, keepsValue: true, keepsChild }) });
    }
    for (const child of longer) collect(`${name}:${child.key}`, child, nodeKey && `${nodeKey}:${child.key}`);
  }

  collect(first.key, first, key);
  return entries;
}
