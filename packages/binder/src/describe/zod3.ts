// Reads the schema objects of zod 3, which has no JSON Schema.
import {
  checkedText,
  enumValues,
  fixedKeys,
  intersection,
  keepingText,
  literals,
  nullable,
  orFallback,
} from "./compose.js";
import { catchPromisesOf } from "./promises.js";
import { ABSOLUTE_URL, BIGINT, BOOLEAN, DATE, INTEGER, NUMBER } from "./scalars.js";
import { ANY, list, NOTHING, NULL, property, type Scalar, type Shape, section, union, withNotes } from "./shape.js";
import type { Walker } from "./walker.js";

/** Each type of schema has some of these. */
interface Definition {
  readonly typeName: string;
  readonly description?: string;
  readonly checks: readonly { readonly kind: string; readonly version?: string }[];
  readonly innerType: Zod3Schema;
  readonly defaultValue: () => unknown;
  readonly catchValue: (context: unknown) => unknown;
  readonly schema: Zod3Schema;
  readonly effect: { readonly type: "refinement" | "transform" | "preprocess" };
  readonly in: Zod3Schema;
  readonly value: unknown;
  readonly values: readonly string[] | Record<string, unknown>;
  /** An array's item, or what a brand wraps. */
  readonly type: Zod3Schema;
  readonly items: readonly Zod3Schema[];
  readonly rest: Zod3Schema | null;
  readonly shape: () => Record<string, Zod3Schema>;
  readonly unknownKeys: "strip" | "strict" | "passthrough";
  readonly catchall: Zod3Schema;
  readonly keyType: Zod3Schema;
  readonly valueType: Zod3Schema;
  readonly options: readonly Zod3Schema[];
  readonly left: Zod3Schema;
  readonly right: Zod3Schema;
  readonly getter: () => Zod3Schema;
}

export interface Zod3Schema {
  readonly _def: Definition;
  safeParse(input: unknown): { readonly success: boolean };
}

const CHECKS_OF_ANY_TEXT = new Set(["min", "max", "length", "trim", "toLowerCase", "toUpperCase"]);

function textShape({ checks }: Definition): Shape {
  const forms = checks.filter(({ kind }) => !CHECKS_OF_ANY_TEXT.has(kind));
  return checkedText(forms.map(({ kind, version = "" }) => kind + version));
}

/** zod's own `isOptional` finds out by parsing `undefined`, which would run the user's functions. */
function isRequired({ _def: def }: Zod3Schema): boolean {
  switch (def.typeName) {
    case "ZodOptional":
    case "ZodDefault":
    case "ZodUndefined":
    case "ZodVoid":
    case "ZodAny":
    case "ZodUnknown":
      return false;
    case "ZodUnion":
      return def.options.every(isRequired);
    case "ZodLazy":
      return isRequired(def.getter());
    case "ZodBranded":
      return isRequired(def.type);
    case "ZodEffects":
      // Alone, `any` may be left out. Under a refinement it is z.custom or z.instanceof, which may not.
      return def.schema._def.typeName === "ZodAny" ? def.effect.type === "refinement" : isRequired(def.schema);
    default: {
      const inner: Zod3Schema | undefined = def.innerType ?? def.in;
      return !inner || isRequired(inner);
    }
  }
}

function objectShape({ shape, unknownKeys, catchall }: Definition, { shapeOf }: Walker<Zod3Schema>): Shape {
  const properties = Object.entries(shape()).map(([name, field]) => property(name, shapeOf(field), isRequired(field)));
  if (catchall._def.typeName !== "ZodNever") return section(properties, shapeOf(catchall));
  return section(properties, unknownKeys === "strict" ? "refuse" : unknownKeys === "passthrough" ? ANY : undefined);
}

function membersOf({ typeName, values }: Definition): readonly unknown[] | undefined {
  if (typeName === "ZodEnum") return values as readonly string[];
  return typeName === "ZodNativeEnum" ? enumValues(values as Record<string, unknown>) : undefined;
}

