import type { ReadContext, RemoteResult, RemoteStore } from "@confstack/remote";
import type { Kysely } from "kysely";
import { classify } from "./classify.js";
import { createConnection } from "./connection.js";
import { createTable } from "./create-table.js";
import { flatten, insertMissing } from "./defaults.js";
import type { DatabaseOptions, DatabaseQuery } from "./options.js";
import { toEntries } from "./rows.js";
import { refuse, resolveSettings } from "./settings.js";
import { openTable, selectAll, type Table } from "./table.js";

type Version = string | undefined;

// Catches a notification that never came, and a connection that died without a word.
const POLL_WHILE_LISTENING = 60_000;

const versionOf = (rows: readonly unknown[]): Version =>
  rows.length ? JSON.stringify(rows, (_, cell) => (typeof cell === "bigint" ? `${cell}` : cell)) : undefined;

const LITERAL_OR_COMMENT = /\be'(?:\\.|[^'\\])*'|'[^']*'|"[^"]*"|\$(\w*)\$.*?\$\1\$|--[^\n]*|\/\*.*?\*\//gis;
const hasSeveralStatements = (text: string) => /;\s*[^\s;]/.test(text.replace(LITERAL_OR_COMMENT, " "));

export function createStore(options: DatabaseOptions): RemoteStore<Version> {
  const { name, names, address, listen } = resolveSettings(options);
  const { query, versionQuery, driverOptions } = options;
  const defaults = options.defaults === undefined ? [] : flatten(options.defaults);
  const connection = address && createConnection(address, driverOptions);
  const listener =
    listen && (listen.address === address ? connection : createConnection(listen.address, driverOptions));
  let prepared = false;

  const readTable = async (table: Table) => toEntries(await selectAll(table), names, name);

  async function prepare(table: Table): Promise<void> {
    try {
      if (options.createTable) await createTable(table, listen?.channel);
    } catch (error) {
      // A LISTEN sent during the failed transaction was rolled back with it.
      connection?.close(error);
      throw error;
    }
    if (defaults.length) await insertMissing(table, defaults, () => readTable(table), name);
    prepared = true;
  }

  async function read(db: Kysely<unknown>, context: ReadContext<Version>): Promise<RemoteResult<Version>> {
    const { previous, background, signal } = context;
    const table = await openTable(db, names);
    const run = async (source: DatabaseQuery) => {
      const built = typeof source === "string" ? table.sql.raw(source) : source(db);
      const compiled = built.compile(db);
      const { rows } = await db.executeQuery(compiled);
      // Kysely finds no rows in pg's list of results, which would read as "every key was deleted".
      if (!rows.length && table.engine === "postgres" && hasSeveralStatements(compiled.sql)) {
        refuse("query and versionQuery must each be one statement.");
      }
      return rows;
    };
    if (!prepared) await prepare(table);
    // The version comes first: a write between the two queries then costs one more fetch, and is not lost.
    const state = versionQuery ? versionOf(await run(versionQuery)) : undefined;
    if (background && state !== undefined && state === previous?.state) return previous;
    signal.throwIfAborted();
    return { data: query ? toEntries(await run(query), names, name) : await readTable(table), state };
  }

  const password = driverOptions?.password;
  return {
    name,
    credentials: [address?.url, listen?.address.url, typeof password === "string" ? password : undefined],
    defaults: { pollInterval: listen && POLL_WHILE_LISTENING },
    classify,
    async read(context) {
      if (!connection) return read(options.db as Kysely<unknown>, context);
      try {
        return await connection.use(context.signal, (db) => read(db, context));
      } finally {
        if (!listen && !options.pollInterval && !context.signal.aborted) connection.close();
      }
    },
    watch: listener && ((context) => listener.listen(listen.channel, context)),
    dispose() {
      connection?.close();
      listener?.close();
    },
  };
}
