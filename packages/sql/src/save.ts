import { type ConfigurationData, ConfigurationError, foldKey, quote } from "@confstack/core";
import { sameEntries } from "@confstack/remote";
import { lostRaceForLock } from "./classify.js";
import type { DatabaseQuery } from "./options.js";
import { readVersion } from "./queries.js";
import { spellingsOf, toEntries } from "./rows.js";
import type { Names } from "./settings.js";
import { cell, execute, inTransaction, selectAll, type Table } from "./table.js";

interface Save {
  readonly changes: ReadonlyMap<string, string | null | undefined>;
  /** What the table must still hold. */
  readonly basis: ConfigurationData;
  readonly names: Names;
  readonly source: string;
  readonly versionQuery: DatabaseQuery | undefined;
}

/** Reads the table, and keeps every other writer out until the transaction ends. Readers go on. */
async function lockAndRead(table: Table): Promise<unknown[]> {
  const { sql, engine, id } = table;
  if (engine === "mysql") return execute(table, sql`${selectAll(table)} for update`);
  if (engine === "mssql") return execute(table, sql`${selectAll(table)} with (updlock, holdlock)`);
  // SQLite takes its write lock at a transaction's first write, even one that changes nothing.
  const lock = engine === "sqlite" ? sql`delete from ${id} where 0` : sql`lock table ${id} in share row exclusive mode`;
  await execute(table, lock);
  return execute(table, selectAll(table));
}

/** Rows are updated in place, which keeps their spelling and any other columns. */
async function writeKey(table: Table, key: string, value: string | null | undefined, stored: readonly string[]) {
  const { sql, id } = table;
  if (!stored.length && value !== undefined) {
    const row = sql.join([cell(table, key), cell(table, value)]);
    await execute(table, sql`insert into ${id} (${table.key}, ${table.value}) values (${row})`);
  }
  for (const spelling of stored) {
    const action =
      value === undefined ? sql`delete from ${id}` : sql`update ${id} set ${table.value} = ${cell(table, value)}`;
    await execute(table, sql`${action} where ${table.key} = ${cell(table, spelling)}`);
  }
}

async function saveLocked(table: Table, { changes, basis, names, source, versionQuery }: Save) {
  const rows = await lockAndRead(table);
  const before = toEntries(rows, names, source);
  if (!sameEntries(before, basis)) return "conflict";
  const version = await readVersion(table, versionQuery);
  const spellings = spellingsOf(rows, names, source);
  // Deletions first, since a collation may take a new key for one that is going.
  const ordered = [...changes].sort(([, a], [, b]) => Number(b === undefined) - Number(a === undefined));
  for (const [key, value] of ordered) await writeKey(table, key, value, spellings.get(foldKey(key)) ?? []);

  // A server may cut or convert text without a word, and what it keeps is what the fleet would read.
  const after = toEntries(await execute(table, selectAll(table)), names, source);
  const kept = new Map(Array.from(after, ([key, value]) => [foldKey(key), value]));
  const [key] = ordered.find(([key, value]) => kept.get(foldKey(key)) !== value) ?? [];
  if (key !== undefined) {
    const message = `${source}: the table does not keep ${quote(key)} as it was given, so nothing was saved. Check the columns' types, lengths and collation.`;
    throw new ConfigurationError("INVALID_DATA", message, { key });
  }
  if (version !== undefined && !sameEntries(after, before) && version === (await readVersion(table, versionQuery))) {
    const message = `${source}: the save would not change the result of versionQuery, so no other instance would see it. Nothing was saved. Raise the version in a trigger.`;
    throw new ConfigurationError("INVALID_ARGUMENT", message);
  }
  return undefined;
}

export async function save(table: Table, what: Save): Promise<"conflict" | undefined> {
  try {
    return await inTransaction(table, (locked) => saveLocked(locked, what));
  } catch (error) {
    if (lostRaceForLock(error)) return "conflict";
    throw error;
  }
}
