import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { startPgBouncer, startPostgres, startReplica } from "@confstack/databases";
import { tempDir, valueBecomes } from "@confstack/testing";
import { eventually, everythingIn, failureOf as rejectionOf, TEST_KEY } from "@confstack/testing/store-suite";
import { sql } from "kysely";
import { describe, expect, test } from "vitest";
import { failureOf, useTable } from "./engines.js";
import { NO_OWN_SERVERS, own, SLOW, withLogin } from "./own-servers.js";

const LOCK_SECONDS = Number(process.env.CONFSTACK_TEST_LOCK_SECONDS ?? 8);
const SEEDED = { createTable: true, defaults: { A: "before" } };
const statusOf = ({ config }) => config.status().sources[0];

/** Holds the lock that a migration takes while `during` runs, and commits a new value with it. */
const underLock = ({ db, id }, during) =>
  db.transaction().execute(async (migration) => {
    await sql`lock table ${id} in access exclusive mode`.execute(migration);
    await sql`update ${id} set value = 'after'`.execute(migration);
    await during();
  });

/** The most backends that match at one time, over so many seconds. */
async function mostBackends({ run }, condition, seconds) {
  let most = 0;
  const end = performance.now() + seconds * 1000;
  do {
    const [{ count }] = await run(sql`select count(*)::int from pg_stat_activity where ${condition}`);
    most = Math.max(most, count);
    await sleep(100);
  } while (performance.now() < end);
  return most;
}

