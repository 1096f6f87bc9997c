import { join } from "node:path";
import { inspect } from "node:util";
import { ConfigurationBuilder } from "@confstack/core";
import { addInMemoryCollection } from "@confstack/memory";
import { addDatabase } from "@confstack/sql";
import { disposeAfter, tempDir } from "@confstack/testing";
import { eventually } from "@confstack/testing/store-suite";
import { CamelCasePlugin, ParseJSONResultsPlugin, sql } from "kysely";
import { expect, test } from "vitest";
import { failureOf, useTable } from "./engines.js";

test.each([
  [{}, "either url or db"],
  [{ db: {} }, "Kysely instance"],
  [{ url: "Server=x;Password=canary" }, "not a valid URL"],
  [{ url: "postgres://me:1/canary@host.invalid/db" }, "Percent-encode"],
  [{ url: "mssql://me:canary@host.invalid" }, "pass a Kysely instance"],
  [{ url: "mysql://host.invalid", listen: true }, "needs PostgreSQL"],
  [{ url: "mysql://host.invalid", table: "a?" }, "table must be a name"],
  [{ url: "mysql://host.invalid", createTable: "false" }, "true or false"],
  [{ url: "mysql://host.invalid", query: {} }, "query must be SQL text or a function"],
])("refuses %o before connecting", async (options, advice) => {
  const error = await failureOf(options);
  expect(error).toMatchObject({ code: "INVALID_ARGUMENT", message: expect.stringContaining(advice) });
  expect(inspect(error)).not.toContain("canary");
});

test("listen with db asks for a URL", async () => {
  expect((await failureOf({ ...useTable({}).options, listen: true })).message).toContain("listen: { url }");
});

test("options come from earlier layers, the default names hold, and db stays open", async () => {
  const { db, rows } = useTable({}, "configuration");
  const builder = addInMemoryCollection(new ConfigurationBuilder(), { Seed: "x" });
  addDatabase(builder, (earlier) => ({ db, createTable: true, defaults: { A: earlier.get("Seed") } }));
  await disposeAfter(await builder.buildAsync()).dispose();
  expect(await db.selectFrom("configuration").selectAll().execute()).toEqual([{ key: "A", value: "x" }]);
  expect(await rows()).toEqual({ A: "x" });
});

test("nothing is written when no default is missing", async () => {
  const { open, log } = useTable({});
  await open({ createTable: true, defaults: { A: 1 } });
  log.length = 0;
  await open({ defaults: { a: 2 } });
  expect(new Set(log.map((statement) => statement.split(" ")[0]))).toEqual(new Set(["select"]));
});

test("a default that the table will not hold is an error", async () => {
  const { options, run, id } = useTable({});
  await run(sql`create table ${id} (key text collate rtrim primary key, value text)`);
  expect(await failureOf({ ...options, defaults: { A: 1, "A ": 2 } })).toMatchObject({
    code: "INVALID_DATA",
    key: "A ",
  });
});

test("plugins leave the table's data alone, while withSchema counts", async () => {
  const { db, open, run, table } = useTable({});
  await run(sql`attach ':memory:' as other`);
  const plugged = db.withPlugin(new CamelCasePlugin()).withPlugin(new ParseJSONResultsPlugin()).withSchema("other");
  const { config } = await open({ db: plugged, keyColumn: "the_key", createTable: true, defaults: { A: "[1.10]" } });
  expect(config.toObject()).toEqual({ A: "[1.10]" });
  expect(await run(sql`select the_key from ${sql.id("other", table)}`)).toEqual([{ the_key: "A" }]);
});

test("bytes must be UTF-8, and a parsed value is refused", async () => {
  const { db, options, open } = useTable({});
  expect((await open({ query: "select 'A' as key, x'c3a9' as value" })).config.get("A")).toBe("é");
  const bytes = await failureOf({ ...options, query: "select 'A' as key, x'ff' as value" });
  expect(bytes).toMatchObject({ code: "INVALID_ENCODING", key: "A" });
  const parsed = await failureOf({
    db: db.withPlugin(new ParseJSONResultsPlugin()),
    query: "select 'A' as key, '[1]' as value",
  });
  expect(parsed).toMatchObject({ code: "INVALID_DATA", key: "A" });
});

test("an empty table or query is reported, unless createTable has just left it so", async () => {
  const { open, write, table } = useTable({});
  const creator = await open({ createTable: true });
  const others = [await open(), await open({ query: `select * from ${table} where key = 'typo'` })];
  await eventually(() => expect(others.map(({ errors }) => errors[0]?.code)).toEqual(["STORE_EMPTY", "STORE_EMPTY"]));
  expect(creator.errors).toEqual([]);
  for (const entries of [{ A: "1" }, {}]) {
    await write(entries);
    await creator.config.reloadAsync();
  }
  expect(creator.errors).toMatchObject([{ code: "STORE_EMPTY" }]);
});

test("a cache is tied to a query's parameters", async () => {
  const { open, options, table, db } = useTable({});
  await open({ createTable: true, defaults: { A: 1, B: 2 } });
  const cache = { path: join(tempDir(), "cache") };
  const only = (key) => ({ cache, query: (db) => db.selectFrom(table).selectAll().where("key", "=", key) });
  await (await open(only("A"))).config.dispose();
  const down = db.withPlugin({
    transformQuery: ({ node }) => node,
    transformResult: () => Promise.reject(new Error("down")),
  });
  expect((await open({ ...only("A"), db: down })).config.toObject()).toEqual({ A: "1" });
  expect((await failureOf({ ...options, ...only("B"), db: down })).message).toContain("another store or selection");
});