/** `z.instanceof` keeps its class out of sight. So when text is read, the check is asked whether it wants a URL or a date. */
function customShape(schema: Zod3Schema): Shape {
  const takes = (value: unknown) => {
    try {
      return schema.safeParse(value).success;
    } catch {
      return false;
    }
  };
  const convert: Scalar["convert"] = (text) => {
    const candidates = [ABSOLUTE_URL.convert(text), DATE.convert(text)].filter((value) => value !== undefined);
    return candidates.length && !takes(text) ? candidates.find(takes) : undefined;
  };
  return withNotes(union([{ kind: "scalar", expected: "a value", convert }, ANY]), { declared: ANY });
}

function effectShape(schema: Zod3Schema, { shapeOf }: Walker<Zod3Schema>): Shape {
  const { schema: inner, effect } = schema._def;
  catchPromisesOf(effect, effect.type === "refinement" ? "refinement" : "transform");
  if (effect.type === "refinement") return inner._def.typeName === "ZodAny" ? customShape(schema) : shapeOf(inner);
  return withNotes(effect.type === "preprocess" ? keepingText(shapeOf(inner)) : shapeOf(inner), { transforms: true });
}

function ownShape(schema: Zod3Schema, walker: Walker<Zod3Schema>): Shape {
  const def = schema._def;
  const { shapeOf } = walker;
  switch (def.typeName) {
    case "ZodString":
      return textShape(def);
    case "ZodNumber":
      return def.checks.some(({ kind }) => kind === "int") ? INTEGER : NUMBER;
    case "ZodBoolean":
      return BOOLEAN;
    case "ZodBigInt":
      return BIGINT;
    case "ZodDate":
      return DATE;
    case "ZodEnum":
      return literals(def.values as readonly string[]);
    case "ZodNativeEnum":
      return literals(membersOf(def) ?? [], def.values as Record<string, unknown>);
    case "ZodLiteral":
      return literals([def.value]);
    case "ZodNull":
      return NULL;
    case "ZodNever":
    case "ZodUndefined":
    case "ZodVoid":
      return NOTHING;
    case "ZodArray":
      return list(shapeOf(def.type));
    case "ZodTuple":
      return list(def.rest ? shapeOf(def.rest) : NOTHING, def.items.map(shapeOf));
    case "ZodObject":
      return walker.later(() => objectShape(def, walker));
    case "ZodRecord": {
      const keys = membersOf(def.keyType._def);
      return keys ? fixedKeys(keys, shapeOf(def.valueType), false, "refuse") : section([], shapeOf(def.valueType));
    }
    case "ZodUnion":
    case "ZodDiscriminatedUnion":
      return union(def.options.map(shapeOf));
    case "ZodIntersection":
      return intersection([shapeOf(def.left), shapeOf(def.right)]);
    case "ZodLazy":
      return walker.later(() => shapeOf(def.getter()));
    case "ZodOptional":
    case "ZodReadonly":
      return shapeOf(def.innerType);
    case "ZodBranded":
      return shapeOf(def.type);
    case "ZodNullable":
      return nullable(shapeOf(def.innerType));
    case "ZodDefault":
      return withNotes(shapeOf(def.innerType), { getDefault: () => def.defaultValue() });
    case "ZodCatch":
      return orFallback(shapeOf(def.innerType), () => def.catchValue(undefined));
    case "ZodEffects":
      return effectShape(schema, walker);
    case "ZodPipeline":
      return withNotes(shapeOf(def.in), { transforms: true });
    default:
      return ANY;
  }
}

export function readZod3(schema: Zod3Schema, walker: Walker<Zod3Schema>): Shape {
  const { description } = schema._def;
  const shape = ownShape(schema, walker);
  return description === undefined ? shape : withNotes(shape, { description });
}
