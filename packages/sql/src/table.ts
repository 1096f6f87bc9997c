import type { Compilable, Kysely, RawBuilder, Sql } from "kysely";
import type { Names } from "./settings.js";
import { type Engine, executeWithin, limitTransaction, type TimeLimit } from "./time-limit.js";

/** The key/value table on one database, with its names ready to go into SQL as quoted identifiers. */
export interface Table {
  readonly sql: Sql;
  /** Without plugins, which would rename columns or parse values. */
  readonly db: Kysely<unknown>;
  /** With the user's plugins, for the user's queries. */
  readonly userDb: Kysely<unknown>;
  readonly engine: Engine;
  readonly limit: TimeLimit;
  readonly id: RawBuilder<unknown>;
  readonly key: RawBuilder<unknown>;
  readonly value: RawBuilder<unknown>;
  /** Names another object in the table's schema. */
  sibling(name: string): RawBuilder<unknown>;
}

// Dialects are told apart by the SQL they write, which also holds for third-party ones and a second copy of Kysely.
function engineOf(sql: Sql, db: Kysely<unknown>): Engine {
  const sample = sql`${sql.id("a")}${1}`.compile(db).sql;
  if (sample.startsWith("`")) return "mysql";
  return sample.endsWith("$1") ? "postgres" : sample.endsWith("@1") ? "mssql" : "sqlite";
}

/** The schema that `db.withSchema` chose, if any. */
export function schemaOf(db: Kysely<unknown>): string | undefined {
  return db.schema.dropTable("sample").toOperationNode().table.table.schema?.name;
}

export async function openTable(userDb: Kysely<unknown>, names: Names, limit: TimeLimit): Promise<Table> {
  const { sql } = await import("kysely");
  const db = userDb.withoutPlugins();
  const schema = names.schema ?? schemaOf(userDb);
  const sibling = (name: string) => (schema === undefined ? sql.id(name) : sql.id(schema, name));
  const [key, value] = [sql.id(names.keyColumn), sql.id(names.valueColumn)];
  return { sql, db, userDb, engine: engineOf(sql, db), limit, id: sibling(names.table), key, value, sibling };
}

/** Runs one statement within the time limit, and gives its rows. */
export const execute = <Row>(table: Table, statement: RawBuilder<Row> | Compilable<Row>) =>
  executeWithin(table, table.db, statement.compile(table.db)) as Promise<Row[]>;

// PostgreSQL must see what was committed while it waited for a lock. MySQL locks the gaps between rows only at this level.
const ISOLATION = {
  postgres: "read committed",
  mysql: "repeatable read",
  sqlite: undefined,
  mssql: undefined,
} as const;

/** Runs the work in a transaction, which is committed only if the caller is still waiting. */
export function inTransaction<Result>(table: Table, work: (table: Table) => Promise<Result>): Promise<Result> {
  const { sql, engine, limit, userDb } = table;
  const level = ISOLATION[engine];
  const builder = level ? userDb.transaction().setIsolationLevel(level) : userDb.transaction();
  return builder.execute(async (transaction) => {
    await limitTransaction(sql, engine, transaction, limit);
    const result = await work({ ...table, userDb: transaction, db: transaction.withoutPlugins() });
    limit.signal.throwIfAborted();
    return result;
  });
}

// Qualified, because SQLite reads the quoted name of a missing column as a string.
export const selectAll = ({ sql, id, key, value }: Table) =>
  sql`select t.${key} as ${key}, t.${value} as ${value} from ${id} t`;

/** Text as a parameter. mysql2 escapes text itself, wrongly under NO_BACKSLASH_ESCAPES, but sends bytes in hexadecimal. */
export const cell = ({ sql, engine }: Table, text: string | null) =>
  engine === "mysql" && text !== null ? sql`_utf8mb4 ${Buffer.from(text)}` : text;
