import { randomUUID } from "node:crypto";
import { defineSettings } from "@confstack/settings";
import { disposeAfter } from "@confstack/testing";
import fc from "fast-check";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import * as z3 from "zod/v3";
import { current, failure, load, machine } from "./helpers.js";

const text = z.string();
const file = (data) => ({ "appsettings.json": data });
const LINK = { tls: true, port: 1, tags: [], proxy: null, retry: { count: 3, waits: [1, 2] } };

const serverWith = (z) =>
  z.object({
    link: z
      .object({
        tls: z.boolean().default(false),
        port: z.number(),
        tags: z.array(z.string()),
        proxy: z.string().nullable(),
        retry: z.object({ count: z.number(), waits: z.array(z.number()) }),
      })
      .default(LINK),
    zones: z.array(z.string()).default(["a", "b"]),
    name: z.string().optional(),
  });

/** Each has a schema around a server, the key of that server, and the way to it in the result. */
const PLACES = {
  "a list's item": [(z, server) => z.array(server), "at:0", (at) => at[0]],
  "a list's item after a gap": [(z, server) => z.array(server), "at:7", (at) => at[0]],
  "a record's entry": [(z, server) => z.record(z.string(), server), "at:eu", (at) => at.eu],
  "an optional section": [(_, server) => server.optional(), "at", (at) => at],
  "a list in a record": [(z, server) => z.record(z.string(), z.array(server)), "at:eu:0", (at) => at.eu[0]],
};

const WRITES = [
  ["name", "n"],
  ["link:tls", false],
  ["link:port", 9],
  ["link:proxy", "p"],
  ["link:tags", ["t"]],
  ["link:retry:count", 8],
  ["link:retry:waits:1", 7],
  ["link:retry:waits:2", 6],
  ["zones", ["whole"]],
  ["zones:0", "x"],
  ["zones:1", "y"],
  ["zones:5", "z"],
];

describe.each([
  ["zod 4", z],
  ["zod 3", z3],
])("with %s", (_, z) => {
  const server = serverWith(z);
  const layers = fc.array(fc.subarray(WRITES, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 3 });

  function loadLayers(schema, prefix, layers) {
    const sources = (builder) => {
      for (const [key, value] of layers.flat()) {
        builder.add({ build: () => ({ name: "layer", load: () => ({ [`${prefix}:${key}`]: value }) }) });
      }
    };
    return current(z.object({ at: schema }), { sources }).at;
  }

  test.each(Object.keys(PLACES))("a default in %s gives way key by key, as one at the top does", (name) => {
    const [around, prefix, serverIn] = PLACES[name];
    const agrees = fc.property(layers, (layers) => {
      expect(serverIn(loadLayers(around(z, server), prefix, layers))).toEqual(loadLayers(server, "at", layers));
    });
    fc.assert(agrees, { seed: 1, numRuns: 80 });
  });
});

const Servers = z.object({ servers: z.array(serverWith(z)) });
const ONE_PORT = { servers: [{ link: { ...LINK, port: 9 }, zones: ["a", "b"] }] };

test("one variable in an item keeps the rest of the default, for the app, its tests and the command", async () => {
  const env = { SERVERS_0_LINK_PORT: "9" };
  expect(current(Servers, { env })).toEqual(ONE_PORT);
  expect(defineSettings(Servers).forTest({ servers: [{ link: { port: 9 } }] }).current).toEqual(ONE_PORT);
  const inspection = await defineSettings(Servers, machine({ env }))["~confstack"].inspect();
  disposeAfter(inspection.config);
  expect(inspection.bind()).toEqual(ONE_PORT);
});

test("so does one key in JSON text, in which a list is whole", () => {
  expect(current(Servers, { env: { SERVERS: '[{"link":{"port":9}}]' } })).toEqual(ONE_PORT);
  expect(current(Servers, { env: { SERVERS: '[{"zones":["z"]}]' } }).servers[0].zones).toEqual(["z"]);
});

test("with Valibot too", () => {
  const link = v.optional(v.object({ tls: v.optional(v.boolean(), false), port: v.number() }), { tls: true, port: 1 });
  const schema = v.object({ servers: v.array(v.object({ link })) });
  expect(current(schema, { env: { SERVERS_0_LINK_PORT: "9" } }).servers).toEqual([{ link: { tls: true, port: 9 } }]);
});

test("null removes one key of the default, and a set brings the others along", () => {
  const limits = z.record(text, z.int()).default({ a: 1, b: 2 });
  const settings = load(z.object({ tenants: z.record(text, z.object({ limits })) }), {
    files: file({ tenants: { eu: { limits: { a: null, c: 3 } } } }),
  });
  settings.config.set("tenants:us:limits:b", 5);
  expect(settings.current.tenants).toEqual({ eu: { limits: { b: 2, c: 3 } }, us: { limits: { a: 1, b: 5 } } });
});

test("a piece that a transform gave is not transformed again", () => {
  const ms = z.int().transform((seconds) => seconds * 1000);
  const retry = z.object({ ms: ms.default(1), count: z.int() }).default({ ms: 5000, count: 1 });
  const schema = z.object({ jobs: z.array(z.object({ retry })) });
  expect(current(schema, { env: { JOBS_0_RETRY_COUNT: "2" } }).jobs).toEqual([{ retry: { ms: 5000, count: 2 } }]);
});

test("each item calls a default's function for itself", () => {
  const node = z.object({ id: text, port: z.int() }).default(() => ({ id: randomUUID(), port: 1 }));
  const env = { ALL_0_NODE_PORT: "2", ALL_1_NODE_PORT: "3" };
  const { all } = current(z.object({ all: z.array(z.object({ node })) }), { env });
  expect(all[0].node.id).not.toBe(all[1].node.id);
});

test("a wrong value beside the pieces is still named with its source", () => {
  expect(failure(Servers, { env: { SERVERS_0_LINK_PORT: "x" } }).message).toMatch(
    /"x" \(variable SERVERS_0_LINK_PORT\)/,
  );
});

test("a lazy schema that makes new parts without end still loads", () => {
  const tree = () => z.object({ name: text.optional(), children: z.array(z.lazy(tree)).optional() });
  expect(current(tree(), { env: { CHILDREN_0_NAME: "a" } })).toEqual({ children: [{ name: "a" }] });
});

test("a transformed piece of a default that may be null stays when another piece is set", () => {
  const name = z
    .string()
    .transform((text) => `<${text}>`)
    .nullable();
  const schema = z.object({
    db: z.object({ name, port: z.int() }).default({ name: "a", port: 1 }),
    names: z.array(name).default(["a"]),
  });
  expect(current(schema, { env: { DB_PORT: "2", NAMES_1: "b" } })).toEqual({
    db: { name: "a", port: 2 },
    names: ["a", "<b>"],
  });
});
