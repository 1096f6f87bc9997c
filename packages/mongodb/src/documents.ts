import { ConfigurationError, type ConfigurationValue, errorField, foldKey, joinKey, quote } from "@confstack/core";
import type { Binary, BSONRegExp, Code, DBRef, Document } from "mongodb";
import type { Query } from "./options.js";

/** A layer's data. Maps survive the way out of a worker, and `__proto__` is an ordinary key in them. */
export type Settings = Map<string, ConfigurationValue>;

const UUID_SUBTYPE = 4;

const invalid = (source: string, problem: string, key?: string) =>
  new ConfigurationError("INVALID_DATA", `${source}: ${problem}`, { key });

// Told by tag and not by class, because a user's client may bring its own copy of the BSON library.
const bsonTypeOf = (value: object) => (Object.hasOwn(value, "_bsontype") ? undefined : errorField(value, "_bsontype"));

function fieldsOf(document: Document, path: string | undefined, source: string): Settings {
  return new Map(Object.entries(document).map(([name, item]) => [name, convert(item, joinKey(path, name), source)]));
}

function convert(value: unknown, key: string | undefined, source: string): ConfigurationValue {
  if (typeof value !== "object" || value === null) return (value ?? null) as ConfigurationValue;
  if (Array.isArray(value)) return value.map((item, index) => convert(item, joinKey(key, `${index}`), source));
  const type = value instanceof Date ? "Date" : bsonTypeOf(value);
  switch (type) {
    case undefined:
      return fieldsOf(value, key, source);
    case "DBRef":
      return fieldsOf((value as DBRef).toJSON(), key, source);
    case "ObjectId":
    case "Long":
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
