import type { SchemaPart, SchemaValue } from "@confstack/binder";

const FORMATS: Readonly<Record<string, string>> = { uri: "URL", url: "URL", uuid: "UUID" };

function namesOf({ type, choices, format }: SchemaValue): string[] {
  if (choices) return choices.map((choice) => (typeof choice === "string" ? JSON.stringify(choice) : String(choice)));
  if (type === "string") return [format ? (FORMATS[format] ?? `text (${format})`) : "text"];
  return [type === "url" ? "URL" : type === "bigint" ? "integer" : type];
}

/** A part's type for people, such as `integer`, `"info" or "debug"` or `list of URL`. */
export function typeName(part: SchemaPart, above: readonly SchemaPart[] = []): string {
  if (part.takesAnything) return "anything";
  if (above.includes(part)) return "the same";
  function inner(each: SchemaPart): string {
    const name = typeName(each, [...above, part]);
    return name.includes(" or ") ? `(${name})` : name;
  }
  const names = part.values.flatMap(namesOf);
  if (part.positions.length) names.push(`[${part.positions.map(inner).join(", ")}]`);
  else if (part.items) names.push(`list of ${inner(part.items)}`);
  if (part.properties?.size) names.push(`{ ${[...part.properties.keys()].join(", ")} }`);
  else if (part.entries) names.push(`record of ${inner(part.entries)}`);
  const unique = [...new Set(names)];
  return unique.length > 1 ? `${unique.slice(0, -1).join(", ")} or ${unique.at(-1)}` : (unique[0] ?? "object");
}
