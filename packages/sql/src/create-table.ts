// What this file creates is a stored format: tables made by any release must work with every later one.
import type { RawBuilder } from "kysely";
import { isMissingTable } from "./classify.js";
import { execute, inTransaction, type Table } from "./table.js";

async function createOnPostgres(table: Table, channel: string | undefined) {
  const { sql, db, id, key, value, sibling } = table;
  const notify = sibling("confstack_notify");
  const [tableName, notifyName] = [id, notify].map((name) => name.compile(db).sql);
  const findMissing = async (on: typeof db) => {
    const { rows } = await sql<{ table: boolean; function: boolean; trigger: boolean }>`select
      to_regclass(${tableName}) is null as "table",
      ${!!channel}::boolean and to_regproc(${notifyName}) is null as "function",
      ${!!channel}::boolean and not exists (
        select from pg_trigger where tgrelid = to_regclass(${tableName}) and tgname = ${channel ?? ""}::name
      ) as "trigger"`.execute(on);
    return rows[0];
  };
  // Looking first means that later starts need neither the lock nor the right to create anything.
  const atFirst = await findMissing(db);
  if (!atFirst?.table && !atFirst?.trigger) return;

  await inTransaction(table, async ({ db: transaction }) => {
    const run = (statement: RawBuilder<unknown>) => statement.execute(transaction);
    // "if not exists" alone fails when two sessions create at the same moment.
    await run(sql`select pg_advisory_xact_lock(hashtext('confstack'))`);
    // Opening a catalogue makes this session forget the absences that it cached before the wait.
    await run(sql`select from pg_class limit 0`);
    const missing = await findMissing(transaction);
    if (missing?.table) {
      await run(sql`create table ${id} (${key} text primary key, ${value} text)`);
      await run(sql`create unique index on ${id} (lower(${key}))`);
    }
    if (!channel || !missing?.trigger) return;
    if (missing.function) {
      await run(sql`create function ${notify}() returns trigger language plpgsql
          as $$ begin perform pg_notify(tg_argv[0], ''); return null; end $$`);
    }
    await run(sql`create trigger ${sql.id(channel)} after insert or update or delete or truncate on ${id}
        for each statement execute function ${notify}(${sql.id(channel)})`);
  });
}

async function exists(table: Table): Promise<boolean> {
  try {
    await execute(table, table.sql`select 1 from ${table.id} limit 0`);
    return true;
  } catch (error) {
    if (isMissingTable(error)) return false;
    throw error;
  }
}

/** Creates what is missing, safely beside other instances that do the same. Keys are unique without case. */
export async function createTable(table: Table, channel: string | undefined): Promise<void> {
  const { sql, db, engine, id, key, value } = table;
  if (engine === "postgres") return createOnPostgres(table, channel);
  // MySQL asks for the right to create even when "if not exists" would do nothing.
  if (engine === "mysql" && (await exists(table))) return;
  const statements = {
    sqlite: sql`create table if not exists ${id} (${key} text collate nocase not null primary key, ${value} text)`,
    mysql: sql`create table if not exists ${id} (${key} varchar(450) not null primary key, ${value} longtext)
      character set utf8mb4 collate utf8mb4_general_ci`,
    // 2714 says that another instance came first.
    mssql: sql`begin try
      if object_id(${id.compile(db).sql}) is null create table ${id} (
        ${key} nvarchar(450) collate Latin1_General_100_CI_AS not null primary key, ${value} nvarchar(max) null);
      end try begin catch if error_number() <> 2714 throw; end catch`,
  };
  await statements[engine].execute(db);
}
