import type { Kysely, RawBuilder, Sql } from "kysely";
import type { Names } from "./settings.js";

type Engine = "postgres" | "mysql" | "sqlite" | "mssql";

/** The key/value table on one database, with its names ready to go into SQL as quoted identifiers. */
export interface Table {
  readonly sql: Sql;
  readonly db: Kysely<unknown>;
  readonly engine: Engine;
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
function schemaOf(db: Kysely<unknown>): string | undefined {
  return db.schema.dropTable("sample").toOperationNode().table.table.schema?.name;
}

export async function openTable(userDb: Kysely<unknown>, names: Names): Promise<Table> {
  const { sql } = await import("kysely");
  // Plugins would rename columns or parse values.
  const db = userDb.withoutPlugins();
  const schema = names.schema ?? schemaOf(userDb);
  const sibling = (name: string) => (schema === undefined ? sql.id(name) : sql.id(schema, name));
  const [key, value] = [sql.id(names.keyColumn), sql.id(names.valueColumn)];
  return { sql, db, engine: engineOf(sql, db), id: sibling(names.table), key, value, sibling };
}

export async function selectAll({ sql, db, id, key, value }: Table): Promise<unknown[]> {
  // Qualified, because SQLite reads the quoted name of a missing column as a string.
  return (await sql`select t.${key} as ${key}, t.${value} as ${value} from ${id} t`.execute(db)).rows;
}
