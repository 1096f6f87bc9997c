import { inKeyOrder, Node } from "./node.js";

let overlays = 0;

/** A key that holds only the children in which it differs from the node `under` it. */
export class OverlayNode extends Node {
  under: Node | undefined;
  readonly #serial = ++overlays;
  /** The overlay that this was laid over. By number, since a reference would keep all of history in memory. */
  #over: number | undefined;
  /** How many of its own children it had before it took in others. They come first. */
  #given = 0;
  #childCount = 0;
  #sorted: readonly Node[] | undefined;

  /** Takes the children that it lacks from another node. Call it once, after its own have been added. */
  layOver(other: Node): void {
    this.own ??= [];
    const { own } = this;
    this.#over = other instanceof OverlayNode ? other.#serial : undefined;
    this.#given = own.length;
    this.#childCount = other.childCount;
    for (const child of own) if (!other.counterpartOf(child)) this.#childCount++;

    // Each `set` merges over the merge before it. Taking in what is hardly larger keeps that chain logarithmic.
    let under: Node | undefined = other;
    for (; under instanceof OverlayNode && under.ownChildren().length <= 2 * own.length; under = under.under) {
      for (const child of under.ownChildren()) if (!this.counterpartOf(child)) this.add(child);
    }
    this.under = under;
  }

  /** The children in which it may differ from the overlay that it was laid over; `undefined` for any other node. */
  changesTo(other: Node | undefined): readonly Node[] | undefined {
    return other instanceof OverlayNode && other.#serial === this.#over ? this.own?.slice(0, this.#given) : undefined;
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
