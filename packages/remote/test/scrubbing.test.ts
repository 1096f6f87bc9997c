import { inspect } from "node:util";
import { ConfigurationError } from "@confstack/core";
import { expect, test } from "vitest";
import { failureOf } from "./helpers.js";

const shown = async (error, store = {}) =>
  inspect(await failureOf({ read: () => Promise.reject(error), ...store }, { retries: 0 }), { depth: 20 });

test.each([
  ["a token", "canary/1", "bad token canary/1"],
  ["a token in a URL", "canary/1", "GET /x/canary%2F1"],
  ["a URL's password, decoded", "db://me:canary%401@host", "wrong: canary@1"],
  ["a connection string's secret", "Endpoint=x;Secret=canary==", "sent canary=="],
  ["a quoted password", 'Server=x;Password="a;canary"', "sent a;canary"],
  ["a password nobody declared", undefined, "at db://me:ca@canary@host and Pwd=canary;"],
  ["a bearer token nobody declared", undefined, "Bearer canary0123456789abcdef"],
])("%s is masked in the name, message and causes", async (_, credential, text) => {
  const inner = new AggregateError([new Error(text)], "", { cause: text });
  for (const error of [new Error(text, { cause: inner }), new ConfigurationError("X", text, { cause: inner }), text]) {
    const output = await shown(error, { name: text, credentials: [credential] });
    expect(output).toContain("***");
    expect(output).not.toContain("canary");
  }
});

test("a cause keeps its codes and loses its request, even when it is its own cause", async () => {
  const error = Object.assign(new Error("no\nforged"), { statusCode: 500, request: { headers: { key: "canary" } } });
  const output = await shown(Object.assign(error, { cause: error }));
  expect(output).toContain("statusCode: 500");
  expect(output).not.toMatch(/canary|\nforged/);
});

test("a message line that looks like a stack frame is masked with the rest", async () => {
  const secret = "first\n    at canary";
  expect(await shown(new Error(secret), { credentials: [secret] })).not.toContain("canary");
});
