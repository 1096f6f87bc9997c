import sqlite from "node-sqlite3-wasm";
import { expect, test } from "vitest";
import { definition, project } from "./run.js";
import { SQLITE_STORE } from "./sqlite.js";

const SCHEMA = `
  port: z.int().default(1), tags: z.array(z.string()).optional(), motto: z.string().optional(),
  smtp: z.object({ host: z.string(), password: z.string().optional() }),
  pool: z.object({ min: z.int().default(1), max: z.int().default(5) }).refine(({ min, max }) => min <= max, "min is past max")`;

function shop(rows = {}, { stores = ["main"], variables = {} } = {}) {
  const sources = `(builder) => { for (const name of ${JSON.stringify(stores)}) addStore(builder, name); }`;
  const made = project(
    {
      "store.mjs": SQLITE_STORE,
      "confstack.config.mjs": definition(SCHEMA, `{ sources: ${sources} }`, 'import { addStore } from "./store.mjs";'),
      "builder.mjs": `import { ConfigurationBuilder } from "@confstack/core"; import * as z from "zod";
        import { addStore } from "./store.mjs";
        export default addStore(new ConfigurationBuilder(), "main");
        export const schema = z.object({ port: z.int() });`,
    },
    variables,
  );
  function query(name, ...statement) {
    const database = new sqlite.Database(made.path(`${name}.db`));
    try {
      return database.all(...statement);
    } finally {
      database.close();
    }
  }
  for (const name of stores)
    query(name, "create table configuration (key text collate nocase primary key, value text)");
  for (const row of Object.entries({ "Smtp:Host": "h", ...rows }))
    query("main", "insert into configuration values (?, ?)", row);
  const stored = (name = "main") =>
    Object.fromEntries(query(name, "select * from configuration").map(({ key, value }) => [key, value]));
  return { ...made, stored };
}

test("saves a value by its key or its variable's name, as text, and deletes it", async () => {
  const { run, stored } = shop();
  const motto = "'); drop table configuration; --";
  expect(await run("set SMTP_HOST relay")).toEqual({ status: 0, stdout: 'Saved "smtp:host" to "main".\n', stderr: "" });
  await run(["set", "motto", motto]);
  await run("set port -- -5");
  expect(stored()).toEqual({ "Smtp:Host": "relay", motto, port: "-5" });
  expect((await run("set motto --delete")).status).toBe(0);
  expect(stored()).toEqual({ "Smtp:Host": "relay", port: "-5" });
});

test.each([
  ["set port x", {}, 1, "expected an integer"],
  ["set port x", { PORT: "80" }, 1, "expected an integer"],
  ["set pool:min 6", {}, 1, "min is past max"],
  ["set smtp:host --delete", {}, 1, "is required"],
  ["set SMTP_HOTS x", {}, 1, 'Did you mean "SMTP_HOST"?'],
  ["set motto --delete", {}, 1, "has no key"],
  ["set port 2 --to other", {}, 2, '--to: "main"'],
  ["set port", {}, 2, "stdin is empty"],
  ["set port=2", {}, 2, "two arguments"],
  ["set port x --builder builder.mjs --schema builder.mjs#schema", {}, 1, "expected an integer"],
])("%s is refused, and the store is unchanged (%#)", async (args, variables, status, words) => {
  const { run, stored } = shop({}, { variables });
  expect(await run(args)).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(words) });
  expect(stored()).toEqual({ "Smtp:Host": "h" });
});

test("mends a store that has two bad values, one at a time", async () => {
  const { run, stored } = shop({ Port: "x", "Pool:Max": "y" });
  expect((await run("set port z")).status).toBe(1);
  expect(await run("set port 2")).toMatchObject({ status: 0, stderr: expect.stringContaining("still have 1 problem") });
  expect(await run("set pool:max --delete")).toMatchObject({ status: 0, stderr: "" });
  expect(stored()).toEqual({ "Smtp:Host": "h", Port: "2" });
});

test("a secret comes from stdin, and one in an argument gets a warning", async () => {
  const { run, stored } = shop();
  expect(await run("set smtp:password", { input: "hunter2\n" })).toMatchObject({ status: 0, stderr: "" });
  expect(stored()["smtp:password"]).toBe("hunter2");
  expect((await run("set smtp:password hunter3")).stderr).toContain("history");
});

