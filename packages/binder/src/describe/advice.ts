// What to tell someone whose schema the binder cannot use as it is.
import { ConfigurationError } from "@confstack/core";

const EFFECT_4 = "Wrap it: Schema.toStandardJSONSchemaV1(Schema.toStandardSchemaV1(schema)).";
const EFFECT_3 =
  "Wrap it: withJsonSchema(Schema.standardSchemaV1(schema), JSONSchema.make(schema)), with withJsonSchema from @confstack/binder.";
const TYPEBOX =
  "Wrap it: fromTypeBox(type, Value), with fromTypeBox from @confstack/binder and Value from TypeBox's /value module.";

const isEffect4 = (target: object) => "~effect/Schema/Schema" in target;
const isEffect3 = (target: object) => Symbol.for("effect/Schema") in target;
const isTypeBox = (target: object) => "~kind" in target || Symbol.for("TypeBox.Kind") in target;
const isCompiledTypeBox = (target: object) => "Check" in target && "Errors" in target;
const isOldZod = (target: object) => "_def" in target && "safeParse" in target;

/** Why a value that is no Standard Schema cannot be bound to, if it is a schema of a library that we know. */
export function adviceOnForeignSchema(target: unknown): string | undefined {
  if (!target || (typeof target !== "object" && typeof target !== "function")) return undefined;
  if (isEffect4(target)) return `An Effect schema is not a Standard Schema by itself. ${EFFECT_4}`;
  if (isEffect3(target)) return `An Effect schema is not a Standard Schema by itself. ${EFFECT_3}`;
  if (isTypeBox(target)) return `A TypeBox type is not a Standard Schema by itself. ${TYPEBOX}`;
  if (isCompiledTypeBox(target)) return `A TypeBox validator is not a Standard Schema. Take its type. ${TYPEBOX}`;
  return isOldZod(target) ? "This zod is too old to be a Standard Schema. Use zod 3.24 or later." : undefined;
}

/** Why a schema that cannot describe its input may have refused a good configuration. */
export function adviceOnUndescribedSchema(schema: object, vendor: string): string {
  const general = "Wrap it in withJsonSchema(schema, jsonSchema) from @confstack/binder.";
  const remedy = isEffect4(schema) ? EFFECT_4 : isEffect3(schema) ? EFFECT_3 : general;
  return `This ${vendor} schema does not describe its input, so it got keys as they are written and every value as text. ${remedy}`;
}

export const asynchronousSchema = () =>
  new ConfigurationError("INVALID_SCHEMA", "The schema is asynchronous. Binding needs a synchronous one.");

export const definitionAsSchema = () =>
  new ConfigurationError(
    "INVALID_SCHEMA",
    "A definition of settings is not a schema. Pass it to defineSettings in the extends option: { extends: [other] }.",
  );
