import { randomUUID } from "node:crypto";
import { defineSettings } from "@confstack/settings";
import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import * as z3 from "zod/v3";
import { current, load } from "./helpers.js";

const text = z.string();
const file = (data) => ({ "appsettings.json": data });
const shown = ({ config }) => Object.fromEntries(config.entries().filter(([, value]) => value !== undefined));

describe("what the schema makes of its own default stands", () => {
  test.each([
    ["zod's prefault", z.object({ a: text.toLowerCase().prefault("AB") })],
    ["a pipe", z.object({ a: text.default("AB").pipe(text.toLowerCase()) })],
    ["a parent's overwrite", z.object({ a: text.default("AB") }).overwrite(({ a }) => ({ a: a.toLowerCase() }))],
    ["zod 3", z3.object({ a: z3.string().toLowerCase().default("AB") })],
    ["Valibot", v.object({ a: v.optional(v.pipe(v.string(), v.toLowerCase()), "AB") })],
    ["ArkType", type({ a: "string.lower = 'AB'" })],
  ])("%s", (_, schema) => expect(current(schema)).toEqual({ a: "ab" }));

  test("in a piece of a section's default", () => {
    const db = z3.object({ host: z3.string().toLowerCase(), port: z3.number() }).default({ host: "AB", port: 1 });
    expect(current(z3.object({ db }), { env: { DB_PORT: "2" } })).toEqual({ db: { host: "ab", port: 2 } });
  });
});

describe("the default of a list or section", () => {
  const server = z.object({ host: text, port: z.int().default(80), weight: z.int().optional() });
  const Servers = z.object({ servers: z.array(server).default([{ host: "a", port: 2, weight: 4 }]) });

  test("lends nothing to the items of a list that replaces it", () => {
    const values = { servers: [{ host: "z" }] };
    const settings = load(Servers, { files: file(values) });
    expect(settings.current).toEqual({ servers: [{ host: "z", port: 80 }] });
    expect(shown(settings)).toEqual({ "servers:0:host": "z", "servers:0:port": "80" });
    expect(defineSettings(Servers).forTest(values).current).toEqual(settings.current);
  });

  test("loses the entry that null clears", () => {
    const schema = z.object({ limits: z.record(text, z.int()).default({ a: 1, b: 2 }) });
    const settings = load(schema, { files: file({ limits: { a: null } }) });
    expect([settings.current, shown(settings)]).toEqual([{ limits: { b: 2 } }, { "limits:b": "2" }]);
  });

  test("keeps its nulls when another key is set", () => {
    const limit = z.int().nullable();
    const pool = z.object({ min: limit, max: limit.default(3), size: z.int() });
    const schema = z.object({ pool: pool.default({ min: null, max: null, size: 1 }) });
    expect(current(schema, { env: { POOL_SIZE: "2" } })).toEqual({ pool: { min: null, max: null, size: 2 } });
  });

  test("stays the same through a change when a function makes it", () => {
    const node = z.object({ id: text }).default(() => ({ id: randomUUID() }));
    const settings = load(z.object({ node, name: text.optional() }));
    const { id } = settings.current.node;
    settings.config.set("name", "changed");
    expect([settings.current.node.id, settings.config.get("node:id")]).toEqual([id, id]);
  });

  test("of a union is shown only while no layer chooses a member", () => {
    const disk = z.object({ kind: z.literal("disk"), folder: text });
    const s3 = z.object({ kind: z.literal("s3"), bucket: text });
    const schema = z.object({
      store: z.discriminatedUnion("kind", [disk, s3]).default({ kind: "disk", folder: "/x" }),
    });
    expect(shown(load(schema))).toEqual({ "store:kind": "disk", "store:folder": "/x" });
    const env = { STORE_KIND: "s3", STORE_BUCKET: "b" };
    expect(shown(load(schema, { env }))).toEqual({ "store:kind": "s3", "store:bucket": "b" });
  });
});
