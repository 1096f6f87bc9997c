import { describe, expect, test } from "vitest";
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

describe("with texts at two depths", () => {
  const schema = z.object({
    zones: z.record(text, z.object({ host: text.optional(), tags: z.array(text).optional() })),
  });
  const outer = (host) => JSON.stringify({ us: { host } });
  const inner = (host) => JSON.stringify({ host });

  test.each([
    ["the outer is higher", { ZONES__us: inner("low") }, ["--zones", outer("high")], "command line"],
    ["the inner is higher", { ZONES: outer("low") }, ["--zones.us", inner("high")], "command line"],
    ["both are in one layer", { ZONES: outer("low"), ZONES__us: inner("high") }, [], "environment variables"],
  ])("get and explain give the winner when %s", (_, env, args, provider) => {
    const { current, config } = load(schema, { env, args });
    expect([current.zones.us.host, config.get("zones:us:host")]).toEqual(["high", "high"]);
    expect(config.explain("zones:us:host")).toMatchObject({ value: "high", provider });
  });

  test("a higher null hides what a lower text holds", () => {
    const files = {
      "appsettings.json": { zones: outer("low") },
      "appsettings.Production.json": { zones: { us: null } },
    };
    const { current, config } = load(schema, { files });
    expect([current.zones.us?.host, config.get("zones:us:host")]).toEqual([undefined, undefined]);
  });
});

test("a later text for the same key takes the place of an earlier one, as any value does", () => {
  const schema = z.object({ limits: z.record(text, z.int()) });
  const files = { "appsettings.json": { limits: { file: 1 } }, ".env": `LIMITS='{"old":2}'` };
  const { current, config } = load(schema, { files, env: { LIMITS: '{"new":3}' } });
  expect(current.limits).toEqual({ file: 1, new: 3 });
  expect(config.explain("limits").overridden).toMatchObject([{ value: '{"old":2}', provider: ".env" }]);
});
