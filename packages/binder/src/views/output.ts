// What is done to a schema's output with the resolved tree at hand.
import { isObject, isPlain, isSameData, own, put, withChanges } from "../data.js";
import { factsOf } from "../describe/shape.js";
import type { Finding } from "../resolve/setting.js";
import { runSchema } from "../run-schema.js";
import type { Trace } from "./trace.js";

/** What is among `copies` is changed in place, so that a record is not copied again for each of its entries. */
function withValueAt(
  holder: unknown,
  [name, ...rest]: readonly string[],
  value: unknown,
  copies: Set<unknown>,
): unknown {
  if (name === undefined) return value;
  if (!isObject(holder)) return holder;
  const copy = copies.has(holder) ? holder : withChanges(holder, []);
  copies.add(copy);
  put(copy, name, withValueAt(own(holder, name), rest, value, copies));
  return copy;
}

function withOrderAt(whole: unknown, path: readonly string[], first: readonly string[], copies: Set<unknown>): unknown {
  const record = path.reduce(own, whole);
  if (!isPlain(record)) return whole;
  const names = [...first.filter((name) => Object.hasOwn(record, name)), ...Object.keys(record)];
  return withValueAt(whole, path, Object.fromEntries(names.map((name) => [name, record[name]])), copies);
}

/**
 * The output with the defaults that the schema does not give itself: a piece that no input could give, and the first
 * value of a function, such as `randomUUID`, which would otherwise change at every binding.
 */
export function withDefaults(output: unknown, findings: readonly Finding[]): unknown {
  const copies = new Set<unknown>();
  return findings.reduce((whole, finding) => {
    if (finding.kind !== "default") return whole;
    const { path, fallback, isMissingInInput, order } = finding;
    const result = path.reduce(own, whole);
    if (isSameData(result, fallback.value)) return whole;
    // Otherwise the result is what the schema made of its own default, as by a change of letter case.
    const isAnother = isMissingInInput || (result !== undefined && !isSameData(fallback.remake(), fallback.value));
    if (!isAnother) return whole;
    const filled = withValueAt(whole, path, fallback.value, copies);
    return order ? withOrderAt(filled, path.slice(0, -1), order, copies) : filled;
  }, output);
}

/** The nearest thing to the output of a schema that refuses its input: each part as far as it can be had. */
export function outputDespiteProblems(trace: Trace): unknown {
  const { setting, children } = trace;
  const { fallback, isDefault } = setting;
  if (isDefault && fallback?.isOutput) return fallback.value;
  const input = isDefault ? fallback?.value : setting.value;
  const { transformer } = factsOf(setting.shape);
  const outcome = transformer && input !== undefined ? runSchema(transformer, input) : undefined;
  if (outcome && !outcome.issues) return outcome.value;
  if (!children.size || !(isPlain(input) || Array.isArray(input))) return input;
  const output = Array.isArray(input) ? [] : {};
  for (const [name, child] of children) {
    const value = child.role === "unknown" ? undefined : outputDespiteProblems(child);
    if (value !== undefined) put(output, name, value);
  }
  return output;
}

/** Two schemas' outputs as one. `onConflict` hears of each place where both have a value, and not the same one. */
export function joinOutputs(
  a: unknown,
  b: unknown,
  onConflict: (path: string[]) => void,
  path: string[] = [],
): unknown {
  if (a === undefined || b === undefined) return a === undefined ? b : a;
  if (!isPlain(a) || !isPlain(b)) {
    if (!isSameData(a, b)) onConflict(path);
    return a;
  }
  return withChanges(
    a,
    Object.keys(b).map((name) => [name, joinOutputs(own(a, name), b[name], onConflict, [...path, name])]),
  );
}
