// The core splits every name at its colons, so `{"https://a.example": {"Limit": 5}}` arrives as three levels.
// A record's key is put together again here, as far as the shape of the record's values allows.
import { type ConfigurationNode, foldKey } from "@confstack/core";
import { positionOf } from "../describe/names.js";
import { resolved, type Section, type Shape } from "../describe/shape.js";
import type { Group } from "./children.js";
import { isIndex } from "./key-order.js";
import { asNode } from "./overlay.js";
import { type Saying, sayingsOfChild } from "./saying.js";
import { standingOf } from "./standing.js";
import { membersOf } from "./union-members.js";

type Node = ConfigurationNode;

const namesProperty = (shape: Section, child: Node) => positionOf(shape, child.key) >= 0;

const SCHEME = /^[a-z][a-z\d+.-]*$/i;
const HOST = /^\/\/\S/;
const PORT = /^\d{2,5}(?:\/|$)/;

/** Whether a name that runs through this node ends at something that can be read as the section. */
function leadsToSection(shape: Section, node: Node): boolean {
  if (node.value === null) return true;
  return node
    .children()
    .some((child) => !child.continuesName || namesProperty(shape, child) || leadsToSection(shape, child));
}

/** Whether a child can be read as a part of the parent's value, and so is no part of its key. */
function isPartOfValue(shape: Shape, child: Node): boolean {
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
        !scalars.length || typeof member.rest === "object" || namesProperty(member, child);
      const members = [...lists, ...sections.filter(knows)];
      return takesAnything || members.some((member) => isPartOfValue(member, child));
    }
    case "section":
      if (namesProperty(actual, child)) return true;
      if (typeof actual.rest !== "object") return !leadsToSection(actual, child);
      return resolved(actual.rest).kind !== "scalar" || !child.childCount;
    default:
      return false;
  }
}

function continuesSomeName(said: readonly Saying[]): boolean {
  for (const { node } of said) {
    if (node.childCount) for (const child of node.unsorted()) if (child.continuesName) return true;
  }
  return false;
}

/** Tells which children continue a URL. That shows in its form, even in a variable, which is all one name. */
function urlTest(node: Node): (child: Node) => boolean {
  if (HOST.test(node.key)) return (child) => child.continuesName && PORT.test(child.key) && !node.child("0");
  let onlyHosts: boolean | undefined;
  return (child) => {
    if (!child.continuesName || !HOST.test(child.key) || !SCHEME.test(node.key)) return false;
    if (child.childCount) return true;
    // A lone "//note" among an entry's properties is a comment.
    onlyHosts ??= node.children().every((sibling) => HOST.test(sibling.key));
    return onlyHosts;
  };
}

/** Sayings without the children that belong to longer keys. Those that have nothing left are dropped. */
function withoutLonger(said: readonly Saying[], longer: readonly Node[]): Saying[] {
  return said.flatMap((saying) => {
    const { node } = saying;
    const omitted = new Set(longer.flatMap(({ folded }) => (node.child(folded) ? folded : [])));
    if (!omitted.size) return saying;
    return node.value === undefined && omitted.size === node.childCount ? [] : { ...saying, omitted };
  });
}

const sayingsBelow = (said: readonly Saying[], folded: string) =>
  sayingsOfChild(standingOf(said, false).parents, folded);

/** One entry of a section, by a name that matches without case, and may be a URL. */
export function entryNamed(parents: readonly Saying[], name: string): readonly Saying[] {
  const [first = "", ...rest] = foldKey(name).split(":");
  let said = sayingsOfChild(parents, first);
  for (const segment of rest) {
    const node = asNode(said);
    const child = node?.child(segment);
    said = node && child && urlTest(node)(child) ? sayingsBelow(said, segment) : [];
  }
  const node = continuesSomeName(said) ? asNode(said) : undefined;
  return node ? withoutLonger(said, node.children().filter(urlTest(node))) : said;
}

/** Calls `visit` for each entry that one child of a record stands for. `shape` is that of the record's values. */
export function forEachEntryIn(shape: Shape, first: Group, visit: (entry: Group) => void): void {
  if (!continuesSomeName(first.said)) {
    visit(first);
    return;
  }
  // In "Tenants:acme:quota" the name began above the record, so its colons say nothing about where the key ends.
  const beginsName = !first.said[0]?.node.continuesName;

  function collect(group: Group): void {
    const node = asNode(group.said) as Node;
    const continuesUrl = urlTest(node);
    const continuesKey = (child: Node) =>
      continuesUrl(child) || (beginsName && child.continuesName && !isPartOfValue(shape, child));
    const longer = node.children().filter(continuesKey);
    const left = withoutLonger(group.said, longer);
    if (left.length) visit({ ...group, said: left });
    for (const child of longer)
      collect({ name: `${group.name}:${child.key}`, said: sayingsBelow(group.said, child.folded) });
  }

  collect(first);
}
