import { inKeyOrder, Node } from "./node.js";

/** A key that holds only the children in which it differs from the node `under` it. */
export class OverlayNode extends Node {
  under: Node | undefined;
  #childCount = 0;
  #sorted: readonly Node[] | undefined;

  /** Takes the children that it lacks from another node. Call it once, after its own have been added. */
  layOver(other: Node): void {
    this.own ??= [];
    const { own } = this;
    this.#childCount = other.childCount;
    for (const child of own) if (!other.counterpartOf(child)) this.#childCount++;

    // Each `set` merges over the merge before it. Taking in what is hardly larger keeps that chain logarithmic.
    let under: Node | undefined = other;
    for (; under instanceof OverlayNode && under.ownChildren().length <= 2 * own.length; under = under.under) {
      for (const child of under.ownChildren()) if (!this.counterpartOf(child)) this.add(child);
    }
    this.under = under;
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
