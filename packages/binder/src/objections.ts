import { closestName, joinKey, quote } from "@confstack/core";
import { isObject, own } from "./data.js";
import { NO_VALUE, type Problem } from "./errors.js";
import type { Place } from "./place.js";
import type { Reading } from "./reading.js";
import type { Objection } from "./validate.js";

interface Trail {
  readonly reading: Reading;
  /** The deepest place on the path. */
  readonly place: Place;
  /** The part of the path below it. */
  readonly beyond: readonly string[];
}

function follow(reading: Reading, path: readonly string[]): Trail {
  let place = reading.top;
  let depth = 0;
  for (; depth < path.length; depth++) {
    const child = place.children.get(path[depth] as string);
    if (!child) break;
    place = child;
  }
  return { reading, place, beyond: path.slice(depth) };
}

function advice({ config }: Reading, key: string): string {
  return `set it in a source or as the variable ${config.variableFor(key) ?? key.replaceAll(":", "__")}`;
}

function missing(reading: Reading, place: Place): Problem {
  const { key = "", parent, node } = place;
  if (node) return { code: "MISSING_KEY", key, message: NO_VALUE, ...reading.origin(place) };
  const read = new Set(Array.from(parent?.children.values() ?? [], (sibling) => sibling.node));
  const unread = parent?.node?.children().filter((sibling) => !read.has(sibling)) ?? [];
  const name = key.slice(key.lastIndexOf(":") + 1);
  const near = closestName(
    name,
    unread.map((sibling) => sibling.key),
  );
  const hint = near ? ` (is ${quote(near)} a misspelling?)` : "";
  return { code: "MISSING_KEY", key, message: `is required${hint}; ${advice(reading, key)}` };
}

function explainOne(
  { path, message, thrown }: Objection,
  input: unknown,
  readings: readonly Reading[],
  label?: string,
): Problem[] {
  const trails = readings.map((reading) => follow(reading, path));
  // The binder has already said, and better, what is wrong with this value.
  if (trails.some(({ place }) => place.failed || (place.hasFailure && (place.isUnion || thrown)))) return [];
  const trail = trails.findLast(({ place, beyond }) => place.node && !beyond.length) ?? trails.at(-1);
  const key = (trail?.beyond ?? path).reduce<string | undefined>(joinKey, trail ? trail.place.key : label) ?? "";
  const problem: Problem = { code: "INVALID_VALUE", key, message, author: thrown ? "code" : "schema" };
  if (!trail) return [{ ...problem, knownKey: label ?? "" }];

  const { reading, place, beyond } = trail;
  const value = path.slice(0, path.length - beyond.length).reduce(own, input);
  if (value === undefined && place.required) return [missing(reading, place)];
  if (place.isUnion && !thrown) {
    // Libraries say only that no member fits, or blame the wrong one. The binder knows which one it read.
    const gaps = [...place.children].filter(([name, child]) => child.required && own(value, name) === undefined);
    if (gaps.length) return gaps.map(([, child]) => missing(reading, child));
  }
  if (beyond.length) return [{ ...problem, knownKey: place.key ?? "" }];
  // A section can have many sources, and a step may have replaced the value.
  const wasRead = isObject(value) ? typeof place.node?.value === "string" : value === place.value;
  return [wasRead ? { ...problem, ...reading.origin(place) } : problem];
}

/** Restates objections, which are about positions in the input, as problems with keys. */
export function explain(
  objections: readonly Objection[],
  input: unknown,
  readings: readonly Reading[],
  label?: string,
): Problem[] {
  return objections.flatMap((objection) => explainOne(objection, input, readings, label));
}
