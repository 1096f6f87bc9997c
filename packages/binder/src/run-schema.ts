import { reasonOf } from "@confstack/core";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { isObject, withChanges } from "./data.js";
import { asynchronousSchema } from "./describe/advice.js";
import { isPromise, refusingPromises } from "./describe/promises.js";

/** What a schema or a setter found wrong at one position in its input. */
export interface InputIssue {
  readonly path: readonly string[];
  readonly message: string;
  readonly thrown?: boolean;
}

export type SchemaResult = { readonly value: unknown; readonly issues?: undefined } | { readonly issues: InputIssue[] };

const isThrown = (outcome: SchemaResult) => outcome.issues?.[0]?.thrown === true;

/** Whether zod 4 or 3 threw this because the schema is asynchronous. */
const isAsyncComplaint = (error: unknown) =>
  reasonOf(error) === asynchronousSchema().message ||
  (isObject(error) && error.constructor?.name) === "$ZodAsyncError" ||
  /^Async\w* \w+ encountered during synchronous parse/.test(reasonOf(error));

interface ZodParser {
  safeParse?(input: unknown, options: { jitless: true }): unknown;
}

function run(schema: StandardSchemaV1 & ZodParser, input: unknown): SchemaResult {
  try {
    const result = refusingPromises(() => schema["~standard"].validate(input));
    if (!isPromise(result)) {
      if (!result.issues) return result;
      const nameOf = (step: PropertyKey | StandardSchemaV1.PathSegment) => String(isObject(step) ? step.key : step);
      return {
        issues: Array.from(result.issues, ({ path, message }) => ({
          path: Array.from(path ?? [], nameOf),
          message,
        })),
      };
    }
    result.catch(() => {});
    // zod also answers with a promise when a transform throws. Its own method throws the error instead.
    // Its generated code would trip over a promise, and throw something that does not say so.
    refusingPromises(() => schema.safeParse?.(input, { jitless: true }));
  } catch (error) {
    if (!isAsyncComplaint(error)) {
      return { issues: [{ path: [], message: reasonOf(error), thrown: true }] };
    }
  }
  throw asynchronousSchema();
}

// Past this index a list is no tuple, and an item can be tried in first place instead of after thousands of gaps.
const LONGEST_TUPLE = 32;

type Entries = readonly (readonly [string, unknown])[];

/** The properties that may throw, found by halving: each try costs the schema one complaint for every absent key. */
function suspects(entries: Entries, throws: (some: Entries) => boolean): Entries {
  if (entries.length <= 4) return entries;
  const halves = [entries.slice(0, entries.length >> 1), entries.slice(entries.length >> 1)];
  return halves.filter(throws).flatMap((half) => suspects(half, throws));
}

/**
 * An exception has no path, so this finds the parts of the input that throw when they are given alone.
 * Returns the value without them.
 */
function isolate(value: unknown, path: string[], check: (part: unknown) => SchemaResult, found: InputIssue[]): unknown {
  const outcome = check(value);
  if (!isThrown(outcome)) return value;
  const before = found.length;
  const empty = (Array.isArray(value) ? [] : {}) as Record<string, unknown>;
  if (isObject(value) && !isThrown(check(empty))) {
    const entries = Object.entries(value);
    const throws = (some: Entries) => isThrown(check(withChanges(empty, some)));
    const remains = (Array.isArray(value) ? entries : suspects(entries, throws)).map(([name, inner]) => {
      const slot = Array.isArray(value) && value.length > LONGEST_TUPLE ? "0" : name;
      const alone = (part: unknown) => check(withChanges(empty, [[slot, part]]));
      return [name, isolate(inner, [...path, name], alone, found)] as const;
    });
    if (found.length > before) return withChanges(value, remains);
  }
  found.push({ ...(outcome.issues?.[0] as InputIssue), path });
  return undefined;
}

/** Runs a schema, and turns what it throws into issues too. */
export function runSchema(schema: StandardSchemaV1, input: unknown): SchemaResult {
  const outcome = run(schema, input);
  if (!isThrown(outcome)) return outcome;
  const thrown: InputIssue[] = [];
  const remains = isolate(input, [], (part) => run(schema, part), thrown);
  if (remains === undefined || !thrown.length) return outcome;
  const removed = new Set(thrown.map(({ path }) => JSON.stringify(path)));
  const others = run(schema, remains).issues ?? [];
  return {
    issues: [...thrown, ...others.filter((other) => !other.thrown && !removed.has(JSON.stringify(other.path)))],
  };
}
