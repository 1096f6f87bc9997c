// What a settings file may hold, which is more than the app's schema describes: any spelling of a key, any value as
// text, ciphertext, references and null. Nothing is required, since any layer may supply a key.
import type { SchemaPart, SchemaValue } from "@confstack/binder";
import { joinKey } from "@confstack/core";
import type { Definition } from "../definition.js";
import { flagProperties } from "../flags/json-schema.js";
import { holdsSecret, isResult, rootOf } from "../schema/settings.js";
import { typeName } from "../schema/type-names.js";
import { jsonOf } from "../schema/values.js";

type JsonSchema = Record<string, unknown>;

const SEPARATORS = "[-_.:]*";
/** Empty, encrypted or with a reference: text that says nothing of the type. */
const ANY_TYPE = ["^\\s*$", "^\\s*confstack-enc:", "\\$\\{"];
const HEX = "(0[xX]|#|&[hH])[0-9a-fA-F]+";

const literal = (character: string) => character.replace(/[$()*+.?[\\\]^{|}]/, "\\$&");

/** JSON Schema's patterns have no flag for ignoring case. */
function inAnyCase(character: string): string {
  const forms = new Set(
    [character, character.toLowerCase(), character.toUpperCase()].filter(({ length }) => length === 1),
  );
  return forms.size > 1 ? `[${[...forms].join("")}]` : literal(character);
}

const word = (text: string) => Array.from(text, inAnyCase).join("");
const BOOLEAN = ["true", "false", "yes", "no", "on", "off", "0", "1"].map(word).join("|");
const DECIMAL = "[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?";

const spellingsOf = (name: string) => `^${Array.from(name.replace(/[-_.:]/g, ""), inAnyCase).join(SEPARATORS)}$`;

/** The text that a kind of value takes, as a pattern, or `undefined` if it is not restricted. */
function textPattern({ type, choices = [] }: SchemaValue): string | undefined {
  if (type === "integer" || type === "bigint") return `[+-]?\\d+|[+-]?\\d+\\.?\\d*[eE]\\+?\\d+|${HEX}`;
  if (type === "number") return `${DECIMAL}|${HEX}`;
  if (type === "boolean") return BOOLEAN;
  if (type === "date") return "\\d{4}-\\d\\d-\\d\\d.*";
  // The members of a numeric enum have names, which are not known here.
  if (type !== "enum" || choices.some((choice) => typeof choice === "number")) return undefined;
  return choices.map((choice) => (typeof choice === "boolean" ? BOOLEAN : word(String(choice)))).join("|");
}

/** The JSON types, that a kind of value takes, the usual one first: editors insert it. Text is always allowed too. */
function jsonTypes({ type, choices = [], format }: SchemaValue): string[] {
  if (type === "string") return format ? [] : ["string", "number", "boolean"];
  if (type === "integer" || type === "bigint") return ["integer"];
  if (type === "number" || type === "boolean") return [type];
  const texts = choices.map(String);
  return [
    ...(texts.some((text) => /^-?\d/.test(text)) ? ["number"] : []),
    ...(texts.some((text) => /^(true|false)$/i.test(text)) ? ["boolean"] : []),
  ];
}

const hasChildren = (part: SchemaPart) => !!(part.properties || part.entries || part.items || part.positions.length);
const isList = (part: SchemaPart) => !!(part.items || part.positions.length);

function valueRules(part: SchemaPart): JsonSchema {
  const types = new Set([
    ...(isList(part) ? ["array"] : []),
    ...(hasChildren(part) ? ["object"] : []),
    ...part.values.flatMap(jsonTypes),
    // One item may stand for a list, and a record may be written as one.
    ...(part.items?.values.flatMap(jsonTypes) ?? []),
    ...(part.entries && !part.properties ? ["array"] : []),
    "string",
    "null",
  ]);
  const patterns = [...part.values.map(textPattern), ...(hasChildren(part) ? ["\\{[\\s\\S]*"] : [])];
  const takesAnyText = isList(part) || patterns.includes(undefined);
  const choices = part.values.flatMap((value) => value.choices ?? []).filter((choice) => typeof choice !== "bigint");
  // A boolean may be written as 0 or 1, but as no other number.
  const takesBits = types.has("boolean") && !types.has("number") && !types.has("integer");
  return {
    type: [...types, ...(takesBits ? ["integer"] : [])],
    ...(takesBits && { minimum: 0, maximum: 1 }),
    ...(!takesAnyText && {
      pattern: [`^\\s*(${patterns.join("|")})\\s*$`, ...ANY_TYPE].join("|"),
      patternErrorMessage: `Expected ${typeName(part)}.`,
    }),
    // Editors offer these. An enum would refuse the other spellings.
    ...(choices.length > 0 && { examples: choices }),
  };
}

/** A JSON Schema, draft 7, for the appsettings files. */
export function jsonSchema(definition: Definition): JsonSchema {
  function defaultOf(part: SchemaPart, key: string): unknown {
    const { defaultValue } = part;
    if (defaultValue === undefined || isResult(part)) return undefined;
    return holdsSecret(definition, key, defaultValue) ? undefined : JSON.parse(jsonOf(defaultValue) ?? "null");
  }

  /** `above` maps each part on the way here to its place in the document, for a schema that contains itself. */
  function describe(part: SchemaPart, key: string | undefined, at: string, above: Map<SchemaPart, string>): JsonSchema {
    const earlier = above.get(part);
    if (earlier !== undefined) return { $ref: earlier };
    const notes = {
      description: part.description,
      deprecated: part.deprecated || undefined,
      default: key === undefined ? undefined : defaultOf(part, key),
    };
    if (part.takesAnything) return notes;
    const path = new Map(above).set(part, at);
    const inner = (each: SchemaPart, name: string, place: string) =>
      describe(each, joinKey(key, name), `${at}/${place}`, path);
    const placeOf = (name: string) =>
      `properties/${encodeURIComponent(name.replaceAll("~", "~0").replaceAll("/", "~1"))}`;

    const properties = [...(part.properties ?? [])];
    const spellings = properties.map(([name]) => spellingsOf(name));
    const items = part.items && inner(part.items, "0", part.positions.length ? "additionalItems" : "items");
    return {
      ...notes,
      ...valueRules(part),
      ...(properties.length > 0 && {
        properties: Object.fromEntries(properties.map(([name, each]) => [name, inner(each, name, placeOf(name))])),
        patternProperties: Object.fromEntries(
          properties
            .map(([name], index) => [spellings[index], { $ref: `${at}/${placeOf(name)}` }])
            // Names that differ only in spelling must be written exactly.
            .filter(([pattern]) => spellings.indexOf(pattern as string) === spellings.lastIndexOf(pattern as string)),
        ),
      }),
      ...(part.positions.length
        ? {
            items: part.positions.map((each, index) => inner(each, `${index}`, `items/${index}`)),
            additionalItems: items,
          }
        : { items }),
      ...(part.entries && { additionalProperties: inner(part.entries, "*", "additionalProperties") }),
    };
  }

  const { pattern, patternErrorMessage, ...root } = describe(rootOf(definition), undefined, "#", new Map());
  const flags = flagProperties(definition, { describe: (part, key, at) => describe(part, key, at, new Map()), word });
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    $comment: 'Written by "confstack generate schema".',
    allowComments: true,
    allowTrailingCommas: true,
    ...root,
    type: "object",
    properties: { $schema: { type: "string" }, ...flags, ...(root.properties as JsonSchema) },
  };
}
