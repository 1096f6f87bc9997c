import type { WatchContext } from "@confstack/remote";
import type { Kysely } from "kysely";
import { lacksTransactions } from "./classify.js";
import { createConnection } from "./connection.js";
import type { DatabaseOptions } from "./options.js";
import type { Settings } from "./settings.js";
import { execute, openTable, type Table } from "./table.js";
import { startClock } from "./time-limit.js";

type Connection = ReturnType<typeof createConnection>;

/** Runs work on the table of one server. */
export type OnServer = <Result>(work: (table: Table) => Promise<Result>) => Promise<Result>;

/** `primary` is there only if `main` is a replica and `listen.url` names another server. */
type Work<Result> = (main: OnServer, primary?: OnServer) => Promise<Result>;

/** The connections of one source: that of `url` or `db`, and that of `listen.url` if it is another. */
export function createServers(options: DatabaseOptions, { names, address, listen }: Settings) {
  const { driverOptions, timeout = 10_000 } = options;
  const connection = address && createConnection(address, driverOptions);
  const listener =
    listen && (listen.address === address ? connection : createConnection(listen.address, driverOptions));
  let canLimit = true;

  function on(server: Connection | undefined, signal: AbortSignal, clock: () => number): OnServer {
    const limit = { signal, remaining: () => (canLimit ? clock() : undefined), isOwnConnection: !!server };
    return (work) => {
      const onDb = async (db: Kysely<unknown>) => work(await openTable(db, names, limit));
      return server ? server.use(signal, onDb) : onDb(options.db as Kysely<unknown>);
    };
  }

  async function isReplica(table: Table): Promise<boolean> {
    const [row] = await execute(table, table.sql<{ replica: boolean }>`select pg_is_in_recovery() as replica`);
    return row?.replica === true;
  }

  async function use<Result>(signal: AbortSignal, work: Work<Result>): Promise<Result> {
    const clock = startClock(timeout);
    const main = on(connection, signal, clock);
    try {
      const hasPrimary = listener && listener !== connection && (await main(isReplica));
      return await work(main, hasPrimary ? on(listener, signal, clock) : undefined);
    } finally {
      if (!listen && !options.pollInterval && !signal.aborted) connection?.close();
    }
  }

  return {
    write: use,
    async read<Result>(signal: AbortSignal, work: Work<Result>): Promise<Result> {
      try {
        return await use(signal, work);
      } catch (error) {
        // PostgreSQL's limit needs a transaction. Reading without a limit is better than not reading.
        if (!canLimit || !lacksTransactions(error)) throw error;
        canLimit = false;
        connection?.close(error);
        return use(signal, work);
      }
    },
    watch: listener && ((context: WatchContext) => listener.listen(listen.channel, context)),
    close() {
      connection?.close();
      listener?.close();
    },
  };
}
