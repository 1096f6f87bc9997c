import { execFile } from "node:child_process";
import { inspect, promisify } from "node:util";
import { valueBecomes } from "@confstack/testing";
import { sql } from "kysely";
import { describe, expect, test, vi } from "vitest";
import { failureOf, MYSQL_URL, POSTGRES_URL, servers, uniqueName, useTable } from "./engines.js";
import { startRelay } from "./relay.js";

const until = (condition) => vi.waitUntil(condition, { timeout: 20_000, interval: 5 });

async function outputOf(options) {
  const script = `
    import { ConfigurationBuilder } from "@confstack/core";
    import { addDatabase } from "@confstack/sql";
    const config = await addDatabase(new ConfigurationBuilder(), JSON.parse(process.env.OPTIONS)).buildAsync();
    config.onError(() => {});
    await new Promise((resolve) => setTimeout(resolve, 100));
    console.log(config.get("A"));`;
  const where = {
    cwd: import.meta.dirname,
    timeout: 25_000,
    env: { ...process.env, OPTIONS: JSON.stringify(options) },
  };
  return (await promisify(execFile)(process.execPath, ["--input-type=module", "-e", script], where)).stdout;
}

describe.each(["postgres", "mysql"])("a %s server that says nothing", (scheme) => {
  test("times out, with each connection closed and no password shown", async () => {
    const relay = await startRelay();
    const error = await failureOf({ url: relay.url.replace("postgres", scheme), timeout: 150, retries: 0 });
    expect(error).toMatchObject({ code: "STORE_UNAVAILABLE", cause: { code: "ETIMEDOUT" } });
    expect(inspect(error, { depth: 9 })).not.toContain("canary");
    await until(() => relay.open === 0);
  });

  test("holds the process during the build, and not while it is tried again", async () => {
    const url = (await startRelay()).url.replace("postgres", scheme);
    expect(await outputOf({ url, optional: true, timeout: 100, retries: 1, retryDelay: 1, maxRetryDelay: 1 })).toBe(
      "undefined\n",
    );
  });
});

describe.each(servers)("$title", (server) => {
  test("a wrong password is refused, and never shown", async () => {
    const url = Object.assign(new URL(server.url), { password: "canary" }).href;
    const error = await failureOf({ url });
    expect(error).toMatchObject({ code: "STORE_REFUSED", message: expect.stringContaining("user name and password") });
    expect(inspect(error, { depth: 9 })).not.toContain("canary");
  });

  test("the password may come from driverOptions", async () => {
    const url = Object.assign(new URL(server.url), { password: "" }).href;
    const driverOptions = { password: decodeURIComponent(new URL(server.url).password) };
    const { config } = await useTable(server).open({ url, driverOptions, createTable: true, defaults: { A: 1 } });
    expect(config.get("A")).toBe("1");
  });

  test("the padding of a char column is no part of a key or value", async () => {
    const { open, run, id } = useTable(server);
    await run(sql`create table ${id} (k char(9), v char(9))`);
    await run(sql`insert into ${id} values ('A', ' 1')`);
    expect((await open({ keyColumn: "k", valueColumn: "v" })).config.toObject()).toEqual({ A: " 1" });
  });

  test("an open connection does not hold the process", async () => {
    const options = { ...useTable(server).options, createTable: true, defaults: { A: 1 }, pollInterval: 5 };
    expect(await outputOf({ ...options, listen: server.kind === "postgres" })).toBe("1\n");
  });

  test("a source that follows nothing keeps no connection", async () => {
    const relay = await startRelay(server.url);
    const { config } = await useTable(server).open({ url: relay.url, createTable: true });
    await until(() => relay.open === 0);
    expect([await config.reloadAsync(), await config.reloadAsync(), relay.accepted]).toEqual([true, true, 3]);
  });

  test("one connection serves everything, is replaced when it goes silent, and closes on disposal", async () => {
    const relay = await startRelay(server.url);
    const { open, write } = useTable(server);
    const listen = server.kind === "postgres";
    const { config, errors } = await open({
      url: relay.url,
      createTable: true,
      listen,
      pollInterval: 5,
      timeout: 4000,
    });
    await write({ A: "1" });
    await valueBecomes(config, "A", "1");
    expect(relay.accepted).toBe(1);
    relay.freeze();
    await write({ A: "2" });
    await valueBecomes(config, "A", "2");
    expect(errors[0].message).toContain("no answer within");
    await config.dispose();
    await until(() => relay.open === 0);
  });

  test("a connection that is cut during a query is replaced", async () => {
    const relay = await startRelay(server.url);
    const { open, id } = useTable(server);
    const query = vi.fn(() => sql`select * from ${id}`);
    const { config } = await open({ url: relay.url, createTable: true, query, pollInterval: 600_000, retries: 1 });
    query.mockImplementationOnce(() => {
      relay.cut();
      return sql`select * from ${id}`;
    });
    expect([await config.reloadAsync(), relay.accepted]).toEqual([true, 2]);
  });

  test("times and numbers keep the server's text", async () => {
    const type = server.kind === "postgres" ? "timestamp" : "datetime(6)";
    const query = (value) => ({ query: `select 'A' as k, ${value} as v`, keyColumn: "k", valueColumn: "v" });
    const read = async (value) => (await useTable(server).open(query(value))).config.get("A");
    expect(await read(`cast('2030-01-02 03:04:05.123456' as ${type})`)).toBe("2030-01-02 03:04:05.123456");
    expect([await read("9007199254740993"), await read("1.10")]).toEqual(["9007199254740993", "1.10"]);
  });
});

