import { ConfigurationError, type ConfigurationValue, errorField, foldKey, joinKey, quote } from "@confstack/core";
import type { Binary, BSONRegExp, Code, DBRef, Document } from "mongodb";
import type { Query } from "./options.js";

/** A layer's data. Maps survive the way out of a worker, and `__proto__` is an ordinary key in them. */
export type Settings = Map<string, ConfigurationValue>;

const UUID_SUBTYPE = 4;
const LARGEST_EXACT = 2n ** 53n;

const invalid = (source: string, problem: string, key?: string) =>
  new ConfigurationError("INVALID_DATA", `${source}: ${problem}`, { key });

// Told by tag and not by class, because a user's client may bring its own copy of the BSON library.
export const bsonTypeOf = (value: object): unknown =>
  Object.hasOwn(value, "_bsontype") ? undefined : errorField(value, "_bsontype");

/** The fields of a document or the items of an array, and `undefined` for any other value. */
export function membersOf(value: unknown): [string, unknown][] | undefined {
  if (typeof value !== "object" || value === null || value instanceof Date || value instanceof RegExp) return undefined;
  const type = bsonTypeOf(value);
  if (type === "DBRef") return Object.entries((value as DBRef).toJSON());
  return type === undefined ? Object.entries(value) : undefined;
}

function convert(value: unknown, key: string | undefined, source: string): ConfigurationValue {
  if (typeof value !== "object" || value === null) return (value ?? null) as ConfigurationValue;
  if (Array.isArray(value)) return value.map((item, index) => convert(item, joinKey(key, `${index}`), source));
  const fields = membersOf(value);
  if (fields) return new Map(fields.map(([name, item]) => [name, convert(item, joinKey(key, name), source)]));
  const type = value instanceof Date ? "Date" : bsonTypeOf(value);
  switch (type) {
    // A save reads numbers in their exact types, and must get the same settings as any other read.
    case "Int32":
    case "Double":
      return Number(value);
    case "Long": {
      const whole = BigInt(String(value));
      return whole >= -LARGEST_EXACT && whole <= LARGEST_EXACT ? Number(whole) : String(value);
    }
    case "ObjectId":
    case "Decimal128":
    case "Timestamp":
    case "BSONSymbol":
      return String(value);
    case "Binary": {
      const binary = value as Binary;
      const isUuid = binary.sub_type === UUID_SUBTYPE && binary.length() === 16;
      return isUuid ? binary.toUUID().toString() : binary.toString("base64");
    }
    case "BSONRegExp":
      return `/${(value as BSONRegExp).pattern}/${(value as BSONRegExp).options}`;
    case "Code":
      return (value as Code).code;
    case "Date":
      if (!Number.isNaN((value as Date).getTime())) return (value as Date).toISOString();
  }
  throw invalid(source, `key ${quote(key ?? "")} holds a ${type} that has no text form. Store a string.`, key);
}

function fromPairs(documents: Document[], { source, keyField = "key", valueField = "value" }: Query): Settings {
  const settings: Settings = new Map();
  const seen = new Set<string>();
  for (const document of documents) {
    const key = document[keyField];
    if (typeof key !== "string") {
      const problem = `the document with _id ${quote(String(document._id))} has no text in ${quote(keyField)}.`;
      throw invalid(source, `${problem} Set keyField, or narrow the filter.`);
    }
    if (!Object.hasOwn(document, valueField)) {
      throw invalid(source, `the document for ${quote(key)} has no field ${quote(valueField)}. Set valueField.`, key);
    }
    if (seen.has(foldKey(key))) {
      const message = `${source}: two documents have the key ${quote(key)}. Remove one, or narrow the filter.`;
      throw new ConfigurationError("DUPLICATE_KEY", message, { key });
    }
    seen.add(foldKey(key));
    settings.set(key, convert(document[valueField], key, source));
  }
  return settings;
}

/** The settings in the documents, or `undefined` if the one document that was asked for does not exist. */
export function toSettings(documents: Document[], query: Query): Settings | undefined {
  if (query.layout === "key-value") return fromPairs(documents, query);
  const { source, valueField } = query;
  const [document, another] = documents;
  if (!document) return undefined;
  if (another) throw invalid(source, 'more than one document matches. Narrow the filter, or set layout: "key-value".');
  const { _id, ...fields } = document;
  const settings = convert(valueField === undefined ? fields : document[valueField], undefined, source);
  if (settings instanceof Map) return settings;
  throw invalid(source, `the field ${quote(valueField ?? "")} must hold a document. Check valueField.`);
}
