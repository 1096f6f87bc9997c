import type { CompiledQuery, Kysely, Sql } from "kysely";

export type Engine = "postgres" | "mysql" | "sqlite" | "mssql";

/**
 * The time that the server may still spend on one read or write. Giving up on our side is not enough: PostgreSQL does
 * not notice a closed socket while a statement waits for a lock, and the user's pool cannot be closed at all.
 */
export interface TimeLimit {
  readonly signal: AbortSignal;
  /** In whole milliseconds, or `undefined` where the server cannot be told. */
  remaining(): number | undefined;
  /** Whether the connection is ours, which can send two statements in one message. */
  readonly isOwnConnection: boolean;
}

// The server should give up first, so that the connection survives and the error says why.
const LONGEST_HEAD_START = 500;

export function startClock(timeout: number): () => number {
  const end = performance.now() + timeout - Math.min(timeout / 5, LONGEST_HEAD_START);
  return () => Math.max(Math.floor(end - performance.now()), 1);
}

// A setting for the whole session would stay behind in the user's pool, or reach another client of PgBouncer.
const setLocal = (milliseconds: number) => `set local statement_timeout = ${milliseconds}`;

/** The first comment is for MariaDB and the hint is for MySQL. Each ignores the other's. */
function limitOnMysql(text: string, milliseconds: number): string {
  const hinted = text.replace(/^\s*select\b(?!\s*\/\*\+)/i, `$& /*+ MAX_EXECUTION_TIME(${milliseconds}) */`);
  return `/*M!100102 set statement max_statement_time = ${milliseconds / 1000} for */ ${hinted}`;
}

/** Limits the statements of a transaction that has just begun. */
export async function limitTransaction(sql: Sql, engine: Engine, transaction: Kysely<unknown>, limit: TimeLimit) {
  // The wait for a connection of the user's pool may have outlasted the caller.
  limit.signal.throwIfAborted();
  const remaining = limit.remaining();
  if (engine === "postgres" && remaining) await sql.raw(setLocal(remaining)).execute(transaction);
}

export async function executeWithin(
  { sql, engine, limit }: { sql: Sql; engine: Engine; limit: TimeLimit },
  db: Kysely<unknown>,
  query: CompiledQuery,
): Promise<unknown[]> {
  limit.signal.throwIfAborted();
  const remaining = limit.remaining();
  const run = async (on: Kysely<unknown>, text = query.sql) => (await on.executeQuery({ ...query, sql: text })).rows;
  if (remaining && engine === "mysql") return run(db, limitOnMysql(query.sql, remaining));
  if (!remaining || engine !== "postgres" || db.isTransaction) return run(db);
  // The statements of one message are one transaction, so this costs no further round trip.
  if (limit.isOwnConnection && !query.parameters.length) return run(db, `${setLocal(remaining)}; ${query.sql}`);
  return db.transaction().execute(async (transaction) => {
    await limitTransaction(sql, engine, transaction, limit);
    return run(transaction);
  });
}
