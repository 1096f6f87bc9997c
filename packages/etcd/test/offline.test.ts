// What needs no cluster: options, and answers that are not etcd's.
import { everythingIn, failureOf, LONG_TIMEOUT, QUICK, skipAheadWhen } from "@confstack/testing/store-suite";
import { expect, test } from "vitest";
import { open, serve } from "./helpers.js";

const valid = { urls: "http://127.0.0.1:1", prefix: "shop" };

test.each([
  [{ urls: [] }, "at least one member"],
  [{ urls: "127.0.0.1:2379" }, "urls[0] must be"],
  [{ urls: "http://127.0.0.1:1,http://127.0.0.1:2" }, "urls[0] must be one"],
  [{ urls: ["http://127.0.0.1:1", "http://root:canary@127.0.0.1:2"] }, "urls[1] holds a login"],
  [{ tls: { ca: "x" } }, "must be https://"],
  [{ prefix: undefined }, "either prefix or key"],
  [{ key: "shop.json" }, "either prefix or key"],
  [{ password: "canary" }, "both username and password"],
  [{ username: "shop" }, "both username and password"],
  [{ reloadOnChange: "false" }, "reloadOnChange must be"],
  [{ json: "true" }, "json must be"],
  [{ heartbeat: 0 }, "heartbeat must be"],
  [{ maxBytes: "1" }, "maxBytes must be"],
])("%j is refused", async (options, reason) => {
  const error = await failureOf(open({ ...valid, ...options }));
  expect(error).toMatchObject({ code: "INVALID_ARGUMENT", message: expect.stringContaining(reason) });
  expect(everythingIn(error)).not.toContain("canary");
});

test.each([
  [200, "{}", "STORE_UNAVAILABLE"],
  [200, "", "STORE_UNAVAILABLE"],
  [200, "null", "STORE_UNAVAILABLE"],
  [200, '{"header":{},"kvs":[{"value":"canary', "STORE_UNAVAILABLE"],
  [502, "<html>\ncanary\n</html>", "STORE_UNAVAILABLE"],
  [404, "Not Found\n", "STORE_REFUSED"],
])("HTTP %i with %j is never taken for an empty folder", async (status, body, code) => {
  const { url } = await serve((_, response) => response.writeHead(status).end(body));
  const error = await failureOf(open({ ...valid, ...QUICK, urls: url }));
  expect(error).toMatchObject({ code, message: expect.stringContaining("not from etcd's JSON gateway") });
  expect(everythingIn(error)).not.toContain("canary");
});

test("a redirect is not followed", async () => {
  let followed = 0;
  const elsewhere = await serve((_, response) => response.end(`${++followed}`));
  const { url } = await serve((_, response) => response.writeHead(307, { location: elsewhere.url }).end());
  expect((await failureOf(open({ ...valid, urls: url }))).code).toBe("STORE_REFUSED");
  expect(followed).toBe(0);
});

test("an outage names every member with its reason", async () => {
  const broken = await serve((request) => request.socket.destroy());
  let isAsked = false;
  const silent = await serve(() => (isAsked = true));
  skipAheadWhen(() => isAsked, LONG_TIMEOUT / 2);
  const error = await failureOf(open({ ...valid, urls: [silent.url, broken.url], timeout: LONG_TIMEOUT, retries: 0 }));
  expect(error.code).toBe("STORE_UNAVAILABLE");
  expect(error.message).toContain(`${silent.url}: no answer within ${LONG_TIMEOUT / 2} ms`);
  expect(error.message).toContain(`${broken.url}: socket hang up`);
});

test("an answer without end is cut off at maxBytes", async () => {
  const { url } = await serve((_, response) => response.write("x".repeat(2 ** 21)));
  expect((await failureOf(open({ ...valid, urls: url, maxBytes: 1000 }))).code).toBe("LIMIT_EXCEEDED");
});

test("reads share one connection, however the answer is laid out", async () => {
  const answer = { header: { revision: "1" }, kvs: [{ key: btoa("shop/a"), value: btoa("1"), mod_revision: "1" }] };
  const { url, server } = await serve((_, response) => response.end(`${JSON.stringify(answer, null, 2)}\n`));
  let connections = 0;
  server.on("connection", () => connections++);
  const config = await open({ ...valid, urls: url });
  await config.reloadAsync();
  expect([config.get("a"), connections]).toEqual(["1", 1]);
});