test("--to chooses among stores, and a value that a later layer hides gets a note", async () => {
  const { run, stored } = shop({}, { stores: ["main", "second"], variables: { PORT: "80" } });
  expect(await run("set port 2")).toMatchObject({ status: 2, stderr: expect.stringContaining('"main" or "second"') });
  expect((await run("set port 2 --to second")).stderr).toBe("note: Here, variable PORT overrides it.\n");
  expect([stored().port, stored("second")]).toEqual([undefined, { port: "2" }]);
});

test("text for a list replaces its items, and --builder needs no definition", async () => {
  const { run, stored } = shop({ "Tags:0": "a", "Tags:1": "b" });
  await run("set tags c");
  await run("set Any:Key 1 --builder builder.mjs");
  expect(stored()).toEqual({ "Smtp:Host": "h", tags: "c", "Any:Key": "1" });
});

test.each([
  ['set POOL {"max":7}', { "pool:max": "2", "pool:min": "2" }, { pool: '{"max":7}' }],
  ["set tags c", { tags: "a", "tags:1": "b" }, { tags: "c" }],
  ["set pool:max 7", { POOL_MAX: "2", "pool:max": "2" }, { POOL_MAX: "7", "pool:max": "7" }],
  ["set --delete POOL_MAX", { POOL_MAX: "2", "pool:max": "2", "pool:min": "1" }, { "pool:min": "1" }],
])("%s leaves nothing of the old value, in whichever form", async (args, before, after) => {
  const { run, stored } = shop(before);
  expect(await run(args)).toMatchObject({ status: 0, stderr: "" });
  expect(stored()).toEqual({ "Smtp:Host": "h", ...after });
});

test.each([
  ["pool:max", { pool: '{"max":2}' }],
  ["tags:1", { tags: "a,b" }],
])("deleting %s, which is a part of one value, is refused", async (key, rows) => {
  const { run, stored } = shop(rows);
  const stderr = expect.stringContaining(`Cannot remove or replace "${key}" in main: it is a part of the one value of`);
  expect(await run(`set --delete ${key}`)).toMatchObject({ status: 1, stdout: "", stderr });
  expect(stored()).toEqual({ "Smtp:Host": "h", ...rows });
});

test("an app with no store is told what to do", async () => {
  const { run } = project({ "confstack.config.mjs": definition("port: z.int()") });
  expect(await run("set port 1")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("confstack secrets set"),
  });
});

test("a store that refuses JSON text gets a list as its items", async () => {
  const store = `import { ConfigurationError } from "@confstack/core";
    async function save(changes) {
      if (changes.get("versions")?.startsWith("[")) throw new ConfigurationError("INVALID_ARGUMENT", "No JSON.");
      console.error(JSON.stringify(Object.fromEntries(changes)));
    }
    const store = { build: () => ({ name: "store", loadAsync: async () => ({}), save }) };`;
  const options = "{ sources: (builder) => builder.add(store) }";
  const { run } = project({
    "confstack.config.mjs": definition("versions: z.array(z.string()).optional()", options, store),
  });
  expect(await run("set versions [1.10,2]")).toMatchObject({
    status: 0,
    stderr: '{"versions":"","versions:0":"1.10","versions:1":"2"}\n',
  });
});

test("such a store gets a section as its keys, in place of those that it had", async () => {
  const store = `import { ConfigurationError } from "@confstack/core";
    async function save(changes) {
      if (changes.get("limits")) throw new ConfigurationError("INVALID_ARGUMENT", "No JSON.");
      console.error(JSON.stringify([...changes]));
    }
    const store = { build: () => ({ name: "store", loadAsync: async () => ({ "limits:b": "1" }), save }) };`;
  const options = "{ sources: (builder) => builder.add(store) }";
  const { run } = project({
    "confstack.config.mjs": definition("limits: z.record(z.string(), z.int())", options, store),
  });
  expect(await run('set limits {"a":5}')).toMatchObject({
    status: 0,
    stderr: '[["limits:b",null],["limits:a","5"]]\n',
  });
});
