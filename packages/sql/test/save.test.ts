import { join } from "node:path";
import { ConfigurationBuilder } from "@confstack/core";
import { addInMemoryCollection } from "@confstack/memory";
import { addDatabase } from "@confstack/sql";
import { disposeAfter, tempDir, valueBecomes } from "@confstack/testing";
import { everythingIn, failureOf } from "@confstack/testing/store-suite";
import { Kysely, sql } from "kysely";
import { describe, expect, onTestFinished, test } from "vitest";
import { build, engines, MYSQL_URL, POSTGRES_URL, sqliteDialect, useTable } from "./engines.js";

const COLUMNS = { keyColumn: "k", valueColumn: "v" };

async function filled(engine, entries) {
  const table = useTable(engine);
  await table.create();
  await table.write(entries);
  return table;
}

describe.each(engines)("$title", (engine) => {
  test("inserts, updates and deletes, matches keys without case, and the caller reads its own write", async () => {
    const { open, rows } = await filled(engine, { "SMTP:Host": "old", Gone: "x", Kept: "1", Ключ: "old" });
    const { config } = await open();
    await config.save({ smtp: { host: "new", Port: 587 }, gone: undefined, Hidden: null, КЛЮЧ: "new" });
    expect(await rows()).toEqual({ "SMTP:Host": "new", "smtp:Port": "587", Kept: "1", Hidden: null, Ключ: "new" });
    expect(["smtp:host", "smtp:port", "gone"].map((key) => config.get(key))).toEqual(["new", "587", undefined]);
  });

  test("keys and values stay text", async () => {
    const { open, rows } = await filled(engine, { "it's\\": "old" });
    const values = { "it's\\": `\\'); drop table x; -- ? $1 🎉 `, "a?b": "" };
    await (await open()).config.save(values);
    expect(await rows()).toEqual(values);
  });

  test("a shorter list leaves no old items", async () => {
    const { open, rows } = await filled(engine, { "Hosts:0": "a", "Hosts:1": "b" });
    await (await open()).config.save({ Hosts: ["c"] });
    expect(await rows()).toEqual({ "Hosts:0": "c" });
  });

  test("a row that the server refuses undoes the rest, and its value is not shown", async () => {
    const { open, run, id, rows } = useTable(engine);
    await run(sql`create table ${id} (k varchar(20) primary key, v text check (length(v) < 9))`);
    await run(sql`insert into ${id} values ('A', 'old'), ('B', 'old')`);
    const { config } = await open(COLUMNS);
    const error = await failureOf(config.save({ A: "new", B: undefined, C: "long canary" }));
    expect(error.code).toBe("STORE_REFUSED");
    expect(everythingIn(error)).not.toContain("canary");
    expect([await rows(), config.toObject()]).toEqual(Array(2).fill({ A: "old", B: "old" }));
    await config.save({ A: "new" });
    expect(await rows()).toEqual({ A: "new", B: "old" });
  });

  test("a value that the column would change is not saved, and other columns are kept", async () => {
    const { open, run, id } = useTable(engine);
    await run(sql`create table ${id} (k varchar(20) primary key, v integer, note text)`);
    await run(sql`insert into ${id} values ('A', 1, 'mine')`);
    const { config } = await open(COLUMNS);
    expect(await failureOf(config.save({ B: "2", A: "010" }))).toMatchObject({ code: "INVALID_DATA", key: "A" });
    await config.save({ A: "10" });
    expect(await run(sql`select * from ${id}`)).toEqual([{ k: "A", v: 10, note: "mine" }]);
  });

  test("a value that a validator rejects never reaches the table, even under a later layer", async () => {
    const { options, rows } = await filled(engine, { Port: "80" });
    const builder = addInMemoryCollection(addDatabase(new ConfigurationBuilder(), options), { Port: "81" });
    const config = disposeAfter(await builder.buildAsync());
    config.addValidator((candidate) => /^\d+$/.test(candidate.get("Port")));
    expect((await failureOf(config.save({ Port: "eighty" }))).code).toBe("VALIDATION_FAILED");
    expect(await rows()).toEqual({ Port: "80" });
  });

  test("eight savers at once lose nothing, starting from an empty table", async () => {
    const { open, rows } = await filled(engine, {});
    const savers = await Promise.all(Array.from({ length: 8 }, () => open({ createTable: true })));
    await Promise.all(savers.map(({ config }, at) => config.save({ [`Own${at}`]: at, Left: at, right: at })));
    const { Left, right, ...own } = await rows();
    expect(own).toEqual(Object.fromEntries(savers.map((_, at) => [`Own${at}`, `${at}`])));
    expect([Left, savers.map(({ config }, at) => config.get(`Own${at}`))]).toEqual([right, Object.values(own).sort()]);
  });

  test("of two racing saves that are each valid but not together, one is rejected", async () => {
    const { open, rows, write } = await filled(engine, { Min: "1", Max: "9" });
    const [first, second] = [(await open()).config, (await open()).config];
    for (const config of [first, second]) config.addValidator((next) => next.get("Min") <= next.get("Max"));
    for (let round = 0; round < 5; round++) {
      await write({ Min: "1", Max: "9" });
      const outcomes = await Promise.allSettled([first.save({ Min: 7 }), second.save({ Max: 3 })]);
      expect(outcomes.map(({ reason }) => reason?.code).sort()).toEqual(["VALIDATION_FAILED", undefined]);
      expect([
        { Min: "7", Max: "9" },
        { Min: "1", Max: "3" },
      ]).toContainEqual(await rows());
    }
  });

  test("a save that versionQuery would hide from the fleet is refused", async () => {
    const { open, rows, table } = await filled(engine, { A: "1" });
    const { config } = await open({ versionQuery: `select count(*) from ${table}` });
    expect((await failureOf(config.save({ A: "2" }))).message).toContain("would not change the result of versionQuery");
    await config.save({ B: "2" });
    expect(await rows()).toEqual({ A: "1", B: "2" });
  });

  test("a query of the user's cannot be saved to", async () => {
    const { open, table } = await filled(engine, { A: "1" });
    const { config } = await open({ query: `select * from ${table}` });
    expect(config.providers[0].save).toBeUndefined();
    expect((await failureOf(config.save({ A: "2" }))).code).toBe("READ_ONLY");
  });
});

