import { randomBytes } from "node:crypto";
import { ConfigurationBuilder } from "@confstack/core";
import { addDatabase } from "@confstack/sql";
import { disposeAfter } from "@confstack/testing";
import { Kysely, MysqlDialect, PostgresDialect, SqliteDialect, sql } from "kysely";
import mysql from "mysql2";
import sqlite from "node-sqlite3-wasm";
import pg from "pg";
import { onTestFinished } from "vitest";

export const { CONFSTACK_TEST_POSTGRES_URL: POSTGRES_URL, CONFSTACK_TEST_MYSQL_URL: MYSQL_URL } = process.env;

export function sqliteDialect(path) {
  const database = new sqlite.Database(path);
  const prepare = (text) => ({
    reader: /^\s*select/i.test(text),
    all: (parameters) => database.all(text, parameters),
    run: (parameters) => database.run(text, parameters),
  });
  return new SqliteDialect({ database: { prepare, close: () => database.close() } });
}

function dialectFor(url) {
  if (!url) return sqliteDialect();
  if (url.startsWith("mysql")) return new MysqlDialect({ pool: mysql.createPool(url) });
  const pool = new pg.Pool({ connectionString: url });
  pool.on("error", () => {}).on("connect", (client) => client.on("error", () => {}));
  return new PostgresDialect({ pool });
}

/** Each database that is at hand, reached through the user's Kysely and through a URL. */
export const servers = Object.entries({ postgres: POSTGRES_URL, mysql: MYSQL_URL })
  .filter(([, url]) => url)
  .map(([kind, url]) => ({ kind, url, title: `${kind} by URL`, byUrl: true }));
export const engines = [
  { kind: "sqlite", title: "sqlite" },
  ...servers.flatMap((server) => [server, { ...server, title: `${server.kind} by Kysely`, byUrl: false }]),
];

export const uniqueName = () => `t${randomBytes(6).toString("hex")}`;

export const build = (options) =>
  addDatabase(new ConfigurationBuilder(), { retryDelay: 5, maxRetryDelay: 50, ...options }).buildAsync();

export const failureOf = (options) =>
  build(options).then(
    (config) => config.dispose().then(() => Promise.reject(new Error("Expected the build to fail"))),
    (error) => error,
  );

/** A table name of this test's own, with an administrator's connection. The table does not exist yet. */
export function useTable({ url, byUrl }, table = uniqueName(), { readOnly = false } = {}) {
  const log = [];
  const db = new Kysely({ dialect: dialectFor(url), log: ({ query }) => void log.push(query.sql) });
  const [id, key, value] = [table, "key", "value"].map((name) => sql.id(name));
  const run = async (statement) => (await statement.execute(db)).rows;
  const drop = () => run(sql`drop table if exists ${id}`);
  onTestFinished(() => (readOnly ? db.destroy() : drop().finally(() => db.destroy())));
  const options = { ...(byUrl ? { url } : { db }), table };
  return {
    ...{ db, log, table, id, options, run, drop },
    create: async () => (await build({ ...options, createTable: true })).dispose(),
    rows: async () => Object.fromEntries((await run(sql`select * from ${id}`)).map(Object.values)),
    write: (entries) =>
      db.transaction().execute(async (transaction) => {
        await sql`delete from ${id}`.execute(transaction);
        for (const row of entries instanceof Map ? entries : Object.entries(entries)) {
          await sql`insert into ${id} (${key}, ${value}) values (${sql.join(row)})`.execute(transaction);
        }
      }),
    async open(more) {
      const config = disposeAfter(await build({ ...options, ...more }));
      const errors = [];
      config.onError((error) => errors.push(error));
      return { config, errors };
    },
  };
}
