import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { valueBecomes } from "@confstack/testing";
import { expect, test } from "vitest";
import { createKv, reply, startAgent } from "./fake-consul.js";
import { open, until } from "./helpers.js";

async function follow(options = {}, index = 10n) {
  const agent = await startAgent(Object.assign(createKv({ "shop/a": "1" }), { index }));
  const reader = await open({ urls: agent.url, reloadOnChange: true, ...options });
  const blocked = () => until(() => agent.kv.waiting.size === 1);
  await blocked();
  return { ...reader, agent, kv: agent.kv, blocked, indexes: () => agent.requests.map((request) => request.index) };
}

test("blocks on the header's index, past 2^53 too, with one request for each change", async () => {
  const { config, kv, blocked, indexes, agent } = await follow({}, 9007199254740993n);
  kv.put("shop/a", "2");
  await valueBecomes(config, "a", "2");
  await blocked();
  expect(indexes()).toEqual([undefined, "9007199254740993", "9007199254740994"]);
  expect(agent.requests[1].wait).toBe("50000ms");
});

test("starts again from 0 when the index goes back", async () => {
  const { config, kv, blocked, indexes } = await follow();
  kv.index = 3n;
  kv.put("shop/a", "restored");
  await valueBecomes(config, "a", "restored");
  await blocked();
  expect(indexes()).toEqual([undefined, "10", undefined, "4"]);
});

test("never goes on with an index of 0", async () => {
  expect((await follow({}, 0n)).indexes()).toEqual([undefined, "1"]);
});

test("a wait that runs out is no change and no error", async () => {
  const { config, errors, agent } = await follow({ wait: 30 });
  const token = config.providers[0].getReloadToken();
  await until(() => agent.requests.length > 4);
  expect([token.hasChanged, errors]).toEqual([false, []]);
});

test("under churn, a burst of two is followed by one query per interval", async () => {
  const agent = await startAgent();
  agent.fault = (response) => reply(404, "", { "X-Consul-Index": `${++agent.kv.index}` })(response);
  const started = performance.now();
  await open({ urls: agent.url, optional: true, reloadOnChange: true, minInterval: 100 });
  await until(() => agent.requests.length >= 6);
  expect(agent.requests[5].at - started).toBeGreaterThan(290);
});

test("the burst is not delayed", async () => {
  const { kv, config, blocked } = await follow({ minInterval: 3_600_000 });
  kv.put("shop/a", "2");
  await blocked();
  kv.put("shop/a", "3");
  await valueBecomes(config, "a", "3");
});

test("a broken value is waited on, not fetched over and over", async () => {
  const { config, errors, kv, blocked, indexes } = await follow();
  kv.put("shop/a", '{"');
  await blocked();
  expect([indexes(), errors.length, config.get("a")]).toEqual([[undefined, "10", "11"], 1, "1"]);
});

test("reloadAsync asks at once, and disposal ends the blocking query", async () => {
  const { config, errors, kv, agent } = await follow();
  kv.values.set("shop/a", "unannounced");
  expect([await config.reloadAsync(), config.get("a"), errors]).toEqual([true, "unannounced", []]);
  await until(() => agent.requests.length === 4);
  await config.dispose();
  await until(() => kv.waiting.size === 0);
});

test("the process waits for a slow start, and exits during a blocking query", async () => {
  const agent = await startAgent(createKv({ "shop/a": "1" }));
  agent.fault = (response) => {
    agent.fault = undefined;
    setTimeout(reply(503), 100, response);
  };
  const script = `
    import { ConfigurationBuilder } from "@confstack/core";
    import { addConsul } from "@confstack/consul";
    const options = { urls: process.argv[1], prefix: "shop", reloadOnChange: true };
    const config = await addConsul(new ConfigurationBuilder(), options).buildAsync();
    console.log(config.get("a"));
    process.stdin.resume();`;
  const where = { cwd: import.meta.dirname, timeout: 25_000 };
  const running = promisify(execFile)(process.execPath, ["--input-type=module", "-e", script, agent.url], where);
  await until(() => agent.kv.waiting.size === 1);
  running.child.stdin.end();
  expect((await running).stdout).toBe("1\n");
});
