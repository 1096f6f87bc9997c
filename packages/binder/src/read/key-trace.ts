import { type ConfigurationNode, joinKey } from "@confstack/core";

/**
 * Ties one position in a schema's input to the key that it was read from.
 * Traces cost more than the reading itself, so they are made only when something needs explaining.
 */
export class KeyTrace {
  /** By property name or index in the input. */
  readonly children = new Map<string, KeyTrace>();
  /** The key that holds the value. It differs from `key` for an item of a list written as text. */
  readonly holder: string | undefined;
  /** What was read here. */
  value: unknown;
  /** Whether the binder has reported a problem here. */
  failed = false;
  /** Whether it has reported one here or further down. */
  hasFailure = false;
  isUnion = false;

  constructor(
    readonly key: string | undefined,
    readonly node: ConfigurationNode | undefined,
    readonly required: boolean,
    readonly parent?: KeyTrace,
    fromText = false,
  ) {
    this.holder = parent && (fromText || parent.holder !== parent.key) ? parent.holder : key;
  }

  enter(
    name: string,
    node: ConfigurationNode | undefined,
    required: boolean,
    fromText?: boolean,
    shownAs = node?.key ?? name,
  ): KeyTrace {
    const child = new KeyTrace(joinKey(this.key, shownAs), node, required, this, fromText);
    this.children.set(name, child);
    return child;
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
