import { bind, bindInto, getValue } from "@confstack/binder";
import { ConfigurationError } from "@confstack/core";
import * as z from "zod";
import { withConfiguration } from "./confstack.js";
import { runOptions } from "./options.js";
import { TARGETS } from "./targets.js";

/** @import { Binding, BoundAnswer, BoundCase } from "./types.js" */

/**
 * Writes what JSON lacks as oracle/Binding.cs writes its counterpart in .NET.
 * @this {Record<string, unknown>}
 * @param {string} name
 * @param {unknown} value
 */
function asInDotnet(name, value) {
  const original = this[name];
  if (Buffer.isBuffer(original)) return original.toString("base64");
  if (value instanceof Map) return Object.fromEntries(value);
  if (value instanceof Set) return [...value];
  if (typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value))) return String(value);
  return value ?? null;
}

/**
 * @param {import("@confstack/core").ConfigurationRoot} config
 * @param {Binding} binding
 */
function runBinding(config, { target, as, strict }) {
  /** @type {import("./targets.js").Target} */
  const { schema, field } = TARGETS[target];
  const options = { errorOnUnknownKeys: strict };
  if (as === "schema" && schema) return bind(config, z.object({ v: schema }), options).v;
  if (as === "class" && field) return bindInto(config, { v: field() }, options).v;
  if (as === "getValue" && field) return getValue(config, "V", /** @type {string} */ (field()));
  throw new Error(`${target} cannot be bound as ${as}.`);
}

/**
 * Runs a case of the binder or of options on real files.
 * @param {BoundCase} testCase
 * @returns {BoundAnswer}
 */
export function askBinder({ layers, binding, options, reloadWith }) {
  return withConfiguration(layers, (config, writeFirstLayer) => {
    try {
      const editFiles = () => reloadWith && writeFirstLayer(reloadWith);
      const value = binding ? runBinding(config, binding) : options && runOptions(config, options, editFiles);
      return JSON.parse(JSON.stringify({ value }, asInDotnet));
    } catch (error) {
      if (error instanceof ConfigurationError) return { error: error.code };
      throw error;
    }
  });
}
