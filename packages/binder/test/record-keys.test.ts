import { bind, bindInto } from "@confstack/binder";
import { expect, test } from "vitest";
import * as z from "zod";
import { configOf, failureOf, problemsOf, sectionOf } from "./helpers.js";

const recordOf = (value) => z.record(z.string(), value);
const Limits = recordOf(z.strictObject({ limit: z.int().default(100) }));

test.each([
  [Limits, { "https://a.example": { limit: 5 }, "https://b.example/x": { limit: 6 } }],
  [Limits, { "https://a.example": { limit: 5 }, "https://a.example:8443": { limit: 6 } }],
  [Limits, { "http://[::1]:80": { limit: 5 }, "db.internal:5432": { limit: 6 } }],
  [Limits, { urn: { limit: 1 }, "urn:shop:orders": { limit: 2 } }],
  [recordOf(z.boolean()), { user: true, "user:read": false, "https://a.example": true }],
  [recordOf(z.array(z.string())), { "https://a.example": ["GET"], "a:8080": ["PUT"], "role:admin": ["*"] }],
  [recordOf(z.union([z.boolean(), z.object({ limit: z.int() })])), { "a:b": true, "c:d": { limit: 1 } }],
  [recordOf(recordOf(z.int())), { "https://a.example": { x: 1 }, "urn:a": { x: 2 } }],
  [z.unknown(), { "https://a.example:8443": { x: "1" } }],
])("a key with colons comes whole (%#)", (schema, data) => {
  expect(bind(sectionOf(data), schema)).toEqual(data);
  expect(bind(sectionOf(JSON.stringify([data])), z.array(schema))).toEqual([data]);
});

test("an empty entry gets its defaults, and a map takes such keys too", () => {
  expect(bind(sectionOf({ "https://a.example": {} }), Limits)).toEqual({ "https://a.example": { limit: 100 } });
  expect(bindInto(sectionOf({ "user:read": 2 }), new Map([["x", 1]])).get("user:read")).toBe(2);
});

test("a flat key still nests, and overrides an entry whose key is a URL", () => {
  expect(bind(configOf({ "V:acme:limit": 5 }).getSection("V"), Limits)).toEqual({ acme: { limit: 5 } });
  expect(bind(sectionOf({ "acme:limit": 5 }), Limits)).toEqual({ acme: { limit: 5 } });
  const config = configOf(
    { V: { "https://a.example": { limit: 5 } } },
    { "V:https://a.example:LIMIT": 6, "V:wss://b:81:limit": 7 },
  );
  expect(bind(config.getSection("V"), Limits)).toEqual({
    "https://a.example": { limit: 6 },
    "wss://b:81": { limit: 7 },
  });
});

test("real nesting is never taken for a key", () => {
  const Loose = recordOf(z.object({ limit: z.int().default(100) }));
  expect(bind(sectionOf({ acme: { old: { limit: 1 }, "//note": "x" } }), Loose)).toEqual({ acme: { limit: 100 } });
  expect(bind(configOf({ "V:acme:old:limit": 1 }).getSection("V"), Loose)).toEqual({ acme: { limit: 100 } });
  expect(problemsOf(() => bind(sectionOf({ a: { b: 1 } }), recordOf(z.int())))).toEqual([
    "V:a: expected an integer, got a section",
  ]);
});

test("an error names the whole key and its source", () => {
  expect(failureOf(() => bind(sectionOf({ "https://a.example": { limit: "x" } }), Limits)).message).toBe(
    'V:https://a.example:limit: expected an integer, got "x" (layer0)',
  );
});
