import type { Kysely } from "kysely";
import type { DatabaseOptions } from "./options.js";
import { compileQuery, toJson } from "./queries.js";
import { isDate } from "./rows.js";
import type { Address, Names } from "./settings.js";
import { schemaOf } from "./table.js";

// Beside the URL's host and path, these choose the server, the database or the schema.
const PLACE_SETTINGS = ["host", "port", "socketPath", "database", "options"];

function placeOf({ url, label }: Address, driverOptions: DatabaseOptions["driverOptions"]) {
  const parameters = new URLSearchParams(/\?([^#]*)/.exec(url)?.[1]);
  // PostgreSQL's default database is named after the user, who otherwise may change with each rotation.
  const user = /\/\/[^/]*\/./.test(label) ? null : /\/\/([^:@/]*)[^/]*@/.exec(url)?.[1];
  return [label, user, ...PLACE_SETTINGS.map((name) => parameters.get(name) ?? driverOptions?.[name])];
}

/** A Kysely that can build a query but has no connection. */
async function withoutConnection(engine: Address["engine"]): Promise<Kysely<unknown>> {
  const { Kysely, MysqlDialect, PostgresDialect } = await import("kysely");
  const pool = () => Promise.reject(new Error("This instance only builds queries."));
  return new Kysely({ dialect: engine === "mysql" ? new MysqlDialect({ pool }) : new PostgresDialect({ pool }) });
}

/** What a cache is tied to. The server behind the user's `db` cannot be seen, so there `name` stands for it. */
export async function identityOf(options: DatabaseOptions, names: Names, address: Address | undefined) {
  const { sql } = await import("kysely");
  const db = address ? await withoutConnection(address.engine) : (options.db as Kysely<unknown>);
  const query = options.query && compileQuery(sql, db, options.query);
  // A time is most likely "now", which would make every start another selection.
  const parameters = query ? toJson(query.parameters.filter((parameter) => !isDate(parameter))) : null;
  const place = address ? placeOf(address, options.driverOptions) : options.name;
  const { schema = schemaOf(db), table, keyColumn, valueColumn } = names;
  return ["sql", place, schema, table, keyColumn, valueColumn, query ? query.sql : null, parameters];
}
