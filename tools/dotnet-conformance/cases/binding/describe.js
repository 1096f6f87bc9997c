// How a case of the binder or of options is written. Each is run once with a schema and once with a class.
import { json } from "../../src/layers.js";
import { TARGETS } from "../../src/targets.js";

/** @import { Binding, BoundAnswer, BoundCase, Layer, Way } from "../../src/types.js" */

/** @typedef {{ row: string, ours: BoundAnswer }} Difference */
/** @typedef {Partial<Record<Way | "all", Difference>>} Differences */
/** @typedef {Omit<BoundCase, "name"> & { as: Way }} Run */
/** @typedef {Record<string, Run[]>} BoundCases */

/**
 * By this row of docs/coming-from-dotnet.md, confstack gives another value than .NET.
 * @type {(row: string, value: unknown) => Difference}
 */
export const gives = (row, value) => ({ row, ours: { value } });

/**
 * By this row, confstack refuses what .NET takes.
 * @type {(row: string) => Difference}
 */
export const refuses = (row) => ({ row, ours: { error: "BINDING_FAILED" } });

/** @param {unknown} data */
export const file = (data) => json(JSON.stringify(data));

/**
 * Binds layers to a target in each way that it has, unless `ways` says which.
 * @param {Binding["target"]} target
 * @param {Layer[]} layers
 * @param {Differences & { strict?: boolean, ways?: Way[] }} [options]
 * @returns {Run[]}
 */
export function bindLayers(target, layers, { strict, ways, ...differences } = {}) {
  /** @type {Way[]} */
  const known = [];
  if ("schema" in TARGETS[target]) known.push("schema");
  if ("field" in TARGETS[target]) known.push("class");
  return (ways ?? known).map((as) => ({
    as,
    layers,
    binding: { target, as, strict },
    ...(differences[as] ?? differences.all),
  }));
}

/**
 * Binds a JSON file that has only this value, under the key `V`.
 * @type {(target: Binding["target"], value: unknown, options?: Parameters<typeof bindLayers>[2]) => Run[]}
 */
export const bindValue = (target, value, options) => bindLayers(target, [file({ V: value })], options);
