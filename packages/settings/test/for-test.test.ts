import { defineSettings } from "@confstack/settings";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import { machine } from "./helpers.js";

const Schema = z.object({
  port: z.int().default(3000),
  smtp: z.object({ host: z.string().describe("The mail server"), useTls: z.boolean().default(true) }),
});

test("takes the defaults and the values, and nothing from the machine", () => {
  const sources = vi.fn();
  const options = machine({ files: { ".env": "PORT=1" }, env: { SMTP_USE_TLS: "no" }, args: ["--port=2"], sources });
  const settings = defineSettings(Schema, options).forTest({ smtp: { host: "test" } });
  expect(settings.current).toStrictEqual({ port: 3000, smtp: { host: "test", useTls: true } });
  expect([settings.config.get("smtp:host"), settings.environment.name, sources.mock.calls]).toEqual([
    "test",
    "test",
    [],
  ]);
});

test("validates, and says where a missing value belongs", () => {
  const definition = defineSettings(Schema);
  expect(() => definition.forTest()).toThrow("smtp:host: is required (The mail server). Pass it to forTest.");
  expect(() => definition.forTest({ port: 1.5, smtp: { host: "" } })).toThrow("port: expected an integer");
});

test("values arrive as they were given", () => {
  const logger = { level: 1, log() {} };
  const schema = z.object({
    at: z.date(),
    home: z.instanceof(URL),
    big: z.bigint(),
    id: z.union([z.number(), z.string()]),
    empty: z.string(),
    nothing: z.string().nullable().default("x"),
    hosts: z.array(z.string()).default(["a", "b"]),
    none: z.array(z.string()).default(["a"]),
    cache: z.object({ ttl: z.int().default(1) }).optional(),
    logger: z.custom(),
  });
  const values = {
    ...{ at: new Date(5), home: new URL("https://a.example"), big: 2n ** 70n, id: "80", empty: "", nothing: null },
    ...{ hosts: ["c"], none: [], cache: {}, logger },
  };
  expect(defineSettings(schema, { arrays: "merge" }).forTest(values).current).toEqual({ ...values, cache: { ttl: 1 } });
});

test("config.set changes them, so that a test can drive listeners", () => {
  const settings = defineSettings(Schema).forTest({ smtp: { host: "first" } });
  const listener = vi.fn();
  settings.onChange((all) => all.smtp.host, listener);
  settings.config.set("smtp:host", "second");
  expect(listener.mock.calls).toEqual([["second", "first"]]);
});
