import { addConsul } from "@confstack/consul";
import { ConfigurationBuilder } from "@confstack/core";
import { valueBecomes } from "@confstack/testing";
import { everythingIn, openerFor, testLastGood } from "@confstack/testing/store-suite";
import { expect, test } from "vitest";
import { createKv, hangUp, reply, startAgent } from "./fake-consul.js";
import { failureOf, open, until } from "./helpers.js";

const shop = (more) => Object.assign(createKv({ "shop/a": "1", "shop/b": "2" }), more);

test("a token function is asked before each read, and no token that it gave is shown", async () => {
  const kv = shop({ tokens: new Map([["canary1", ["shop/"]]]) });
  const agent = await startAgent(kv);
  let token = "canary1\n";
  const { config, errors } = await open({ urls: agent.url, token: async () => token, reloadOnChange: true });
  kv.tokens = new Map([["canary2", ["shop/"]]]);
  kv.put("shop/a", "new");
  await until(() => errors.length);
  token = "canary2";
  await valueBecomes(config, "a", "new");
  agent.fault = reply(500, "canary1 and canary2");
  await config.reloadAsync();
  expect(errors.map(({ code }) => code).slice(0, 2)).toEqual(["STORE_REFUSED", "STORE_UNAVAILABLE"]);
  expect(everythingIn(errors)).not.toContain("canary");
  expect((await failureOf({ urls: agent.url, token: () => "a\r\nb" })).code).toBe("INVALID_ARGUMENT");
});

test("with stale, a start needs no leader", async () => {
  const { url } = await startAgent(shop({ hasLeader: false }));
  expect((await failureOf({ urls: url })).message).toContain("No cluster leader");
  expect((await open({ urls: url, stale: true })).config.get("a")).toBe("1");
});

test("keys that ACLs hide are reported, once", async () => {
  const { url } = await startAgent(shop({ tokens: new Map([["t", ["shop/a"]]]) }));
  const { config, errors } = await open({ urls: url, token: "t" });
  await until(() => errors.length);
  await config.reloadAsync();
  expect([config.toObject(), errors.map(({ message }) => /ACLs hide some/.test(message))]).toEqual([
    { a: "1" },
    [true],
  ]);
});

test('with whenEmpty: "fail", an emptied prefix keeps its last good data', async () => {
  const { url, kv } = await startAgent(shop());
  const { config, errors } = await open({ urls: url, reloadOnChange: true, whenEmpty: "fail" });
  kv.values.clear();
  kv.put("other", "1");
  await until(() => errors.length);
  expect([errors[0].code, config.get("a")]).toEqual(["STORE_EMPTY", "1"]);
  kv.put("shop/a", "back");
  await valueBecomes(config, "a", "back");
});

testLastGood({
  open: openerFor(ConfigurationBuilder, addConsul),
  async start() {
    const agent = await startAgent(createKv({ "shop/Name": "first" }));
    return {
      options: { urls: agent.url, prefix: "shop", token: "canary" },
      setFault: (fault) => Object.assign(agent, { fault: fault && hangUp }),
      setName: (value) => agent.kv.put("shop/Name", value),
    };
  },
});
