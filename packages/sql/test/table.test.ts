import { valueBecomes } from "@confstack/testing";
import { sql } from "kysely";
import { describe, expect, test, vi } from "vitest";
import { engines, failureOf, uniqueName, useTable } from "./engines.js";

// Tables that users already have. This text must keep working, and createTable must keep making the same.
const FIRST_LAYOUT = {
  sqlite: ['create table NAME ("key" text collate nocase not null primary key, "value" text)'],
  postgres: ['create table NAME ("key" text primary key, "value" text)', 'create unique index on NAME (lower("key"))'],
  mysql: [
    "create table NAME (`key` varchar(450) not null primary key, `value` longtext) character set utf8mb4 collate utf8mb4_general_ci",
  ],
};
const LAYOUT_OF = {
  sqlite: (table) => sql`select replace(sql, '"' || name || '"', name) from sqlite_master where name = ${table}`,
  mysql: (table) => sql`show create table ${sql.id(table)}`,
  postgres: (table) => sql`select concat_ws(' ', column_name, data_type, is_nullable) from information_schema.columns
    where table_name = ${table} union select indexdef from pg_indexes where tablename = ${table} order by 1`,
};

describe.each(engines)("$title", (engine) => {
  test("a missing table is an error with a remedy, and is not created unasked", async () => {
    const { options, rows } = useTable(engine);
    const error = await failureOf(options);
    expect(error).toMatchObject({ code: "STORE_REFUSED", message: expect.stringContaining("set createTable") });
    await expect(rows()).rejects.toThrow();
  });

  test("an optional source fills in once its table appears", async () => {
    const { open, run, id } = useTable(engine);
    const { config } = await open({ optional: true, keyColumn: "k", valueColumn: "v" });
    expect(config.toObject()).toEqual({});
    await run(sql`create table ${id} as select 'A' as k, 1 as v`);
    await valueBecomes(config, "A", "1");
  });

  test("the stored layout is the one of the first release", async () => {
    const [old, fresh] = [useTable(engine), useTable(engine)];
    for (const statement of FIRST_LAYOUT[engine.kind]) await old.run(sql.raw(statement.replace("NAME", old.table)));
    await fresh.create();
    const layoutOf = async ({ run, table }) =>
      JSON.stringify(await run(LAYOUT_OF[engine.kind](table))).replaceAll(table, "NAME");
    expect(await layoutOf(fresh)).toBe(await layoutOf(old));
    expect(await layoutOf(fresh)).toContain("value");

    await old.write({ "Smtp:Host": "mail", "Hosts:0": "a", Hidden: null });
    const { config } = await old.open({ createTable: true });
    expect(config.toObject()).toEqual({ Smtp: { Host: "mail" }, Hosts: ["a"], Hidden: null });
    await expect(fresh.write({ Port: "1", PORT: "2" })).rejects.toThrow();
  });

  test("defaults insert only the missing keys, and only at start", async () => {
    const { create, write, open, rows } = useTable(engine);
    await create();
    await write({ "SMTP:HOST": "mine", Empty: null });
    const { config } = await open({
      defaults: { Smtp: { Host: "x", Port: 25 }, Empty: "x", List: [true], None: null },
    });
    expect(await rows()).toEqual({ "SMTP:HOST": "mine", "Smtp:Port": "25", Empty: null, "List:0": "true", None: null });
    await write({});
    await config.reloadAsync();
    expect([config.toObject(), await rows()]).toEqual([{}, {}]);
  });

  test("twelve instances can create and seed one table together, with no retries", async () => {
    const { open, rows } = useTable(engine);
    const keys = Array.from({ length: 1200 }, (_, at) => `Key${at}`);
    const start = (_, instance) => {
      const defaults = new Map((instance % 2 ? keys : keys.toReversed()).map((key) => [key, instance]));
      return open({ createTable: true, defaults, retries: 0 });
    };
    const started = await Promise.all(Array.from({ length: 12 }, start));
    const stored = await rows();
    expect(Object.keys(stored)).toHaveLength(1200);
    for (const { config } of started) expect(config.toObject()).toEqual(stored);
  });

  test("names and values stay text", async () => {
    const odd = `a"b\`c'; drop -- $1 as x.y`;
    const { open } = useTable(engine, uniqueName() + odd);
    const defaults = { [`${odd}?`]: `\\'); drop table x; -- ? 🎉` };
    const { config } = await open({ keyColumn: `k${odd}`, valueColumn: `v${odd}`, createTable: true, defaults });
    expect(config.toObject()).toEqual(defaults);
  });

  test("reads the user's own query, as text or with parameters", async () => {
    const { open, run, id, table } = useTable(engine);
    await run(sql`create table ${id} (app text, name text, amount bigint)`);
    await run(sql`insert into ${id} values ('shop', 'Max', 9007199254740991), ('other', 'Max', 2)`);
    const queries = [
      { query: (db) => db.selectFrom(table).select(["name as key", "amount as value"]).where("app", "=", "shop") },
      { query: () => sql`select * from ${id} where app = ${"shop"}`, keyColumn: "name", valueColumn: "amount" },
      { query: `select * from ${table} where app = 'shop'`, keyColumn: "name", valueColumn: "amount" },
    ];
    for (const options of queries) expect((await open(options)).config.toObject()).toEqual({ Max: "9007199254740991" });
  });

  test("an unchanged version skips the fetch, but reloadAsync does not", async () => {
    const [data, version] = [useTable(engine), useTable(engine)];
    await data.create();
    await data.run(sql`create table ${version.id} (n integer)`);
    await data.run(sql`insert into ${version.id} values (1)`);
    const versionQuery = vi.fn((db) => db.selectFrom(version.table).selectAll());
    const query = vi.fn((db) => db.selectFrom(data.table).selectAll());
    const { config } = await data.open({ query, versionQuery, pollInterval: 2 });
    await data.write({ A: "1" });
    versionQuery.mockClear();
    await vi.waitUntil(() => versionQuery.mock.calls.length > 3, 20_000);
    expect([query.mock.calls.length, config.get("A")]).toEqual([1, undefined]);
    await config.reloadAsync();
    expect(config.get("A")).toBe("1");
    await data.write({ A: "2" });
    await data.run(sql`update ${version.id} set n = 2`);
    await valueBecomes(config, "A", "2");
    expect(query).toHaveBeenCalledTimes(3);
  });

  test("rows that repeat a key must agree", async () => {
    const { options, open, run, id } = useTable(engine);
    await run(sql`create table ${id} (k text, v text)`);
    await run(sql`insert into ${id} values ('Port', 'canary'), ('Port', 'canary')`);
    const names = { keyColumn: "k", valueColumn: "v" };
    expect((await open(names)).config.toObject()).toEqual({ Port: "canary" });
    await run(sql`insert into ${id} values ('Port', 'canary2')`);
    const error = await failureOf({ ...options, ...names });
    expect(error).toMatchObject({ code: "DUPLICATE_KEY", key: "Port", message: expect.not.stringContaining("canary") });
  });

  test("a wrong column or a NULL key is an error", async () => {
    const { options, create } = useTable(engine);
    await create();
    expect((await failureOf({ ...options, valueColumn: "absent" })).message).toContain("keyColumn and valueColumn");
    expect((await failureOf({ ...options, query: "select 1 as a" })).message).toContain('no column "key"');
    const nullKey = await failureOf({
      ...options,
      query: "select null as k, 1 as v",
      keyColumn: "k",
      valueColumn: "v",
    });
    expect(nullKey.message).toContain("key is NULL");
  });
});
