import { inspect } from "node:util";
import { addConsul } from "@confstack/consul";
import { ConfigurationBuilder } from "@confstack/core";
import { addInMemoryCollection } from "@confstack/memory";
import { disposeAfter, valueBecomes } from "@confstack/testing";
import { expect, test } from "vitest";
import { createKv, hangUp, reply, stall, startAgent } from "./fake-consul.js";
import { failureOf, open, until } from "./helpers.js";

const shop = () => createKv({ "shop/a": "1" });
const INDEX = { "X-Consul-Index": "11" };

test("sends the token as a header and the datacenter, from earlier layers, below the URL's path", async () => {
  const agent = await startAgent(shop());
  const builder = addInMemoryCollection(new ConfigurationBuilder(), { Url: `${agent.url}/proxy/`, Token: "canary\n" });
  addConsul(builder, (earlier) => ({
    urls: earlier.get("Url"),
    token: earlier.get("Token"),
    prefix: "shop",
    datacenter: "eu&1",
  }));
  expect(disposeAfter(await builder.buildAsync()).explain("a").provider).toBe("Consul shop/ in eu&1");
  expect(agent.requests).toMatchObject([
    { path: "/proxy/v1/kv/shop/", dc: "eu&1", headers: { "x-consul-token": "canary" } },
  ]);
});

test("a refused token is not retried, and not shown even if the server repeats it", async () => {
  const agent = Object.assign(await startAgent(), { fault: reply(403, "token canary1 or canary2: ACL not found") });
  const error = await failureOf({ urls: agent.url.replace("//", "//me:canary2@"), token: "canary1" });
  expect(error).toMatchObject({ code: "STORE_REFUSED", cause: { statusCode: 403 } });
  expect(error.message).toMatch(/ACL not found.*key:read/);
  expect(inspect(error, { depth: 9 })).not.toContain("canary");
  expect(agent.requests).toHaveLength(1);
});

test("the token does not follow a redirect", async () => {
  const other = await startAgent(shop());
  const agent = Object.assign(await startAgent(), {
    fault: reply(307, "", { location: `${other.url}/v1/kv/shop/?recurse` }),
  });
  expect((await failureOf({ urls: agent.url, token: "canary" })).message).toContain("Redirects are not followed");
  expect(other.requests).toEqual([]);
});

test.each([
  ["no leader", reply(500, "No cluster leader")],
  ["throttling", reply(429)],
  ["a revoked token", reply(403)],
  ["rights that hide every key", reply(404, "", { ...INDEX, "X-Consul-Results-Filtered-By-ACLs": "true" })],
  ["a proxy's 404", reply(404)],
  ["a page that is not JSON", reply(200, "<html>", INDEX)],
  ["JSON of another shape", reply(200, "[null]", INDEX)],
  ["a dropped connection", hangUp],
  ["half an answer", (response) => response.writeHead(200, INDEX).write("[", () => response.destroy())],
])("keeps its data through %s, reports it and recovers", async (_, fault) => {
  const agent = await startAgent(shop());
  const { config, errors } = await open({ urls: agent.url, reloadOnChange: true });
  agent.fault = fault;
  agent.kv.put("shop/a", "2");
  await until(() => errors.length);
  expect([errors[0].code, config.get("a")]).toEqual([expect.stringMatching(/^STORE_/), "1"]);
  agent.fault = undefined;
  await valueBecomes(config, "a", "2");
});

test("a token function is asked before each read, and no token that it gave is shown", async () => {
  const agent = await startAgent(shop());
  const tokens = ["canary2", "canary1\n"];
  const { config, errors } = await open({ urls: agent.url, token: async () => tokens.pop(), retries: 0 });
  agent.fault = reply(500, "canary1 and canary2");
  await config.reloadAsync();
  expect(agent.requests.map(({ headers }) => headers["x-consul-token"])).toEqual(["canary1", "canary2"]);
  expect(inspect(errors, { depth: 9 })).toMatch(/^(?!.*canary).*HTTP 500/s);
  expect((await failureOf({ urls: agent.url, token: () => "a\r\nb" })).code).toBe("INVALID_ARGUMENT");
});

test("keys that a newer Consul says it has hidden are reported, once", async () => {
  const headers = { ...INDEX, "X-Consul-Results-Filtered-By-ACLs": "true" };
  const fault = reply(200, JSON.stringify([{ Key: "shop/a", Value: btoa("1") }]), headers);
  const { config, errors } = await open({ urls: Object.assign(await startAgent(), { fault }).url });
  await until(() => errors.length);
  await config.reloadAsync();
  expect([config.get("a"), errors]).toMatchObject(["1", [{ message: expect.stringContaining("ACLs hide some") }]]);
});

test("tls beside an http URL is reported", async () => {
  const { url } = await startAgent(shop());
  const { config, errors } = await open({ urls: url, tls: { servername: "consul.test" } });
  await until(() => errors.length);
  expect([config.get("a"), errors]).toMatchObject(["1", [{ message: expect.stringContaining("plain text") }]]);
});

test("fails over past broken and silent agents without a retry, and stays with the one that answers", async () => {
  const kv = shop();
  const agents = await Promise.all(
    [hangUp, stall, undefined].map(async (fault) => Object.assign(await startAgent(kv), { fault })),
  );
  const { config } = await open({ urls: agents.map(({ url }) => url), timeout: 3000, retries: 0 });
  await config.reloadAsync();
  expect([config.get("a"), ...agents.map(({ requests }) => requests.length)]).toEqual(["1", 1, 1, 2]);
});

test("fails over during a blocking query, to an agent whose index lags", async () => {
  const first = await startAgent(shop());
  const second = await startAgent(Object.assign(createKv({ "shop/a": "2" }), { index: 5n }));
  const { config, errors } = await open({ urls: [first.url, second.url], reloadOnChange: true });
  await until(() => first.kv.waiting.size);
  first.fault = hangUp;
  first.kv.wake();
  await valueBecomes(config, "a", "2");
  expect(errors).toEqual([]);
});

test("with every agent down, the error names each, and an optional source fills in later", async () => {
  const agents = [await startAgent(shop()), await startAgent(shop())];
  const urls = agents.map((agent) => Object.assign(agent, { fault: reply(503) }).url);
  expect((await failureOf({ urls })).message).toBe(
    `Could not read Consul shop/: ${urls[0]}: HTTP 503; ${urls[1]}: HTTP 503.`,
  );
  const { config } = await open({ urls, optional: true });
  agents[1].fault = undefined;
  await valueBecomes(config, "a", "1");
});

test("an answer past maxBytes is refused", async () => {
  expect((await failureOf({ urls: (await startAgent(shop())).url, maxBytes: 10 })).code).toBe("LIMIT_EXCEEDED");
});

test.each([
  { urls: [] },
  { urls: "consul.invalid:8500" },
  { urls: "http://consul.invalid/?token=canary" },
  { prefix: undefined },
  { prefix: "a/../b" },
  { token: "canary\r\nX: 1" },
  { wait: 600_001 },
  { parse: JSON.parse },
  { reloadOnChange: "false" },
])("refuses %j before connecting", async (options) => {
  const error = await failureOf({ urls: (await startAgent()).url, ...options });
  expect(error).toMatchObject({ code: "INVALID_ARGUMENT", message: expect.stringContaining(Object.keys(options)[0]) });
  expect(inspect(error)).not.toContain("canary");
});
