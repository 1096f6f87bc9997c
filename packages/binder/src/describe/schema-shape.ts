import { ConfigurationError } from "@confstack/core";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Shape } from "./shape.js";
import { fromJsonSchema, walk } from "./walker.js";
import { readZod4, type Zod4Schema } from "./zod4.js";

export const isSchema = (value: unknown): value is StandardSchemaV1 =>
  typeof (value as StandardSchemaV1 | undefined)?.["~standard"]?.validate === "function";

function describe(schema: StandardSchemaV1): Shape | undefined {
  if (!isSchema(schema)) {
    throw new ConfigurationError("INVALID_SCHEMA", "Expected a Standard Schema. To fill an object, use bindInto.");
  }
  const { vendor } = schema["~standard"];
  if (vendor === "zod" && "_zod" in schema) return walk(vendor, schema as Zod4Schema, readZod4);
  return fromJsonSchema(schema);
}

const shapes = new WeakMap<StandardSchemaV1, Shape | undefined>();

/** The shape of a schema's input, worked out once per schema, or `undefined` if the schema cannot tell. */
export function describedShape(schema: StandardSchemaV1): Shape | undefined {
  if (!shapes.has(schema)) shapes.set(schema, describe(schema));
  return shapes.get(schema);
}

/** The shape that a schema's input is read as. */
export function shapeOfSchema(schema: StandardSchemaV1): Shape {
  const shape = describedShape(schema);
  if (shape) return shape;
  const { vendor } = schema["~standard"];
  const remedy =
    vendor === "valibot"
      ? "Wrap it in toStandardJsonSchema from @valibot/to-json-schema."
      : "Use a library that implements Standard JSON Schema.";
  throw new ConfigurationError("INVALID_SCHEMA", `This ${vendor} schema does not describe its input. ${remedy}`);
}
