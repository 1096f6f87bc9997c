import { ConfigurationError } from "@confstack/core";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { adviceOnForeignSchema, adviceOnUndescribedSchema, definitionAsSchema } from "./advice.js";
import { ANY, type Shape } from "./shape.js";
import { readValibot, type ValibotSchema } from "./valibot.js";
import { fromJsonSchema, walk } from "./walker.js";
import { readZod3, type Zod3Schema } from "./zod3.js";
import { readZod4, type Zod4Schema } from "./zod4.js";

export const isSchema = (value: unknown): value is StandardSchemaV1 =>
  typeof (value as StandardSchemaV1 | undefined)?.["~standard"]?.validate === "function";

function describe(schema: StandardSchemaV1): Shape | undefined {
  if ("~confstack" in Object(schema)) throw definitionAsSchema();
  if (!isSchema(schema)) {
    const message = adviceOnForeignSchema(schema) ?? "Expected a Standard Schema. To fill an object, use bindInto.";
    throw new ConfigurationError("INVALID_SCHEMA", message);
  }
  const { vendor } = schema["~standard"];
  if (vendor === "zod" && "_zod" in schema) return walk(vendor, schema as Zod4Schema, readZod4);
  if (vendor === "zod" && "_def" in schema) return walk(vendor, schema as unknown as Zod3Schema, readZod3);
  if (vendor === "valibot" && "kind" in schema) return walk(vendor, schema as unknown as ValibotSchema, readValibot);
  return fromJsonSchema(schema);
}

const shapes = new WeakMap<StandardSchemaV1, Shape | undefined>();

/** The shape of a schema's input, worked out once per schema, or `undefined` if the schema cannot tell. */
export function describedShape(schema: StandardSchemaV1): Shape | undefined {
  if (!shapes.has(schema)) shapes.set(schema, describe(schema));
  return shapes.get(schema);
}

/** The shape that a schema's input is read as. One that cannot tell gets keys as they are written, and text. */
export const shapeOfSchema = (schema: StandardSchemaV1): Shape => describedShape(schema) ?? ANY;

/** What to add to the problems of a schema that cannot describe its input; `undefined` for any other. */
export function adviceAfterFailure(schema: StandardSchemaV1): string | undefined {
  return describedShape(schema) ? undefined : adviceOnUndescribedSchema(schema, schema["~standard"].vendor);
}
