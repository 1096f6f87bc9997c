// No SQL Server runs these tests: they check what Kysely's own compiler for it would send.
import { DummyDriver, Kysely, MssqlAdapter, MssqlQueryCompiler } from "kysely";
import { expect, test } from "vitest";
import { build, failureOf } from "./engines.js";

function recordingDb(answer) {
  const sent = [];
  const executeQuery = async ({ sql, parameters }) => {
    sent.push([sql.replace(/\s+/g, " "), parameters]);
    return { rows: answer(sent) };
  };
  const dialect = {
    createAdapter: () => new MssqlAdapter(),
    createQueryCompiler: () => new MssqlQueryCompiler(),
    createDriver: () => Object.assign(new DummyDriver(), { acquireConnection: async () => ({ executeQuery }) }),
  };
  return { db: new Kysely({ dialect }), sent };
}

const inserts = (sent) => sent.filter(([text]) => text.startsWith("insert"));
const insertedRows = (sent) =>
  inserts(sent).flatMap(([, cells]) => cells.flatMap((key, at) => (at % 2 ? [] : { key, value: cells[at + 1] })));

test("creates, seeds and reads in T-SQL", async () => {
  const { db, sent } = recordingDb(insertedRows);
  await (await build({ db, schema: "dbo", createTable: true, defaults: { A: "it's" } })).dispose();
  expect(sent.slice(0, 3)).toEqual([
    [
      'begin try if object_id(@1) is null create table "dbo"."configuration" ( "key" nvarchar(450) collate Latin1_General_100_CI_AS not null primary key, "value" nvarchar(max) null); end try begin catch if error_number() <> 2714 throw; end catch',
      ['"dbo"."configuration"'],
    ],
    ['select t."key" as "key", t."value" as "value" from "dbo"."configuration" t', []],
    [
      'insert into "dbo"."configuration" ("key", "value") select d.k, d.v from (values (@1, @2)) d (k, v) where not exists (select 1 from "dbo"."configuration" t with (updlock, holdlock) where t."key" = d.k)',
      ["A", "it's"],
    ],
  ]);
});

test("stays under the limit of 2,100 parameters", async () => {
  const { db, sent } = recordingDb(insertedRows);
  await (await build({ db, defaults: { List: Array(3000).fill("x") } })).dispose();
  expect(insertedRows(sent)).toHaveLength(3000);
  expect(Math.max(...inserts(sent).map(([, cells]) => cells.length))).toBeLessThan(2100);
});

test("knows SQL Server's number for a missing table", async () => {
  const { db } = recordingDb(() => {
    throw Object.assign(new Error("Invalid object name"), { code: "EREQUEST", number: 208 });
  });
  expect((await failureOf({ db })).message).toContain("set createTable");
});

test.each([
  ["a database that is waking up", { code: "ELOGIN", isTransient: true }, "STORE_UNAVAILABLE"],
  ["the same during a query", { code: "EREQUEST", number: 40613 }, "STORE_UNAVAILABLE"],
  ["a wrong password", { code: "ELOGIN" }, "STORE_REFUSED"],
])("tells an outage from a refusal: %s", async (_, fields, code) => {
  const { db } = recordingDb(() => {
    throw Object.assign(new Error("Login failed"), fields);
  });
  expect((await failureOf({ db })).code).toBe(code);
});

test("a save locks the rows that it reads, and sends its values as parameters", async () => {
  const { db, sent } = recordingDb(insertedRows);
  const config = await build({ db, createTable: true });
  await config.save({ A: "it's" });
  await config.dispose();
  expect(sent.filter(([text]) => /holdlock|^insert/.test(text))).toEqual([
    ['select t."key" as "key", t."value" as "value" from "configuration" t with (updlock, holdlock)', []],
    ['insert into "configuration" ("key", "value") values (@1, @2)', ["A", "it's"]],
  ]);
});
