import { type ConfigurationNode, joinKey } from "@confstack/core";
import { MergedNode, winningNode } from "./merged-node.js";
import { TextNode } from "./text-nodes.js";
import type { Members } from "./union-members.js";

export const isInText = (node: ConfigurationNode | undefined): boolean =>
  node !== undefined && winningNode(node) instanceof TextNode;

/** A key within a text, with its first segments spelled as in the key that holds the text. */
function respelled(key = "", holder = ""): string {
  return [holder, ...key.split(":").slice(holder.split(":").length)].join(":");
}

/**
 * Ties one position in a schema's input to the key that it was read from.
 * Traces cost more than the reading itself, so they are made only when something needs explaining.
 */
export class KeyTrace {
  /** By property name or index in the input. */
  readonly children = new Map<string, KeyTrace>();
  /** The full key that messages show: the one that won, as it was written. */
  key: string | undefined;
  /** The key that holds the value. It differs from `key` within a list or a section written as text. */
  holder: string | undefined;
  /** What was read here. */
  value: unknown;
  /** Whether the binder has reported a problem here. */
  failed = false;
  /** Whether it has reported one here or further down. */
  hasFailure = false;
  /** The members of the union that is expected here, if one is. */
  union: Members | undefined;

  constructor(
    /** The property's name or the item's index. */
    readonly name: string,
    public node: ConfigurationNode | undefined,
    readonly required: boolean,
    readonly parent?: KeyTrace,
  ) {}

  /** The trace of a bound section. */
  static at(path: string | undefined, node: ConfigurationNode | undefined): KeyTrace {
    const top = new KeyTrace(path?.slice(path.lastIndexOf(":") + 1) ?? "", node, true);
    top.holder = node instanceof MergedNode ? node.winner.key : path;
    top.key = isInText(node) ? path : top.holder;
    return top;
  }

  /** The key that holds a child's value. */
  holderOf(node: ConfigurationNode | undefined, written: string): string | undefined {
    if (node instanceof MergedNode) return node.winner.key;
    return node instanceof TextNode ? this.holder : joinKey(this.holder, written);
  }

  enter(name: string, node: ConfigurationNode | undefined, required: boolean, written = node?.key ?? name): KeyTrace {
    const child = new KeyTrace(name, node, required, this);
    child.holder = this.holderOf(node, written);
    child.key = node && !isInText(node) ? child.holder : joinKey(this.key, written);
    if (isInText(node) && child.holder !== this.holder) child.key = respelled(child.key, child.holder);
    this.children.set(name, child);
    return child;
  }

  /** Follows a key that has lost its older forms, as another spelling may now be the winner. */
  narrowTo(node: ConfigurationNode): void {
    if (node === this.node) return;
    this.node = node;
    if (!(node instanceof MergedNode)) return;
    this.holder = node.winner.key;
    this.key = isInText(node) ? respelled(this.key, this.holder) : this.holder;
  }

  fail(): void {
    this.failed = true;
    for (let trace: KeyTrace | undefined = this; trace && !trace.hasFailure; trace = trace.parent)
      trace.hasFailure = true;
  }

  some(test: (trace: KeyTrace) => boolean): boolean {
    return test(this) || [...this.children.values()].some((child) => child.some(test));
  }
}
