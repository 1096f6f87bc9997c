import { join } from "node:path";
import { startMariaDb } from "@confstack/databases";
import { valueBecomes } from "@confstack/testing";
import { eventually } from "@confstack/testing/store-suite";
import { sql } from "kysely";
import { describe, expect, test } from "vitest";
import { failureOf, MYSQL_URL, uniqueName, useTable } from "./engines.js";
import { NO_OWN_SERVERS, own, SLOW, withLogin } from "./own-servers.js";
import { startRelay } from "./relay.js";

const SEEDED = { createTable: true, defaults: { A: "before" } };
const CIPHER = {
  query:
    "select 'Cipher' as k, variable_value as v from information_schema.session_status where variable_name = 'ssl_cipher'",
  keyColumn: "k",
  valueColumn: "v",
};

test.each([
  ["ssl-mode=REQUIRD", "must be DISABLED"],
  ["useSSL=true", 'would ignore "useSSL"'],
  ["tls=true", 'would ignore "tls"'],
  ["ssl-mode=VERIFY_CA&ssl-ca=absent.pem", "could not read the file"],
])("a MySQL URL with %s is refused before it connects", async (parameters, advice) => {
  const relay = await startRelay();
  const error = await failureOf({ url: `${relay.url.replace("postgres", "mysql")}?${parameters}` });
  expect(error).toMatchObject({ code: "INVALID_ARGUMENT", message: expect.stringContaining(advice) });
  expect(relay.accepted).toBe(0);
});

describe.skipIf(NO_OWN_SERVERS)("MariaDB", SLOW, () => {
  const engine = { url: MYSQL_URL, byUrl: true };

  async function addReader({ run, id }, limits = "") {
    const user = uniqueName();
    await run(sql.raw(`create user ${user}@'127.0.0.1' identified by 'canary' ${limits}`));
    await run(sql`grant select on ${id} to ${sql.raw(user)}@'127.0.0.1'`);
    return withLogin(MYSQL_URL, user, "canary");
  }

  test("ssl-mode is honoured", async () => {
    const server = await own(startMariaDb({ tls: true }));
    const { open } = useTable({ url: server.url, byUrl: true });
    const cipherWith = async (parameters) =>
      (await open({ ...CIPHER, url: `${server.url}?${parameters}` })).config.get("Cipher");
    const authority = `ssl-ca=${join(server.folder, "cert.pem")}`;
    for (const parameters of ["ssl-mode=REQUIRED", "sslmode=require", `sslMode=VERIFY_CA&${authority}`]) {
      expect(await cipherWith(parameters)).toMatch(/AES|CHACHA/);
    }
    for (const parameters of ["ssl-mode=DISABLED", "useSSL=false"]) expect(await cipherWith(parameters)).toBe("");
    await expect(cipherWith("ssl-mode=VERIFY_CA")).rejects.toThrow(/self.signed/);
    await expect(cipherWith(`ssl-mode=VERIFY_IDENTITY&${authority}`)).rejects.toThrow(/does not match/);
  });

  test("ssl-mode=REQUIRED never falls back to plain text", async () => {
    const error = await failureOf({ ...CIPHER, url: `${MYSQL_URL}?ssl-mode=REQUIRED` });
    expect(error).toMatchObject({ code: "STORE_REFUSED", message: expect.stringContaining("TLS") });
  });

  test("createTable needs no right to create once the table exists", async () => {
    const table = useTable(engine);
    await table.open(SEEDED);
    expect((await table.open({ ...SEEDED, url: await addReader(table) })).config.get("A")).toBe("before");
  });

  test("a user's connection limit is an outage", async () => {
    const table = useTable(engine);
    await table.open(SEEDED);
    const url = await addReader(table, "with max_user_connections 1");
    await table.open({ url, pollInterval: 600_000 });
    const error = await failureOf({ ...table.options, url });
    expect(error).toMatchObject({ code: "STORE_UNAVAILABLE", cause: { errno: 1226 } });
  });

  test("a lock does not fill the user's pool", async () => {
    const { db, id, table, open, run } = useTable({ url: MYSQL_URL });
    const { config, errors } = await open({ ...SEEDED, pollInterval: 10, timeout: 500, retries: 20 });
    await db.connection().execute(async (migration) => {
      await sql`lock tables ${id} write`.execute(migration);
      await sql`update ${id} set value = 'after'`.execute(migration);
      await sql`do sleep(4)`.execute(migration);
      const waiting = await run(sql`select id from information_schema.processlist
        where state like 'Waiting for table%' and instr(info, ${table})`);
      await sql`unlock tables`.execute(migration);
      expect(waiting.length).toBeLessThanOrEqual(2);
    });
    await eventually(() => expect(errors[0].code).toBe("STORE_UNAVAILABLE"));
    await valueBecomes(config, "A", "after");
  });
});