describe.skipIf(NO_OWN_SERVERS)("PostgreSQL", SLOW, () => {
  test(`80 readers ride out a table lock of ${LOCK_SECONDS} s with no more connections than before it`, async () => {
    const server = await own(startPostgres({ max_connections: 400 }));
    const table = useTable({ url: server.url, byUrl: true });
    await (await table.open({ ...SEEDED, listen: true })).config.dispose();
    // A minute leaves room for the default timeout and backoff.
    const times = LOCK_SECONDS < 60 ? { timeout: 2500 } : { retryDelay: undefined, maxRetryDelay: undefined };
    const readers = [];
    while (readers.length < 80) {
      readers.push(await table.open({ ...times, pollInterval: 1000, listen: readers.length % 2 === 0 }));
    }
    const ours = sql`application_name = 'confstack'`;
    const before = await mostBackends(table, ours, 0);
    await underLock(table, async () => {
      const most = await mostBackends(table, ours, LOCK_SECONDS);
      console.log(`Connections: ${before} before the lock, and at most ${most} in its ${LOCK_SECONDS} s`);
      expect([before, most]).toEqual([80, 80]);
      // On a busy machine, readers that left their backends behind might not reconnect in time to raise the count.
      const stuck = sql`wait_event_type = 'Lock' and query_start < now() - ${LOCK_SECONDS * 0.6} * interval '1 s'`;
      expect(await mostBackends(table, stuck, 0)).toBe(0);
      await eventually(() =>
        expect(readers.map((reader) => statusOf(reader).state)).toEqual(Array(80).fill("failing")),
      );
      expect(readers.map(({ config }) => config.get("A"))).toEqual(Array(80).fill("before"));
    });
    for (const { config } of readers) await valueBecomes(config, "A", "after");
    expect(readers.map((reader) => statusOf(reader).state)).toEqual(Array(80).fill("ok"));
    expect(readers.flatMap(({ errors }) => errors).some(({ message }) => /Look for a lock/.test(message))).toBe(true);
  });

  test("a lock fills neither the user's pool nor PgBouncer's, and no time limit stays behind", async () => {
    const server = await own(startPostgres());
    const bouncer = await own(startPgBouncer(server.url));
    const table = useTable({ url: server.url, byUrl: true });
    const pooled = useTable({ url: bouncer.url });
    await (await table.open(SEEDED)).config.dispose();
    const withParameter = (db) => db.selectFrom(table.table).selectAll().where("key", "<>", "");
    const ways = [
      { url: undefined, db: table.db },
      { url: undefined, db: pooled.db },
      { url: bouncer.url },
      { url: bouncer.url, query: withParameter },
    ];
    const readers = [];
    for (const way of ways) readers.push(await table.open({ ...way, pollInterval: 20, timeout: 1000, retries: 20 }));
    await underLock(table, async () => {
      const starting = failureOf({ ...table.options, ...SEEDED, timeout: 1000, retries: 4 });
      // One more for the instance that is starting, and one for a backend that is just giving up.
      expect(await mostBackends(table, sql`wait_event_type = 'Lock'`, 6)).toBeLessThanOrEqual(ways.length + 2);
      expect((await starting).code).toBe("STORE_UNAVAILABLE");
    });
    for (const { config } of readers) await valueBecomes(config, "A", "after");
    for (const { run } of [table, pooled]) {
      expect(await run(sql`show statement_timeout`)).toEqual([{ statement_timeout: "0" }]);
    }
  });

  test("a save that waits on a lock gives up, and does not land later", async () => {
    const server = await own(startPostgres());
    const table = useTable({ url: server.url });
    const { config } = await table.open({ ...SEEDED, timeout: 1500, retries: 10 });
    await table.db.transaction().execute(async (writer) => {
      await sql`update ${table.id} set value = value`.execute(writer);
      expect((await rejectionOf(config.save({ B: "1" }))).code).toBe("STORE_UNAVAILABLE");
    });
    await config.save({ C: "1" });
    expect(await table.rows()).toEqual({ A: "before", C: "1" });
  });

  test("a reader started while the server is down serves its cache, says so, and catches up by itself", async () => {
    const server = await own(startPostgres());
    const { open, options, write } = useTable({ url: server.url, byUrl: true });
    const cache = { path: join(tempDir(), "settings.cache"), keys: TEST_KEY };
    await (await open({ ...SEEDED, listen: true, cache })).config.dispose();
    await write({ A: "after" });
    const wrongPassword = withLogin(server.url, "confstack", "canary");
    expect((await failureOf({ ...options, url: wrongPassword, cache })).code).toBe("STORE_REFUSED");

    await server.stop();
    const reader = await open({ ...SEEDED, listen: true, cache });
    expect(reader.config.get("A")).toBe("before");
    expect(statusOf(reader)).toMatchObject({ state: "cached", error: { code: "STORE_UNAVAILABLE" } });
    expect(everythingIn(reader.config.status())).not.toContain(new URL(server.url).password);
    for (const other of [{ table: "other" }, { schema: "other" }, { query: "select 1" }, { url: `${server.url}2` }]) {
      expect((await failureOf({ ...options, cache, ...other })).message).toContain("another store or selection");
    }

    await server.start();
    await valueBecomes(reader.config, "A", "after");
    await eventually(() => expect(statusOf(reader)).toMatchObject({ state: "ok", error: undefined }));
    await write({ A: "and again" });
    await valueBecomes(reader.config, "A", "and again");
    await server.stop();
    await eventually(() => expect(statusOf(reader).state).toBe("failing"));
    await reader.config.dispose();
    expect((await open({ cache })).config.get("A")).toBe("and again");
    await server.start();
  });

  test("through PgBouncer: refusals are refusals, and reading, listening beside it and saving work", async () => {
    const server = await own(startPostgres());
    const bouncer = await own(startPgBouncer(server.url));
    const { open, options, write } = useTable({ url: server.url, byUrl: true });
    const refused = [withLogin(bouncer.url, "confstack", "canary"), withLogin(bouncer.url, "nobody", "canary")];
    for (const url of [...refused, `${bouncer.url}2`]) {
      expect((await failureOf({ ...options, url })).code).toBe("STORE_REFUSED");
    }
    const { config } = await open({ ...SEEDED, url: bouncer.url, listen: { url: server.url } });
    await write({ A: "heard" });
    await valueBecomes(config, "A", "heard");
    await config.save({ A: "saved" });
    expect(config.get("A")).toBe("saved");
  });

  test("PgBouncer in statement mode, which has no transactions, can still be read", async () => {
    const server = await own(startPostgres());
    const bouncer = await own(startPgBouncer(server.url, "statement"));
    const { open, table } = useTable({ url: server.url, byUrl: true });
    await open(SEEDED);
    const query = (db) => db.selectFrom(table).selectAll().where("key", "=", "A");
    for (const way of [{}, { query }, { url: undefined, db: useTable({ url: bouncer.url }).db }]) {
      expect((await open({ url: bouncer.url, retries: 1, ...way })).config.get("A")).toBe("before");
    }
    const { config } = await open({ url: bouncer.url });
    expect((await rejectionOf(config.save({ A: "after" }))).message).toContain("need transactions");
  });

  test("beside a replica that lags, no change is missed, none is undone, and a save is read back", async () => {
    const primary = await own(startPostgres());
    const { open, write, rows, run, table } = useTable({ url: primary.url, byUrl: true });
    await (await open({ ...SEEDED, listen: true })).config.dispose();
    await run(sql`create role listener login password 'canary'`);
    const replica = await own(startReplica(primary.url));
    const { run: runOnReplica } = useTable({ url: replica.url }, table, { readOnly: true });
    const recipe = { url: replica.url, listen: { url: primary.url } };
    const [listening, polling] = [await open(recipe), await open({ ...recipe, pollInterval: 5 })];
    const seen = [];
    polling.config.onChange(() => seen.push(Number(polling.config.get("A"))));

    await runOnReplica(sql`select pg_wal_replay_pause()`);
    for (let change = 1; change <= 30; change++) {
      await write({ A: `${change}` });
      for (const { config } of [listening, polling]) await valueBecomes(config, "A", `${change}`);
    }
    await listening.config.save({ A: "31" });
    expect([listening.config.get("A"), await rows()]).toEqual(["31", { A: "31" }]);
    await valueBecomes(polling.config, "A", "31");
    expect(seen).toEqual(Array.from({ length: 31 }, (_, at) => at + 1));

    const alone = await open({ url: replica.url });
    expect(alone.config.get("A")).toBe("before");
    expect((await rejectionOf(alone.config.save({ A: "x" }))).message).toContain("Only the primary");
    const listenOnly = { url: withLogin(primary.url, "listener", "canary") };
    const restricted = await open({ ...recipe, listen: listenOnly, pollInterval: 20 });
    await runOnReplica(sql`select pg_wal_replay_resume()`);
    await valueBecomes(restricted.config, "A", "31");
    expect([listening.errors, polling.errors]).toEqual([[], []]);
  });
});
