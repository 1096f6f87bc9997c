import type { ReadContext, RemoteResult, RemoteStore, WatchContext } from "@confstack/remote";
import { sameEntries } from "@confstack/remote";
import { classify } from "./classify.js";
import { createTable } from "./create-table.js";
import { flatten, insertMissing } from "./defaults.js";
import { identityOf } from "./identity.js";
import type { DatabaseOptions } from "./options.js";
import { readVersion, runQuery, type Version } from "./queries.js";
import { toEntries } from "./rows.js";
import { save } from "./save.js";
import { createServers, type OnServer } from "./servers.js";
import { resolveSettings } from "./settings.js";
import { execute, selectAll, type Table } from "./table.js";

// Catches a notification that never came, and a connection that died without a word.
const POLL_WHILE_LISTENING = 60_000;

export function createStore(options: DatabaseOptions): RemoteStore<Version> {
  const settings = resolveSettings(options);
  const { name, names, address, listen } = settings;
  const { query, versionQuery, driverOptions } = options;
  const defaults = options.defaults === undefined ? [] : flatten(options.defaults);
  const servers = createServers(options, settings);
  let prepared = false;
  // A table that we create is empty until someone fills it.
  let expectsEmpty = !!options.createTable && options.whenEmpty === undefined;
  let isListening = false;
  // The writes that we know of, and how many of them the last read from the primary has seen.
  let writesKnown = 0;
  let writesRead = 0;

  const readTable = async (table: Table) => toEntries(await execute(table, selectAll(table)), names, name);

  async function read(table: Table, { previous, background }: ReadContext<Version>): Promise<RemoteResult<Version>> {
    if (!prepared) {
      if (options.createTable) await createTable(table, listen?.channel);
      if (defaults.length) await insertMissing(table, defaults, () => readTable(table), name);
      prepared = true;
    }
    // The version comes first: a write between the two queries then costs one more fetch, and is not lost.
    const state = await readVersion(table, versionQuery);
    if (background && state !== undefined && state === previous?.state) return previous;
    const entries = query ? toEntries(await runQuery(table, query), names, name) : await readTable(table);
    if (entries.size) expectsEmpty = false;
    const data = previous && sameEntries(entries, previous.data) ? previous.data : entries;
    return { data, state, empty: expectsEmpty ? false : undefined };
  }

  /** A replica may be behind a notification, a save, and what we have read before. So it only answers "no change". */
  async function readBesideReplica(replica: OnServer, primary: OnServer, context: ReadContext<Version>) {
    const { previous, background } = context;
    const readOn = (server: OnServer) => server((table) => read(table, context));
    const writes = writesKnown;
    if (writes === writesRead && (background || !isListening)) {
      const result = await readOn(replica);
      if (!previous || result.data === previous.data) return result;
    }
    try {
      const result = await readOn(primary);
      writesRead = writes;
      return result;
    } catch (error) {
      // The user of listen.url may have no right but to listen.
      if (classify(error)?.retry !== false) throw error;
      return readOn(replica);
    }
  }

  async function watch({ signal, ready, changed }: WatchContext) {
    const counting = (tell: () => void) => () => {
      isListening = true;
      writesKnown++;
      tell();
    };
    try {
      return await servers.watch?.({ signal, ready: counting(ready), changed: counting(changed) });
    } finally {
      isListening = false;
    }
  }

  const write: RemoteStore<Version>["write"] = (changes, { signal, basis }) => {
    writesKnown++;
    const what = { changes, basis: basis.data, names, source: name, versionQuery };
    return servers.write(signal, (main, primary = main) => primary((table) => save(table, what)));
  };

  const password = driverOptions?.password;
  return {
    name,
    credentials: [address?.url, listen?.address.url, typeof password === "string" ? password : undefined],
    defaults: { pollInterval: listen && POLL_WHILE_LISTENING },
    emptyRemedy: `Check the database and the ${query ? "query" : "schema and table options"}.`,
    identity: () => identityOf(options, names, address),
    classify,
    read: (context) =>
      servers.read(context.signal, (main, primary) =>
        primary ? readBesideReplica(main, primary, context) : main((table) => read(table, context)),
      ),
    watch: listen && watch,
    // Where the rows of a query come from is not known, and a transaction of the user's cannot hold one of ours.
    write: query || options.db?.isTransaction ? undefined : write,
    dispose: servers.close,
  };
}
