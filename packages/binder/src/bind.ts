import { type Configuration, ConfigurationError } from "@confstack/core";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { adviceOnForeignSchema } from "./describe/advice.js";
import { isFillable, shapeOfValue } from "./describe/instance-shape.js";
import { isSchema, shapeOfSchema } from "./describe/schema-shape.js";
import { BindingError, type Problem } from "./report/errors.js";
import { filesNote } from "./report/missing-keys.js";
import { issuesToShow } from "./report/secrets.js";
import { BindingRun, type BindingSteps } from "./steps.js";
import { materialize } from "./views/fill.js";
import { SectionInput } from "./views/section-input.js";
import type { BindOptions } from "./views/section-step.js";

function notesOf<Value>({ problems, sections, advice }: BindingRun<Value>): string[] {
  const hasMissingKey = problems.some((problem) => problem.code === "MISSING_KEY");
  const files = hasMissingKey ? sections.map(({ config }) => filesNote(config)) : [];
  return [...new Set([advice, ...files])].filter((note) => note !== undefined);
}

function resultOf<Value>(run: BindingRun<Value>, repeatWithDecoys: () => readonly Problem[]): Value {
  if (run.problems.length) throw new BindingError(issuesToShow(run, repeatWithDecoys), notesOf(run));
  return run.value as Value;
}

/**
 * Builds one value from several sections and functions, for a schema or for the object that a function creates.
 * Whatever fails, it throws one `BindingError` that holds no secret. Options are built on this.
 */
export function bindInSteps<Value = unknown>(
  target: StandardSchemaV1 | (() => object),
  work: BindingSteps<Value>,
): Value {
  return resultOf(new BindingRun(target, work), () => new BindingRun(target, work, true).problems);
}

/** Throws `INVALID_SCHEMA`, naming the wrapper that it needs, for a schema of a known library that is not a Standard Schema. */
export function refuseUnwrappedSchema(target: unknown): void {
  const advice = isSchema(target) ? undefined : adviceOnForeignSchema(target);
  if (advice) throw new ConfigurationError("INVALID_SCHEMA", advice);
}

function requireConfiguration(section: Configuration): void {
  if (typeof section?.getNode === "function") return;
  const message = 'Expected a configuration or a section, such as config.getSection("Smtp"), as the first argument.';
  throw new ConfigurationError("INVALID_ARGUMENT", message);
}

/**
 * Reads a section as a schema's input, matching keys without case and converting text by target type,
 * and returns the schema's output. Throws a `BindingError` that lists every problem.
 */
export function bind<Schema extends StandardSchemaV1>(
  section: Configuration,
  schema: Schema,
  options?: BindOptions,
): StandardSchemaV1.InferOutput<Schema> {
  requireConfiguration(section);
  // Refuses a class, which bindInSteps would call as a function.
  shapeOfSchema(schema);
  return bindInSteps(schema, { steps: [{ ...options, section }] });
}

/**
 * Fills an object and the objects in it, converting text to the type of each current value, and returns it.
 * If it throws a `BindingError`, nothing has changed.
 */
export function bindInto<Instance extends object>(
  section: Configuration,
  instance: Instance,
  options?: BindOptions,
): Instance {
  requireConfiguration(section);
  refuseUnwrappedSchema(instance);
  if (!isFillable(instance) || isSchema(instance)) {
    throw new ConfigurationError(
      "INVALID_ARGUMENT",
      "bindInto fills a class instance, a plain object or a Map. For a schema, use bind.",
    );
  }
  // The caller's object must never receive decoys, so no doubtful message is cleared.
  return resultOf(new BindingRun<Instance>(() => instance, { steps: [{ ...options, section }] }), () => []);
}

/** A default for `getValue`. Its type is the type of the result. */
export type ValueFallback = string | number | boolean | bigint | Date | URL | readonly ValueFallback[];

/** A fallback's type without its literal value: `number` for `8080`. */
export type Widened<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends boolean
      ? boolean
      : T extends bigint
        ? bigint
        : T extends readonly (infer Item)[]
          ? ([Item] extends [never] ? string : Widened<Item>)[]
          : T;

/** Reads one key with a schema. */
export function getValue<Schema extends StandardSchemaV1>(
  config: Configuration,
  key: string,
  schema: Schema,
): StandardSchemaV1.InferOutput<Schema>;
/** Reads one key as the type of the fallback, which is used only if the key is missing or `null`. */
export function getValue<T extends ValueFallback>(config: Configuration, key: string, fallback: T): Widened<T>;
export function getValue(config: Configuration, key: string, fallbackOrSchema: unknown): unknown {
  requireConfiguration(config);
  const section = config.getSection(key);
  if (isSchema(fallbackOrSchema)) return bind(section, fallbackOrSchema);
  if (isFillable(fallbackOrSchema) || typeof fallbackOrSchema === "function") {
    refuseUnwrappedSchema(fallbackOrSchema);
    throw new ConfigurationError(
      "INVALID_ARGUMENT",
      "getValue takes a schema, a single value or a list. To fill an object, use bindInto.",
      { key },
    );
  }
  const { value, issues } = new SectionInput({ section }, shapeOfValue(fallbackOrSchema), undefined, false);
  if (issues.length) throw new BindingError(issues);
  return materialize(value, fallbackOrSchema) ?? fallbackOrSchema;
}
