// Reads the schema objects of zod 4 and zod/mini. Mini has no JSON Schema, and making zod's is slow in a new process.
import {
  checkedText,
  enumValues,
  fixedKeys,
  instanceOf,
  intersection,
  keepingText,
  literals,
  type Metadata,
  nullable,
  orFallback,
  withMetadata,
} from "./compose.js";
import { catchPromisesOf } from "./promises.js";
import { BIGINT, BOOLEAN, DATE, INTEGER, NUMBER, OTHER_TEXT, TEXT } from "./scalars.js";
import { ANY, list, NOTHING, NULL, property, type Shape, section, union, withNotes } from "./shape.js";
import type { Walker } from "./walker.js";

interface Check {
  readonly check?: string;
  readonly format?: string;
  readonly pattern?: RegExp;
}

/** Each type of schema has some of these. */
interface Definition extends Check {
  readonly type: string;
  readonly checks?: readonly { readonly _zod: { readonly def: Check } }[];
  readonly innerType: Zod4Schema;
  readonly defaultValue: unknown;
  readonly catchValue: (context: unknown) => unknown;
  readonly in: Zod4Schema;
  readonly out: Zod4Schema;
  readonly entries: Record<string, unknown>;
  readonly values: readonly unknown[];
  readonly element: Zod4Schema;
  readonly items: readonly Zod4Schema[];
  readonly rest?: Zod4Schema | null;
  readonly shape: Record<string, Zod4Schema>;
  readonly catchall?: Zod4Schema;
  readonly keyType: Zod4Schema;
  readonly valueType: Zod4Schema;
  readonly partial?: boolean;
  readonly mode?: string;
  readonly options: readonly Zod4Schema[];
  readonly left: Zod4Schema;
  readonly right: Zod4Schema;
}

export interface Zod4Schema {
  readonly _zod: {
    readonly def: Definition;
    readonly version: { readonly major: number; readonly minor: number };
    readonly bag?: { readonly Class?: unknown };
    /** Set if the key may be left out. */
    readonly optin?: string;
    readonly values?: ReadonlySet<unknown>;
    readonly innerType: Zod4Schema;
    readonly toJSONSchema?: unknown;
  };
  readonly meta?: () => Metadata | undefined;
}

/** Metadata by which a schema overrules its own type in JSON Schema, as in `.meta({ type: "number" })`. */
const TYPE_KEYWORDS = new Set(
  `$ref type const enum pattern format anyOf oneOf allOf items prefixItems
   properties required propertyNames patternProperties additionalProperties`.split(/\s+/),
);

function metadataOf(schema: Zod4Schema): Metadata | undefined {
  if (schema.meta && schema._zod.version.major === 4 && schema._zod.version.minor < 2) return schema.meta();
  // Later copies of zod share one registry through this global. It is the only way in for zod/mini, which has no methods.
  const registry = (globalThis as { __zod_globalRegistry?: WeakMap<Zod4Schema, Metadata> }).__zod_globalRegistry;
  return registry ? registry.get(schema) : schema.meta?.();
}

function formatChecks(definition: Definition): Check[] {
  const checks: Check[] = definition.format ? [definition] : [];
  for (const { _zod } of definition.checks ?? []) if (_zod.def.format) checks.push(_zod.def);
  return checks;
}

function textShape(definition: Definition): Shape {
  const checks = formatChecks(definition);
  // zod's JSON Schema gives neither a format nor a pattern for text that ends in the last of several patterns.
  if (checks.at(-1)?.format === "regex" && checks.filter((check) => check.pattern).length > 1) return TEXT;
  return checkedText(checks.map(({ format = "" }) => format));
}

const isPreprocess = ({ type, in: first }: Definition) => type === "pipe" && first._zod.def.type === "transform";

/** A function or a fallback is run for a missing key too, but the type that was declared still asks for the key. */
function isRequired({ _zod: { def, optin } }: Zod4Schema): boolean {
  if (isPreprocess(def)) return isRequired(def.out);
  return def.type === "catch" ? isRequired(def.innerType) : optin === undefined;
}

function objectShape({ shape, catchall }: Definition, walker: Walker<Zod4Schema>): Shape {
  const properties = Object.keys(shape).map((name) => {
    const field = shape[name] as Zod4Schema;
    return property(name, walker.shapeOf(field), isRequired(field));
  });
  return section(properties, catchall && (catchall._zod.def.type === "never" ? "refuse" : walker.shapeOf(catchall)));
}