test.skipIf(!MYSQL_URL)("defaults stay text under NO_BACKSLASH_ESCAPES", async () => {
  const { db, open } = useTable({ url: MYSQL_URL });
  const defaults = { "it's": "a\\'b" };
  await db.connection().execute(async (connection) => {
    await sql`set sql_mode = 'NO_BACKSLASH_ESCAPES'`.execute(connection);
    expect((await open({ db: connection, createTable: true, defaults })).config.toObject()).toEqual(defaults);
  });
});

test("a PostgreSQL URL may have a user, and its host among the parameters", async () => {
  const relay = await startRelay();
  const { hostname, port } = new URL(relay.url);
  const url = `postgres://me:canary@/shop?host=${hostname}&port=${port}`;
  const error = await failureOf({ url, timeout: 150, retries: 0 });
  expect(error).toMatchObject({ code: "STORE_UNAVAILABLE", source: "table configuration at postgres:///shop" });
  expect(inspect(error, { depth: 9 })).not.toContain("canary");
});

test.skipIf(!POSTGRES_URL).each([true, false])(
  "several statements do not read as an empty table: %s",
  async (byUrl) => {
    const { options, open } = useTable({ url: POSTGRES_URL, byUrl });
    const error = await failureOf({ ...options, query: "set time zone utc; select 'A' as key, '1' as value" });
    expect(error).toMatchObject({ code: "INVALID_ARGUMENT", message: expect.stringContaining("one statement") });
    const query = `select ';a' as key, $$;b$$ as value, 1 as ";c" /* ;d */ where false; -- ;e`;
    expect((await open({ query })).config.toObject()).toEqual({});
  },
);

describe.skipIf(!POSTGRES_URL)("listen", () => {
  const server = { url: POSTGRES_URL, byUrl: true };

  test("instances that start together make one trigger, on an older table too, and hear of TRUNCATE", async () => {
    const { open, create, write, run, id, table } = useTable(server);
    await create();
    await write({ A: "1" });
    const readers = await Promise.all(
      Array.from({ length: 8 }, () => open({ createTable: true, listen: true, retries: 0 })),
    );
    const triggers = await run(
      sql`select pg_get_triggerdef(oid) as text from pg_trigger where tgrelid = ${table}::regclass`,
    );
    expect(triggers.map(({ text }) => text.replaceAll(table, "NAME"))).toEqual([
      "CREATE TRIGGER NAME AFTER INSERT OR DELETE OR UPDATE OR TRUNCATE ON public.NAME FOR EACH STATEMENT EXECUTE FUNCTION confstack_notify('NAME')",
    ]);
    await run(sql`truncate ${id}`);
    for (const { config } of readers) await valueBecomes(config, "A", undefined);
  });

  test("works beside the user's Kysely, in a schema, on a channel with an odd name", async () => {
    const { open, run, table } = useTable({ url: POSTGRES_URL });
    const schema = `${uniqueName()}'"$$`;
    await run(sql`create schema ${sql.id(schema)}`);
    try {
      const listen = { url: POSTGRES_URL, channel: `It's "$$; --` };
      const { config } = await open({ schema, listen, createTable: true });
      await run(sql`insert into ${sql.id(schema, table)} values ('A', '1')`);
      await valueBecomes(config, "A", "1");
    } finally {
      await run(sql`drop schema ${sql.id(schema)} cascade`);
    }
  });

  test("a listener that the server ends is reported, catches up and listens again", async () => {
    const { open, write, run, table } = useTable(server);
    const { config, errors } = await open({
      createTable: true,
      listen: true,
      driverOptions: { application_name: table },
    });
    await run(sql`select pg_terminate_backend(pid) from pg_stat_activity where application_name = ${table}`);
    for (const value of ["missed", "heard"]) {
      await write({ A: value });
      await valueBecomes(config, "A", value);
    }
    expect(errors[0]).toMatchObject({ code: "STORE_UNAVAILABLE", cause: { code: "57P01" } });
  });
});
