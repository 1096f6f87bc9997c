import { ConfigurationError, reasonOf } from "@confstack/core";
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { definitionAsSchema } from "./advice.js";
import { shapeOfJsonSchema } from "./json-schema.js";
import { lazy, type Shape, transformers } from "./shape.js";
import { describeWithHints, markArkSecrets } from "./vendors.js";

/** What the reader of one library's schema objects is given, to deal with the schemas inside one. */
export interface Walker<Schema> {
  /** The shape of an inner schema, worked out once. */
  readonly shapeOf: (schema: Schema) => Shape;
  /** Puts off a shape that may contain itself until it is read. */
  readonly later: (make: () => Shape) => Shape;
  /** The shape by way of Standard JSON Schema, for a schema that the reader does not know. */
  readonly fromJsonSchema: (schema: Schema) => Shape | undefined;
}

/** Runs a library's code, or a getter of the user's, and says whose failure it is if it throws. */
function describing(vendor: string, make: () => Shape): Shape {
  try {
    return make();
  } catch (cause) {
    if (cause instanceof ConfigurationError) throw cause;
    const message = `This ${vendor} schema could not describe its input: ${reasonOf(cause)}`;
    throw new ConfigurationError("INVALID_SCHEMA", message, { cause });
  }
}

/** The shape of a schema that implements Standard JSON Schema. */
export function fromJsonSchema(schema: object): Shape | undefined {
  const standard = (schema as Partial<StandardJSONSchemaV1>)["~standard"];
  if (!standard?.jsonSchema) return undefined;
  const { vendor, jsonSchema } = standard;
  return describing(vendor, () => {
    const json = describeWithHints(vendor, (libraryOptions) =>
      jsonSchema.input({ target: "draft-2020-12", libraryOptions }),
    );
    if (vendor === "arktype") markArkSecrets(Reflect.get(schema, "json"), json);
    return shapeOfJsonSchema(json);
  });
}

/** The shape of a schema, where `read` knows what one of its library's objects means. */
export function walk<Schema extends object>(
  vendor: string,
  root: Schema,
  read: (schema: Schema, walker: Walker<Schema>) => Shape,
): Shape {
  const shapes = new Map<Schema, Shape>();
  const walker: Walker<Schema> = {
    shapeOf(schema) {
      if ("~confstack" in schema) throw definitionAsSchema();
      const shape = shapes.get(schema) ?? read(schema, walker);
      const notes = shape.kind === "lazy" ? shape.notes : undefined;
      if (notes?.transforms && !transformers.has(notes)) transformers.set(notes, schema as StandardSchemaV1);
      shapes.set(schema, shape);
      return shape;
    },
    later: (make) => lazy(() => describing(vendor, make)),
    fromJsonSchema,
  };
  return describing(vendor, () => walker.shapeOf(root));
}
