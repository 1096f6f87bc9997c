import { formattedText, intersection, keepingText, literals, orUnconverted, withMetadata } from "./compose.js";
import { ABSOLUTE_URL, BIGINT, BOOLEAN, DATE, INTEGER, NUMBER, TEXT } from "./scalars.js";
import { ANY, lazy, list, NOTHING, NULL, property, type Shape, section, union, withNotes } from "./shape.js";
import type { JsonSchema } from "./vendors.js";

const NATIVE = { date: DATE, bigint: BIGINT, url: ABSOLUTE_URL };

function withNotesOf(json: JsonSchema, shape: Shape): Shape {
  const described = withMetadata(shape, json, json["x-transforms"]);
  return json.default === undefined ? described : withNotes(described, { getDefault: () => json.default });
}

/** The schema with an `$id`, by which TypeBox refers to one that contains itself. */
function findById(json: unknown, id: string): JsonSchema | undefined {
  if (typeof json !== "object" || json === null) return undefined;
  if ((json as JsonSchema).$id === id) return json;
  for (const inner of Object.values(json)) {
    const found = findById(inner, id);
    if (found) return found;
  }
  return undefined;
}

/** The shape that a JSON Schema describes. */
export function shapeOfJsonSchema(document: JsonSchema): Shape {
  const references = new Map<string, Shape>();

  function target(reference: string): JsonSchema | undefined {
    if (!reference.includes("#")) return findById(document, reference);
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
        return json.pattern || json.format ? formattedText(json.format) : TEXT;
      case "integer":
        return INTEGER;
      case "number":
        return NUMBER;
      case "boolean":
        return BOOLEAN;
      case "null":
        return NULL;
      case "array":
        if (Array.isArray(json.items)) return list(shapeOf(json.additionalItems), json.items.map(shapeOf));
        return list(shapeOf(json.items), json.prefixItems?.map(shapeOf));
      case "object":
        return sectionOf(json);
      // TypeBox adds JavaScript's types to those of JSON.
      case "bigint":
        return BIGINT;
      case "Date":
        return DATE;
      case "undefined":
        return NOTHING;
      case "RegExp":
        return formattedText(undefined);
      default:
        return ANY;
    }
  }

  function ownShape(json: JsonSchema): Shape {
    if (json["x-native"]) return NATIVE[json["x-native"]];
    if (json.$ref) return follow(json.$ref);
    if ("const" in json) return literals([json.const]);
    if (json.enum) return literals(json.enum, json["x-names"]);
    if (json.type === undefined && json.not && !Object.keys(json.not).length) return NOTHING;
    return union([json.type ?? []].flat().map((type) => ofType(type, json)));
  }

  function shapeOf(json: JsonSchema | boolean | undefined): Shape {
    if (typeof json !== "object") return json === false ? NOTHING : ANY;
    const alternatives = (json.anyOf ?? json.oneOf ?? []).map(shapeOf);
    const shape = intersection([ownShape(json), union(alternatives), ...(json.allOf ?? []).map(shapeOf)]);
    if (!json["x-text"]) return withNotesOf(json, shape);
    return withNotesOf(json, json["x-text"] === "always" ? keepingText(shape) : orUnconverted(shape));
  }

  return shapeOf(document);
}
