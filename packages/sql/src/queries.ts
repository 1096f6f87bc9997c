import type { Kysely, Sql } from "kysely";
import type { DatabaseQuery } from "./options.js";
import { refuse } from "./settings.js";
import type { Table } from "./table.js";
import { executeWithin } from "./time-limit.js";

export type Version = string | undefined;

const LITERAL_OR_COMMENT = /\be'(?:\\.|[^'\\])*'|'[^']*'|"[^"]*"|\$(\w*)\$.*?\$\1\$|--[^\n]*|\/\*.*?\*\//gis;
const hasSeveralStatements = (text: string) => /;\s*[^\s;]/.test(text.replace(LITERAL_OR_COMMENT, " "));

export const toJson = (cells: unknown): string =>
  JSON.stringify(cells, (_, cell) => (typeof cell === "bigint" ? `${cell}` : cell));

export const compileQuery = (sql: Sql, db: Kysely<unknown>, query: DatabaseQuery) =>
  (typeof query === "string" ? sql.raw(query) : query(db)).compile(db);

/** The rows of the user's `query` or `versionQuery`. */
export async function runQuery(table: Table, query: DatabaseQuery): Promise<unknown[]> {
  const compiled = compileQuery(table.sql, table.userDb, query);
  const rows = await executeWithin(table, table.userDb, compiled);
  // Kysely finds no rows in pg's list of results, which would read as "every key was deleted".
  if (!rows.length && table.engine === "postgres" && hasSeveralStatements(compiled.sql)) {
    refuse("query and versionQuery must each be one statement.");
  }
  return rows;
}

export async function readVersion(table: Table, versionQuery: DatabaseQuery | undefined): Promise<Version> {
  const rows = versionQuery ? await runQuery(table, versionQuery) : [];
  return rows.length ? toJson(rows) : undefined;
}
