import { ConfigurationError } from "@confstack/core";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { isObject, withChanges } from "./data.js";
import { reasonOf } from "./errors.js";

/** A schema's objection to one position in its input. */
export interface Objection {
  readonly path: readonly string[];
  readonly message: string;
  readonly thrown?: boolean;
}

export type Verdict =
  { readonly value: unknown; readonly objections?: undefined } | { readonly objections: Objection[] };

const isThrown = (verdict: Verdict) => verdict.objections?.[0]?.thrown === true;

function run(schema: StandardSchemaV1, input: unknown): Verdict {
  try {
    const result = schema["~standard"].validate(input);
    if (!(result instanceof Promise)) {
      if (!result.issues) return result;
      const nameOf = (step: PropertyKey | StandardSchemaV1.PathSegment) => String(isObject(step) ? step.key : step);
      return {
        objections: Array.from(result.issues, ({ path, message }) => ({
          path: Array.from(path ?? [], nameOf),
          message,
        })),
      };
    }
    result.catch(() => {});
    // zod also answers with a promise when a transform throws. Its own method throws the error instead.
    (schema as { safeParse?(input: unknown): unknown }).safeParse?.(input);
  } catch (error) {
    if (!(error instanceof Error && error.constructor.name === "$ZodAsyncError")) {
      return { objections: [{ path: [], message: reasonOf(error), thrown: true }] };
    }
  }
  throw new ConfigurationError("INVALID_SCHEMA", "The schema is asynchronous. Binding needs a synchronous one.");
}

// Past this index a list is no tuple, and an item can be tried in first place instead of after thousands of gaps.
const LONGEST_TUPLE = 32;

/**
 * An exception has no path, so this finds the parts of the input that throw when they are given alone.
 * Returns the value without them.
 */
function isolate(value: unknown, path: string[], attempt: (part: unknown) => Verdict, found: Objection[]): unknown {
  const verdict = attempt(value);
  if (!isThrown(verdict)) return value;
  const before = found.length;
  const empty = (Array.isArray(value) ? [] : {}) as Record<string, unknown>;
  if (isObject(value) && !isThrown(attempt(empty))) {
    const remains = Object.entries(value).map(([name, inner]) => {
      const slot = Array.isArray(value) && value.length > LONGEST_TUPLE ? "0" : name;
      const alone = (part: unknown) => attempt(withChanges(empty, [[slot, part]]));
      return [name, isolate(inner, [...path, name], alone, found)] as const;
    });
    if (found.length > before) return withChanges(value, remains);
  }
  found.push({ ...(verdict.objections?.[0] as Objection), path });
  return undefined;
}

/** Runs a schema, and turns what it throws into objections too. */
export function validate(schema: StandardSchemaV1, input: unknown): Verdict {
  const verdict = run(schema, input);
  if (!isThrown(verdict)) return verdict;
  const thrown: Objection[] = [];
  const remains = isolate(input, [], (part) => run(schema, part), thrown);
  if (remains === undefined || !thrown.length) return verdict;
  const removed = new Set(thrown.map(({ path }) => JSON.stringify(path)));
  const others = run(schema, remains).objections ?? [];
  return {
    objections: [...thrown, ...others.filter((other) => !other.thrown && !removed.has(JSON.stringify(other.path)))],
  };
}
