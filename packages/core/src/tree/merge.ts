import { CONTINUES_NAME, IS_LIST, type Node, VALUE_TRAITS } from "./node.js";
import { OverlayNode } from "./overlay.js";

/** For each name that some parent but the widest has, its nodes, lowest first. The widest is only asked for those. */
function groupsBeside(widest: Node, parents: readonly Node[]): Iterable<Node[]> {
  const groups = new Map<string, Node[]>();
  const addFromWidest = (group: Node[], namesake: Node) => {
    const child = widest.counterpartOf(namesake);
    if (child) group.push(child);
  };
  let isPastWidest = false;
  for (const parent of parents) {
    if (parent === widest) {
      isPastWidest = true;
      for (const group of groups.values()) addFromWidest(group, group[0] as Node);
      continue;
    }
    for (const child of parent.unsorted()) {
      const { folded } = child;
      let group = groups.get(folded);
      if (!group) {
        group = [];
        groups.set(folded, group);
        if (isPastWidest) addFromWidest(group, child);
      }
      group.push(child);
    }
  }
  return groups.values();
}

/** A key that several layers have. */
class MergedNode extends OverlayNode {
  readonly #firstLayer: number;
  #valueLayer = -1;
  #replacedAt = -1;

  /** Merges what the nodes, lowest first, say of this key and of those below it. */
  constructor(all: readonly Node[]) {
    const { key, hash, firstLayer, continuesName } = all[0] as Node;
    super(key, hash, -1);
    this.#firstLayer = firstLayer;
    const lastReplacing = all.findLastIndex((node) => node.replacedAt >= 0);
    const parents: Node[] = [];
    let isList = false;
    for (const node of all.slice(Math.max(0, lastReplacing))) {
      if (node.value !== undefined) {
        this.value = node.value;
        this.traits = node.traits & VALUE_TRAITS;
        this.#valueLayer = node.valueLayer;
      }
      if (node.own) parents.push(node);
      // A later scalar hides an earlier empty list, though not an earlier list's items.
      isList = node.isList || (isList && (node.value === undefined || parents.length > 0));
      this.topLayer = Math.max(this.topLayer, node.topLayer);
      this.#replacedAt = Math.max(this.#replacedAt, node.replacedAt);
    }
    if (isList) this.traits |= IS_LIST;
    if (continuesName) this.traits |= CONTINUES_NAME;
    if (parents.length) this.#mergeChildren(parents);
  }

  #mergeChildren(parents: readonly Node[]): void {
    const widest = parents.reduce((a, b) => (b.childCount > a.childCount ? b : a));
    for (const nodes of groupsBeside(widest, parents)) this.add(merge(nodes));
    this.layOver(widest);
  }

  override get firstLayer(): number {
    return this.#firstLayer;
  }

  override get valueLayer(): number {
    return this.#valueLayer;
  }

  override get replacedAt(): number {
    return this.#replacedAt;
  }
}

const isPlainValue = (node: Node) => !node.own && node.value !== undefined && node.replacedAt < 0;

/**
 * Merges the same key from several layers, lowest first. A subtree that only one layer has is reused as it is,
 * and the widest layer's children are never visited, so a small layer over a large one costs only its own size.
 */
export function merge(nodes: readonly Node[]): Node {
  const first = nodes[0] as Node;
  const last = nodes[nodes.length - 1] as Node;
  if (first === last || (first.key === last.key && nodes.every(isPlainValue))) return last;
  return new MergedNode(nodes);
}
