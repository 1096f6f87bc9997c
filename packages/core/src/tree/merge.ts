import { CONTINUES_NAME, IS_LIST, inKeyOrder, Node, VALUE_TRAITS } from "./node.js";

/** The nodes that have one name in several parents, lowest first. */
interface Group {
  readonly nodes: Node[];
  isInWidest: boolean;
}

/** A group for each name that some parent but the widest has. The widest is only asked for those names. */
function groupsBeside(widest: Node, parents: readonly Node[]): Iterable<Group> {
  const groups = new Map<string, Group>();
  const addFromWidest = (group: Group, namesake: Node) => {
    const child = widest.counterpartOf(namesake);
    if (child) group.nodes.push(child);
    group.isInWidest = !!child;
  };
  let isPastWidest = false;
  for (const parent of parents) {
    if (parent === widest) {
      isPastWidest = true;
      for (const group of groups.values()) addFromWidest(group, group.nodes[0] as Node);
      continue;
    }
    for (const child of parent.unsorted()) {
      const { folded } = child;
      let group = groups.get(folded);
      if (!group) {
        group = { nodes: [], isInWidest: false };
        groups.set(folded, group);
        if (isPastWidest) addFromWidest(group, child);
      }
      group.nodes.push(child);
    }
  }
  return groups.values();
}

/** A key that several layers have. It holds only the children in which it differs from the node `under` it. */
export class MergedNode extends Node {
  under: Node | undefined;
  readonly #firstLayer: number;
  #valueLayer = -1;
  #replacedAt = -1;
  #childCount = 0;
  #sorted: readonly Node[] | undefined;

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
    const own: Node[] = [];
    this.own = own;
    this.#childCount = widest.childCount;
    for (const { nodes, isInWidest } of groupsBeside(widest, parents)) {
      this.add(merge(nodes));
      if (!isInWidest) this.#childCount++;
    }

    // Each `set` merges over the merge before it. Taking in what is hardly larger keeps that chain logarithmic.
    let under: Node | undefined = widest;
    for (; under instanceof MergedNode && under.ownChildren().length <= 2 * own.length; under = under.under) {
      for (const child of under.ownChildren()) if (!this.counterpartOf(child)) this.add(child);
    }
    this.under = under;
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

  override get childCount(): number {
    return this.#childCount;
  }

  override lookUp(hash: number, text: string, start?: number, end?: number): Node | undefined {
    return super.lookUp(hash, text, start, end) ?? this.under?.lookUp(hash, text, start, end);
  }

  override unsorted(): readonly Node[] {
    const all: Node[] = [];
    for (const child of this.under?.unsorted() ?? []) all.push(super.lookUp(child.hash, child.key) ?? child);
    if (all.length === this.#childCount) return all;
    return all.concat(this.ownChildren().filter((child) => !this.under?.counterpartOf(child)));
  }

  override children(): readonly Node[] {
    this.#sorted ??= inKeyOrder(this.unsorted());
    return this.#sorted;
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
