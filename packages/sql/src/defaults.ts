import {
  ConfigurationBuilder,
  type ConfigurationData,
  ConfigurationError,
  type ConfigurationNode,
  foldKey,
  joinKey,
  quote,
} from "@confstack/core";
import type { Entries } from "./rows.js";
import { cell, execute, type Table } from "./table.js";

type Row = readonly [key: string, value: string | null];

// Two parameters a row, under the 999 of older SQLite builds and the 2,100 of SQL Server.
const ROWS_PER_INSERT = 400;

/** The rows that hold the data, sorted, so that instances take their locks in the same order. */
export function flatten(data: ConfigurationData): Row[] {
  const rowsBelow = (node: ConfigurationNode | undefined, path?: string): Row[] =>
    (node?.children() ?? []).flatMap((child) => {
      const key = joinKey(path, child.key);
      return [...(child.value === undefined ? [] : [[key, child.value] as const]), ...rowsBelow(child, key)];
    });
  const source = { build: () => ({ name: "the defaults of addDatabase", load: () => data }) };
  return rowsBelow(new ConfigurationBuilder().add(source).build().getNode());
}

function insertIgnoringConflicts(table: Table, rows: readonly Row[]) {
  const { sql, engine, id, key, value } = table;
  const values = sql.join(rows.map((row) => sql`(${sql.join(row.map((text) => cell(table, text)))})`));
  const insert = sql`insert into ${id} (${key}, ${value})`;
  if (engine === "mysql") return sql`${insert} values ${values} on duplicate key update ${key} = ${key}`;
  if (engine !== "mssql") return sql`${insert} values ${values} on conflict do nothing`;
  return sql`${insert} select d.k, d.v from (values ${values}) d (k, v)
    where not exists (select 1 from ${id} t with (updlock, holdlock) where t.${key} = d.k)`;
}

/** Inserts the rows whose keys the table lacks in any letter case. With none missing, it writes nothing. */
export async function insertMissing(table: Table, rows: readonly Row[], read: () => Promise<Entries>, source: string) {
  async function findMissing() {
    const present = new Set(Array.from((await read()).keys(), foldKey));
    return rows.filter(([key]) => !present.has(foldKey(key)));
  }
  const missing = await findMissing();
  if (!missing.length) return;
  for (let start = 0; start < missing.length; start += ROWS_PER_INSERT) {
    await execute(table, insertIgnoringConflicts(table, missing.slice(start, start + ROWS_PER_INSERT)));
  }
  const [key] = (await findMissing())[0] ?? [];
  if (key === undefined) return;
  const message = `${source}: the default for ${quote(key)} was not stored. The key column is too short for it, or its collation takes it for another key.`;
  throw new ConfigurationError("INVALID_DATA", message, { source, key });
}
