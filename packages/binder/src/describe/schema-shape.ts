import { ConfigurationError } from "@confstack/core";
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { reasonOf } from "../report/errors.js";
import { ABSOLUTE_URL, BIGINT, BOOLEAN, DATE, INTEGER, NUMBER, OTHER_TEXT, oneOf, TEXT } from "./scalars.js";
import { ANY, lazy, list, NULL, property, resolved, type Shape, section, union } from "./shape.js";
import { describeWithHints, type JsonSchema } from "./vendors.js";

const NATIVE = { date: DATE, bigint: BIGINT, url: ABSOLUTE_URL };

function literals(values: readonly unknown[], names: Record<string, unknown> = {}): Shape {
  const named = Object.entries(names).filter(([, value]) => typeof value === "number" && values.includes(value));
  const written = values.filter((value) => value !== null).map((value) => [String(value), value] as const);
  const choices = new Map([...named, ...written]);
  return union([...(choices.size ? [oneOf(choices)] : []), ...(values.includes(null) ? [NULL] : [])]);
}

/** The shape that reads the keys of both. Of two scalars it takes the narrower, and the schema checks the rest. */
function intersect(left: Shape, right: Shape): Shape {
  const [a, b] = [resolved(left), resolved(right)];
  if (a.kind === "union") return union(a.members.map((member) => intersect(member, b)));
  if (b.kind === "union") return union(b.members.map((member) => intersect(a, member)));
  if (a.kind === "list" && b.kind === "list") {
    const item = lazy(() => intersect(a.item, b.item));
    return list(item, a.positions.length ? a.positions : b.positions);
  }
  if (a.kind !== "section" || b.kind !== "section") return a === ANY || (b.kind === "scalar" && b.choices) ? b : a;
  const properties = new Map(a.properties.map((entry) => [entry.name, entry]));
  for (const entry of b.properties) {
    const twin = properties.get(entry.name);
    const shape = twin ? lazy(() => intersect(twin.shape, entry.shape)) : entry.shape;
    properties.set(entry.name, property(entry.name, shape, entry.required || twin?.required));
  }
  return section([...properties.values()], a.rest ?? b.rest);
}

function compile(document: JsonSchema): Shape {
  const references = new Map<string, Shape>();

  function target(reference: string): JsonSchema | undefined {
    const segments = reference.split("/").slice(1);
    return segments.reduce<JsonSchema | undefined>(
      (json, segment) => (json as Record<string, JsonSchema>)?.[segment.replaceAll("~1", "/").replaceAll("~0", "~")],
      document,
    );
  }

  function follow(reference: string): Shape {
    const shape = references.get(reference) ?? lazy(() => shapeOf(target(reference)));
    references.set(reference, shape);
    return shape;
  }

  function sectionOf(json: JsonSchema): Shape {
    const { properties, required, propertyNames, patternProperties = {}, additionalProperties: others } = json;
    const needed = new Set(required);
    const fields = (entries: [string, JsonSchema | boolean | undefined][]) =>
      entries.map(([name, value]) => property(name, shapeOf(value), needed.has(name)));
    const keys = (propertyNames?.$ref ? target(propertyNames.$ref) : propertyNames)?.enum;
    if (keys && !properties) return section(fields(keys.map((key) => [String(key), others])), "refuse");

    const rest = [...Object.values(patternProperties), ...(others ? [others] : [])].map(shapeOf);
    const named = fields(Object.entries(properties ?? {}));
    if (rest.length) return section(named, union(rest));
    return section(named, others === false ? "refuse" : properties ? undefined : ANY);
  }

  function ofType(type: string, json: JsonSchema): Shape {
    switch (type) {
      case "string":
        return json.pattern || json.format ? OTHER_TEXT : TEXT;
      case "integer":
        return INTEGER;
      case "number":
        return NUMBER;
      case "boolean":
        return BOOLEAN;
      case "null":
        return NULL;
      case "array":
        return list(shapeOf(json.items), json.prefixItems?.map(shapeOf));
      default:
        return sectionOf(json);
    }
  }

  function ownShape(json: JsonSchema): Shape {
    if (json["x-native"]) return NATIVE[json["x-native"]];
    if (json.$ref) return follow(json.$ref);
    if ("const" in json) return literals([json.const]);
    if (json.enum) return literals(json.enum, json["x-names"]);
    return union([json.type ?? []].flat().map((type) => ofType(type, json)));
  }

  function shapeOf(json: JsonSchema | boolean | undefined): Shape {
    if (typeof json !== "object") return ANY;
    const alternatives = (json.anyOf ?? json.oneOf ?? []).map(shapeOf);
    const parts = [ownShape(json), union(alternatives), ...(json.allOf ?? []).map(shapeOf)].filter((s) => s !== ANY);
    const shape = parts.length > 1 ? lazy(() => parts.reduce(intersect)) : (parts[0] ?? ANY);
    if (!json["x-text"] || shape === ANY) return shape;
    return json["x-text"] === "always"
      ? { kind: "union", members: [shape], keepsText: true }
      : union([shape, OTHER_TEXT]);
  }

  return shapeOf(document);
}

export const isSchema = (value: unknown): value is StandardSchemaV1 =>
  typeof (value as StandardSchemaV1 | undefined)?.["~standard"]?.validate === "function";

function describe(schema: StandardSchemaV1): JsonSchema {
  if (!isSchema(schema)) {
    throw new ConfigurationError("INVALID_SCHEMA", "Expected a Standard Schema. To fill an object, use bindInto.");
  }
  const { vendor, jsonSchema } = schema["~standard"] as Partial<StandardJSONSchemaV1.Props> & { vendor: string };
  if (!jsonSchema) {
    const remedy =
      vendor === "valibot"
        ? "Wrap it in toStandardJsonSchema from @valibot/to-json-schema."
        : "Use a library that implements Standard JSON Schema, such as zod 4.2 or later (not zod/mini).";
    throw new ConfigurationError("INVALID_SCHEMA", `This ${vendor} schema does not describe its input. ${remedy}`);
  }
  try {
    return describeWithHints(vendor, (libraryOptions) => jsonSchema.input({ target: "draft-2020-12", libraryOptions }));
  } catch (cause) {
    const message = `This ${vendor} schema could not describe its input: ${reasonOf(cause)}`;
    throw new ConfigurationError("INVALID_SCHEMA", message, { cause });
  }
}

const shapes = new WeakMap<StandardSchemaV1, Shape>();

/** The shape of a schema's input, worked out once per schema. */
export function shapeOfSchema(schema: StandardSchemaV1): Shape {
  const shape = shapes.get(schema) ?? compile(describe(schema));
  shapes.set(schema, shape);
  return shape;
}
