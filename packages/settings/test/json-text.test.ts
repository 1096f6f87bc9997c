import { expect, test } from "vitest";
import * as z from "zod";
import { load } from "./helpers.js";

const text = z.string();

test("a list or a null in JSON text hides from get what lower layers have", () => {
  const db = z.object({ hosts: z.array(text), tags: z.array(text), user: text.nullable(), zone: text.default("eu") });
  const files = { "appsettings.json": { db: { hosts: ["a", "b"], tags: ["a", "b"], user: "low" } } };
  const env = { DB: '{"hosts":["c"],"tags":"x","user":null,"zone":null}' };
  const { current, config } = load(z.object({ db }), { files, env });
  expect(current.db).toEqual({ hosts: ["c"], tags: ["x"], user: null, zone: "eu" });
  const keys = ["db:hosts:1", "db:tags:1", "db:user", "db:tags", "db:zone"];
  expect(keys.map((key) => config.get(key))).toEqual([undefined, undefined, undefined, "x", "eu"]);
  expect(config.explain("db:user").value).toBeUndefined();
});

test("a later layer still sets one item of a list in JSON text", () => {
  const files = { "appsettings.json": { db: { hosts: ["a", "b", "c"] } }, ".env": `DB='{"hosts":["x","y"]}'` };
  const { current, config } = load(z.object({ db: z.object({ hosts: z.array(text) }) }), {
    files,
    env: { DB_HOSTS_1: "z" },
  });
  expect([current.db.hosts, config.get("db:hosts:1"), config.get("db:hosts:2")]).toEqual([["x", "z"], "z", undefined]);
});

test("JSON text for the section in a union is shown key by key", () => {
  const schema = z.object({ ssl: z.union([z.literal(false), z.object({ ca: text })]) });
  const files = { "appsettings.json": { ssl: { ca: "file" } } };
  const { current, config } = load(schema, { files, env: { SSL: '{"ca":"variable"}' } });
  expect([current.ssl, config.get("ssl:ca")]).toEqual([{ ca: "variable" }, "variable"]);
});