/** The members of an enum, or of a literal with several values, through whatever wraps it. */
function enumeratedKeys({ _zod: { def } }: Zod4Schema): readonly unknown[] | undefined {
  if (def.type === "enum") return enumValues(def.entries);
  if (def.type === "literal") return def.values.length > 1 ? def.values : undefined;
  // zod 4.0 makes a partial record by adding `never` to its keys.
  if (def.type === "union" && def.options.length === 2 && def.options[1]?._zod.def.type === "never") {
    return enumeratedKeys(def.options[0] as Zod4Schema);
  }
  const inner = def.type === "pipe" ? (isPreprocess(def) ? def.out : def.in) : def.innerType;
  return inner && enumeratedKeys(inner);
}

function recordShape({ keyType, valueType, partial, mode }: Definition, walker: Walker<Zod4Schema>): Shape {
  const value = walker.shapeOf(valueType);
  const keys = enumeratedKeys(keyType);
  if (!keys) return section([], value);
  const required = !partial && keyType._zod.values !== undefined && isRequired(valueType);
  return fixedKeys(keys, value, required, mode === "loose" ? ANY : "refuse");
}

function ownShape(schema: Zod4Schema, walker: Walker<Zod4Schema>): Shape {
  const { def, bag } = schema._zod;
  const { shapeOf } = walker;
  switch (def.type) {
    case "string":
      return textShape(def);
    case "number":
      return formatChecks(def).some(({ format }) => format?.includes("int")) ? INTEGER : NUMBER;
    case "boolean":
      return BOOLEAN;
    case "bigint":
      return BIGINT;
    case "date":
      return DATE;
    case "template_literal":
      return OTHER_TEXT;
    case "enum":
      return literals(enumValues(def.entries), def.entries);
    case "literal":
      return literals(def.values);
    case "null":
      return NULL;
    case "never":
    case "undefined":
    case "void":
      return NOTHING;
    case "any":
    case "unknown":
      return ANY;
    case "custom":
      return instanceOf(bag?.Class);
    case "transform":
      return withNotes(ANY, { transforms: true });
    case "array":
      return list(shapeOf(def.element));
    case "tuple":
      return list(def.rest ? shapeOf(def.rest) : NOTHING, def.items.map(shapeOf));
    case "object":
      return walker.later(() => objectShape(def, walker));
    case "record":
      return recordShape(def, walker);
    case "union":
      return union(def.options.map(shapeOf));
    case "intersection":
      return intersection([shapeOf(def.left), shapeOf(def.right)]);
    case "lazy":
      return walker.later(() => shapeOf(schema._zod.innerType));
    case "optional":
    case "nonoptional":
    case "readonly":
      return shapeOf(def.innerType);
    case "nullable":
      return nullable(shapeOf(def.innerType));
    case "default":
    case "prefault":
      return withNotes(shapeOf(def.innerType), {
        getDefault: () => def.defaultValue,
        defaultIsOutput: def.type === "default",
      });
    case "catch":
      return orFallback(shapeOf(def.innerType), () => def.catchValue(undefined));
    case "pipe":
      return withNotes(isPreprocess(def) ? keepingText(shapeOf(def.out)) : shapeOf(def.in), { transforms: true });
    default:
      return walker.fromJsonSchema(schema) ?? ANY;
  }
}

function catchPromisesIn({ _zod: own }: Zod4Schema): void {
  const { def } = own;
  for (const check of def.checks ?? []) if (check._zod.def.check === "custom") catchPromisesOf(check._zod, "check");
  if (def.type === "custom") catchPromisesOf(own, "check");
  catchPromisesOf(def, "transform");
  if (def.type === "pipe") for (const side of [def.in, def.out]) catchPromisesIn(side);
}

export function readZod4(schema: Zod4Schema, walker: Walker<Zod4Schema>): Shape {
  catchPromisesIn(schema);
  const metadata = metadataOf(schema);
  const overridden =
    schema._zod.toJSONSchema || (metadata && Object.keys(metadata).some((key) => TYPE_KEYWORDS.has(key)));
  const shape = (overridden && walker.fromJsonSchema(schema)) || ownShape(schema, walker);
  return withMetadata(shape, metadata);
}
