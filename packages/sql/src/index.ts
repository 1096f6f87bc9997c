import type { ConfigurationBuilder } from "@confstack/core";
import { addRemote, type OptionsOrFactory } from "@confstack/remote";
import type { DatabaseOptions } from "./options.js";
import { createStore } from "./store.js";

export type { DatabaseOptions, DatabaseQuery } from "./options.js";

/** Adds a key/value table, or the rows of a query, from PostgreSQL, MySQL, SQLite or SQL Server. Needs `buildAsync`. */
export function addDatabase<Builder extends ConfigurationBuilder, Schema = unknown>(
  builder: Builder,
  options: OptionsOrFactory<DatabaseOptions<Schema>>,
): Builder {
  return addRemote(builder, options as OptionsOrFactory<DatabaseOptions>, createStore);
}
