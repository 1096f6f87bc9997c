// JSON Schema has no word for dates, bigints and the like, and each library throws on them unless told otherwise.
// These options make the libraries go on, and leave a hint where they know more than JSON Schema can say.

/** The part of JSON Schema that decides how text is read, with our hints. */
export interface JsonSchema {
  $id?: string;
  $ref?: string;
  $defs?: Record<string, JsonSchema>;
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  pattern?: string;
  format?: string;
  description?: string;
  secret?: boolean;
  deprecated?: boolean;
  default?: unknown;
  not?: JsonSchema;
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  allOf?: JsonSchema[];
  properties?: Record<string, JsonSchema>;
  required?: string[];
  propertyNames?: JsonSchema;
  patternProperties?: Record<string, JsonSchema>;
  additionalProperties?: JsonSchema | boolean;
  prefixItems?: JsonSchema[];
  /** A list of them is a tuple's positions in draft 7, which has `additionalItems` for the rest. */
  items?: JsonSchema | JsonSchema[] | boolean;
  additionalItems?: JsonSchema | boolean;
  "x-native"?: "date" | "bigint" | "url";
  /** The schema wants text as it is written: always, or when it does not convert. */
  "x-text"?: "always" | "unconverted";
  /** An enum's members by name. */
  "x-names"?: Record<string, unknown>;
  /** The output is not the input. */
  "x-transforms"?: boolean;
}

function nativeHint(type: unknown, instanceOf: unknown): JsonSchema {
  if (type === "date" || type === "bigint") return { "x-native": type };
  if (instanceOf === Date) return { "x-native": "date" };
  return instanceOf === URL ? { "x-native": "url" } : {};
}

interface ZodSchema {
  _zod: { def: { type: string; in?: ZodSchema; entries?: Record<string, unknown> }; bag?: { Class?: unknown } };
}

function hintZod({ zodSchema, jsonSchema }: { zodSchema: ZodSchema; jsonSchema: JsonSchema }): void {
  const { def, bag } = zodSchema._zod;
  Object.assign(jsonSchema, nativeHint(def.type, bag?.Class));
  if (def.type === "enum") jsonSchema["x-names"] = def.entries;
  if (def.type === "pipe") jsonSchema["x-transforms"] = true;
  if (def.type === "catch") jsonSchema["x-text"] ??= "unconverted";
  // z.preprocess describes what its function returns, not what it takes.
  if (def.in?._zod.def.type === "transform") jsonSchema["x-text"] = "always";
}

function hintArkType(context: { code: string; base: JsonSchema; domain?: string; proto?: unknown }): JsonSchema {
  return { ...context.base, ...nativeHint(context.domain ?? context.code, context.proto) };
}

/** One node of an ArkType type's own JSON form. */
interface ArkNode {
  meta?: { secret?: boolean };
  in?: unknown;
  /** The first is the input's type, where it has one. */
  morphs?: unknown[];
  branches?: unknown;
  required?: { key: string; value: unknown }[];
  optional?: ArkNode["required"];
  index?: { value: unknown }[];
  sequence?: { variadic?: unknown; prefix?: unknown[]; optionals?: unknown[] };
}

/** ArkType leaves metadata that JSON Schema does not know out of it, so `secret` is copied over from its own form. */
export function markArkSecrets(top: unknown, document: JsonSchema): void {
  function addMembers(json: JsonSchema | undefined, members: Set<JsonSchema>): Set<JsonSchema> {
    if (!json || members.has(json)) return members;
    members.add(json);
    const referred = json.$ref ? document.$defs?.[json.$ref.replace("#/$defs/", "")] : undefined;
    for (const member of [referred, ...(json.anyOf ?? json.oneOf ?? [])]) addMembers(member, members);
    return members;
  }

  function mark(node: unknown, json: JsonSchema | boolean | undefined): void {
    if (typeof json !== "object" || typeof node !== "object" || node === null) return;
    if (Array.isArray(node)) {
      for (const branch of node) mark(branch, json);
      return;
    }
    const { meta, in: input, morphs, branches, required = [], optional = [], index = [], sequence } = node as ArkNode;
    if (meta?.secret !== undefined) json.secret ||= meta.secret;
    for (const inner of [input, morphs?.[0], branches]) mark(inner, json);
    const positions = [...(sequence?.prefix ?? []), ...(sequence?.optionals ?? [])];
    for (const member of addMembers(json, new Set())) {
      for (const { key, value } of [...required, ...optional]) mark(value, member.properties?.[key]);
      for (const { value } of index) mark(value, member.additionalProperties);
      if (!Array.isArray(member.items)) mark(sequence?.variadic ?? sequence, member.items);
      for (const [at, item] of positions.entries()) mark(item, member.prefixItems?.[at]);
    }
  }
  mark(top, document);
}

interface ValibotSchema {
  type: string;
  class?: unknown;
  enum?: Record<string, unknown>;
  fallback?: unknown;
  wrapped?: ValibotSchema;
}

function hintValibot({ valibotSchema, jsonSchema }: { valibotSchema: ValibotSchema; jsonSchema: JsonSchema }) {
  return Object.assign(
    jsonSchema,
    nativeHint(valibotSchema.type, valibotSchema.class),
    valibotSchema.type === "enum" && { "x-names": valibotSchema.enum },
    valibotSchema.type === "loose_object" && { additionalProperties: true },
    "fallback" in valibotSchema && { "x-text": "unconverted" },
  );
}

type Convert = (libraryOptions?: Record<string, unknown>) => JsonSchema;

// A lazy schema may make new parts at every pass.
const MAX_PASSES = 16;

/** Valibot does not look inside `required`, `nonOptional` and the like, so what they wrap is converted in another pass. */
function describeValibot(convert: Convert): JsonSchema {
  const names = new Map<ValibotSchema, string>();
  function overrideSchema(context: Parameters<typeof hintValibot>[0]): JsonSchema {
    const { type, wrapped } = context.valibotSchema;
    if (!wrapped || !type.startsWith("non_")) return hintValibot(context);
    if (!names.has(wrapped)) names.set(wrapped, `wrapped${names.size}`);
    return { ...hintValibot(context), $ref: `#/$defs/${names.get(wrapped)}` };
  }
  for (let pass = 1; ; pass++) {
    const known = names.size;
    const definitions = Object.fromEntries(Array.from(names, ([schema, name]) => [name, schema]));
    const json = convert({ errorMode: "ignore", overrideSchema, definitions });
    if (names.size === known || pass === MAX_PASSES) return json;
  }
}

/** Runs a library's conversion to JSON Schema with the options that it needs. */
export function describeWithHints(vendor: string, convert: Convert): JsonSchema {
  if (vendor === "zod") return convert({ unrepresentable: "any", override: hintZod });
  if (vendor === "arktype") return convert({ fallback: hintArkType });
  return vendor === "valibot" ? describeValibot(convert) : convert();
}
