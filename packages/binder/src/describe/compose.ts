// The shapes that every schema library has a way to say, so that they are read alike whichever said it.
import { ABSOLUTE_URL, DATE, OTHER_TEXT, oneOf, TEXT } from "./scalars.js";
import {
  ANY,
  isAny,
  lazy,
  list,
  NOTHING,
  NULL,
  type Property,
  property,
  resolved,
  type Section,
  type Shape,
  section,
  union,
  withNotes,
} from "./shape.js";

/** The metadata that every library can carry. */
export interface Metadata {
  readonly description?: unknown;
  readonly secret?: unknown;
  readonly deprecated?: unknown;
}

/** One of some fixed values. `names` are an enum's members, by which its numbers can be chosen too. */
export function literals(values: readonly unknown[], names: Record<string, unknown> = {}): Shape {
  const choices = new Map<string, unknown>();
  for (const [name, value] of Object.entries(names)) {
    if (typeof value === "number" && values.includes(value)) choices.set(name, value);
  }
  for (const value of values) {
    if (value !== null && value !== undefined) choices.set(String(value), value);
  }
  if (!choices.size) return values.includes(null) ? NULL : NOTHING;
  return values.includes(null) ? nullable(oneOf(choices)) : oneOf(choices);
}

/** The values of a TypeScript enum, without the entries that lead from a number back to its name. */
export function enumValues(members: Record<string, unknown>): unknown[] {
  const numbers = new Set(Object.values(members).filter((value) => typeof value === "number"));
  return Object.entries(members).flatMap(([name, value]) => (numbers.has(Number(name)) ? [] : [value]));
}

export const nullable = (shape: Shape): Shape => union([shape, NULL]);

/** The names that JSON Schema gives to the checks of zod and Valibot. Other checks have no name that all share. */
const FORMATS = new Map([
  ["url", "uri"],
  ["email", "email"],
  ["rfc_email", "email"],
  ["uuid", "uuid"],
  ["guid", "uuid"],
  ["datetime", "date-time"],
  ["iso_timestamp", "date-time"],
  ["date", "date"],
  ["iso_date", "date"],
  ["duration", "duration"],
  ["hostname", "hostname"],
  ["ipv4", "ipv4"],
  ["ipv6", "ipv6"],
]);

/** Text of a set form, such as a URL, which a union tries last. */
export const formattedText = (format: string | undefined): Shape =>
  format ? withNotes(OTHER_TEXT, { format }) : OTHER_TEXT;

/** Text that must pass a library's checks with these names. */
export function checkedText(checks: readonly string[]): Shape {
  if (!checks.length) return TEXT;
  return formattedText(checks.map((name) => FORMATS.get(name)).find((format) => format !== undefined));
}

export const instanceOf = (type: unknown): Shape => (type === Date ? DATE : type === URL ? ABSOLUTE_URL : ANY);

/** A record whose keys are all known. They are matched as properties are. */
export function fixedKeys(keys: readonly unknown[], value: Shape, required: boolean, rest: Section["rest"]): Shape {
  const properties = keys.map((key) => property(String(key), value, required));
  return section(properties, rest);
}

/** For a schema with a fallback, which must see the text that does not convert. */
export const orUnconverted = (shape: Shape): Shape =>
  isAny(shape) ? shape : withNotes(union([shape, OTHER_TEXT]), { declared: shape });

/** As `orUnconverted`, where the fallback is at hand to be the default. */
export function orFallback(shape: Shape, getFallback: () => unknown): Shape {
  function getDefault(): unknown {
    try {
      return getFallback();
    } catch {
      // This fallback is worked out from the error, so there is none to tell of beforehand.
      return undefined;
    }
  }
  return withNotes(orUnconverted(shape), { getDefault, defaultIsOutput: true });
}

/** For a schema that starts with a function of the user's, which gets text as it is written. */
export const keepingText = (shape: Shape): Shape =>
  isAny(shape) ? shape : { kind: "union", members: [shape], keepsText: true };

// Kept so that the intersection of two schemas that contain themselves is finite too.
const intersections = new WeakMap<Shape, WeakMap<Shape, Shape>>();

function intersectLater(left: Shape, right: Shape): Shape {
  const withLeft = intersections.get(left) ?? new WeakMap<Shape, Shape>();
  const shape = withLeft.get(right) ?? lazy(() => intersect(left, right));
  intersections.set(left, withLeft.set(right, shape));
  return shape;
}

/** The shape that reads the keys of both. Of two scalars it takes the narrower, and the schema checks the rest. */
function intersect(left: Shape, right: Shape): Shape {
  const a = resolved(left);
  const b = resolved(right);
  if (a.kind === "union") return union(a.members.map((member) => intersect(member, right)));
  if (b.kind === "union") return union(b.members.map((member) => intersect(left, member)));
  if (a.kind === "list" && b.kind === "list") {
    return list(intersectLater(a.item, b.item), a.positions.length ? a.positions : b.positions);
  }
  if (a.kind !== "section" || b.kind !== "section") {
    return a === ANY || (b.kind === "scalar" && b.choices) ? right : left;
  }
  const properties = new Map<string, Property>(a.properties.map((entry) => [entry.name, entry]));
  for (const entry of b.properties) {
    const twin = properties.get(entry.name);
    const shape = twin ? intersectLater(twin.noted, entry.noted) : entry.noted;
    properties.set(entry.name, property(entry.name, shape, entry.required || twin?.required));
  }
  return section([...properties.values()], a.rest ?? b.rest);
}

/** The shape of a value that must fit all of these. */
export function intersection(shapes: readonly Shape[]): Shape {
  const telling = shapes.filter((shape) => !isAny(shape));
  if (telling.length > 1) return lazy(() => telling.reduce(intersect));
  return telling[0] ?? shapes.find((shape) => shape !== ANY) ?? ANY;
}

/** A shape with what a schema's metadata says of it. */
export function withMetadata(shape: Shape, metadata: Metadata | undefined, transforms?: boolean): Shape {
  const { description, secret, deprecated } = metadata ?? {};
  if (description === undefined && secret === undefined && !deprecated && !transforms) return shape;
  return withNotes(shape, {
    description: typeof description === "string" ? description : undefined,
    secret: secret === undefined ? undefined : !!secret,
    deprecated: !!deprecated,
    transforms,
  });
}
