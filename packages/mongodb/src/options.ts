import { ConfigurationError } from "@confstack/core";
import type { RemoteOptions } from "@confstack/remote";
import type { Collection, MongoClient, MongoClientOptions } from "mongodb";

/** Options of `addMongoDb`. Give `url` or `client`. */
export interface MongoDbOptions extends RemoteOptions {
  /** A `mongodb://` or `mongodb+srv://` connection string. */
  readonly url?: string;
  /** Passed to the client that is made for `url`. Plain data only: for a callback, pass your own `client`. */
  readonly clientOptions?: MongoClientOptions;
  /** A client of your own. It stays yours to close. */
  readonly client?: MongoClient;
  /** Default: the database in the connection string. */
  readonly database?: string;
  readonly collection: string;
  /** Chooses the document, or the key/value documents. Default: all. */
  readonly filter?: Readonly<Record<string, unknown>>;
  /** `"document"` (the default) reads the fields of one document. `"key-value"` reads one setting from each. */
  readonly layout?: "document" | "key-value";
  /** With `"key-value"`: the field that holds the key. Default: `key`. */
  readonly keyField?: string;
  /** The field that holds the value. Default: `value`, or for `"document"` the whole document without `_id`. */
  readonly valueField?: string;
  /** Follows a change stream, or polls where the server has none. Default: false. */
  readonly reloadOnChange?: boolean;
}

/** What to read. It is plain data, apart from BSON values in the filter. */
export interface Query extends Pick<MongoDbOptions, "database" | "collection" | "layout" | "keyField" | "valueField"> {
  readonly source: string;
  readonly filter: Record<string, unknown>;
  readonly timeout: number;
}

export const collectionOf = (client: MongoClient, { database, collection }: Query): Collection =>
  client.db(database).collection(collection);

export const refuse = (problem: string) => new ConfigurationError("INVALID_ARGUMENT", `MongoDB: ${problem}.`);

// With a bare @ or / in the password, the driver takes part of it for the host, and would print that part.
const WELL_FORMED = /^mongodb(\+srv)?:\/\/([^@/?]+@)?[^@?]+(\?.*)?$/;

export function toQuery(options: MongoDbOptions): Query {
  const { url, client, database, collection, filter = {}, layout = "document", keyField, valueField } = options;
  if (!url === !client) throw refuse("give exactly one of url and client");
  if (url && !WELL_FORMED.test(url)) {
    throw refuse("url must look like mongodb://user:password@host/database, with the password percent-encoded");
  }
  if (typeof collection !== "string" || !collection) throw refuse("collection must be a name");
  if (typeof filter !== "object" || !filter || Array.isArray(filter)) throw refuse("filter must be an object");
  if (layout !== "document" && layout !== "key-value") throw refuse('layout must be "document" or "key-value"');
  if (keyField !== undefined && layout === "document") throw refuse('keyField needs layout: "key-value"');
  if (typeof (options.reloadOnChange ?? false) !== "boolean") throw refuse("reloadOnChange must be true or false");
  const source = `MongoDB ${database ? `${database}.` : ""}${collection}`;
  return { source, database, collection, filter, layout, keyField, valueField, timeout: options.timeout ?? 10_000 };
}
