// A layer's nodes live until it loads again, so a subtree that has not changed keeps its value.
import type { ConfigurationNode } from "@confstack/core";
import type { Shape } from "../describe/shape.js";

// A smaller subtree is as quick to work out again as to look up.
const FEWEST_VALUES_TO_KEEP = 8;

/** These count up, and the difference across a subtree tells what it holds. */
export interface Tally {
  values: number;
  textKeys: number;
  /** Places where the resolved keys are not just those that one layer wrote. */
  departures: number;
}

export const createTally = (): Tally => ({ values: 0, departures: 0, textKeys: 0 });

/** The value of a subtree that one layer wrote. */
interface KnownValue {
  readonly shape: Shape;
  readonly value: unknown;
  readonly textKeys: number;
  /** Whether its keys are just those of the node. */
  readonly isAsWritten: boolean;
  /** Its keys as `config.get` sees them, once they have been asked for. */
  keys?: ConfigurationNode;
}

export type KnownValues = WeakMap<ConfigurationNode, KnownValue>;

/** A node's value from earlier, which is counted as if it had been worked out again. */
export function recall(known: KnownValues, node: ConfigurationNode, shape: Shape, tally: Tally): unknown {
  const earlier = known.get(node);
  if (earlier?.shape !== shape) return undefined;
  tally.values += FEWEST_VALUES_TO_KEEP;
  tally.textKeys += earlier.textKeys;
  if (!earlier.isAsWritten) tally.departures++;
  return earlier.value;
}

/** Remembers a value that is worth it. `before` is what the tally was until the value was worked out. */
export function keep(
  known: KnownValues,
  node: ConfigurationNode,
  shape: Shape,
  value: unknown,
  tally: Tally,
  before: Tally,
): void {
  if (tally.values - before.values < FEWEST_VALUES_TO_KEEP) return;
  const textKeys = tally.textKeys - before.textKeys;
  known.set(node, { shape, value, textKeys, isAsWritten: tally.departures === before.departures });
}
