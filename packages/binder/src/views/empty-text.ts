// For a nullable type, "" is null unless the type takes "". The binder can tell that of a number or a date, but only
// the schema knows it of a URL, a pattern or a transform. So "" goes in first, and becomes null if the schema refuses.
import { isObject, own, withChanges } from "../data.js";
import type { InputIssue, SchemaResult } from "../run-schema.js";
import type { Trace } from "./trace.js";

// An issue with a whole union does not say which text it refused, so each is tried. This bounds the tries.
const MAX_SUSPECTS = 16;

/** The traces of the empty texts, here or further down, that may be null. */
function emptyTexts(trace: Trace, value: unknown): Trace[] {
  if (value === "") return trace.value === "" && trace.setting.union?.nullable ? [trace] : [];
  return [...trace.children].flatMap(([name, child]) => emptyTexts(child, own(value, name)));
}

function withNulls(value: unknown, trace: Trace, nulls: ReadonlySet<Trace>): unknown {
  if (nulls.has(trace)) return null;
  if (!isObject(value)) return value;
  const changes = [...trace.children].flatMap(([name, child]) => {
    const next = withNulls(own(value, name), child, nulls);
    return Object.is(next, own(value, name)) ? [] : [[name, next] as const];
  });
  return changes.length ? withChanges(value, changes) : value;
}

/**
 * The input with `null` for each empty text of one section that the schema refused,
 * or the same input if there is none.
 */
export function withRefusedTextsAsNull(
  input: unknown,
  issues: readonly InputIssue[],
  top: Trace,
  check: (input: unknown) => SchemaResult,
): unknown {
  const refused = new Set<Trace>();
  const suspects = new Set<Trace>();
  const seen = new Set<Trace>();
  for (const { path, thrown } of issues) {
    const trace = path.reduce<Trace | undefined>((parent, name) => parent?.children.get(name), top);
    if (!trace || seen.has(trace)) continue;
    seen.add(trace);
    const value = path.reduce(own, input);
    if (value !== "" && !trace.setting.union && !thrown) continue;
    for (const empty of emptyTexts(trace, value)) (empty === trace ? refused : suspects).add(empty);
  }
  if (!refused.size && !suspects.size) return input;

  const nulls = new Set([...refused, ...suspects]);
  const passes = () => !check(withNulls(input, top, nulls)).issues;
  if (!suspects.size || suspects.size > MAX_SUSPECTS || !passes()) return withNulls(input, top, refused);
  for (const suspect of suspects) {
    nulls.delete(suspect);
    if (!passes()) nulls.add(suspect);
  }
  return withNulls(input, top, nulls);
}
