import { type ConfigurationNode, joinKey } from "@confstack/core";

/**
 * Ties one position in a schema's input to the key that it was read from.
 * Places cost more than the reading itself, so they are made only when something needs explaining.
 */
export class Place {
  /** By property name or index in the input. */
  readonly children = new Map<string, Place>();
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
    readonly parent?: Place,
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
  ): Place {
    const child = new Place(joinKey(this.key, shownAs), node, required, this, fromText);
    this.children.set(name, child);
    return child;
  }

  fail(): void {
    this.failed = true;
    for (let place: Place | undefined = this; place && !place.hasFailure; place = place.parent) place.hasFailure = true;
  }

  some(test: (place: Place) => boolean): boolean {
    return test(this) || [...this.children.values()].some((child) => child.some(test));
  }
}