test("savers with connections of their own to one SQLite file lose nothing", async () => {
  const path = join(tempDir(), "settings.db");
  const savers = [];
  while (savers.length < 4) {
    const db = new Kysely({ dialect: sqliteDialect(path) });
    onTestFinished(() => db.destroy());
    savers.push(disposeAfter(await build({ db, createTable: true, retries: 20 })));
  }
  await Promise.all(savers.map((config, at) => config.save({ [`Own${at}`]: at })));
  await savers[0].reloadAsync();
  expect(savers[0].toObject()).toEqual({ Own0: "0", Own1: "1", Own2: "2", Own3: "3" });
});

test("every spelling of a key is written, in a table that allows several", async () => {
  const { open, run, id, rows } = useTable({});
  await run(sql`create table ${id} (k text, v text)`);
  await run(sql`insert into ${id} values ('Port', '1'), ('PORT', '1')`);
  await (await open(COLUMNS)).config.save({ port: "2" });
  expect(await rows()).toEqual({ Port: "2", PORT: "2" });
});

test.skipIf(!POSTGRES_URL)("a listener hears a save as one change", async () => {
  const { open } = useTable({ url: POSTGRES_URL, byUrl: true });
  const options = { createTable: true, listen: true, defaults: { A: 0, B: 0 } };
  const [{ config: saver }, { config: reader }] = [await open(options), await open(options)];
  const seen = [];
  for (const config of [saver, reader]) config.onChange(() => seen.push([config.get("A"), config.get("B")]));
  for (let round = 1; round <= 10; round++) await saver.save({ A: round, B: round });
  await valueBecomes(reader, "A", "10");
  expect(seen.filter(([a, b]) => a !== b)).toEqual([]);
  expect(seen.length).toBeGreaterThan(10);
});

test.skipIf(!MYSQL_URL)("a lax MySQL session neither cuts a key nor misreads a backslash", async () => {
  const { db, open, rows } = await filled({ url: MYSQL_URL }, { "it's\\": "old" });
  await db.connection().execute(async (connection) => {
    await sql`set sql_mode = 'NO_BACKSLASH_ESCAPES'`.execute(connection);
    const { config } = await open({ db: connection });
    await config.save({ "it's\\": "a\\'b" });
    expect((await failureOf(config.save({ ["k".repeat(451)]: "1" }))).code).toBe("INVALID_DATA");
  });
  expect(await rows()).toEqual({ "it's\\": "a\\'b" });
});
