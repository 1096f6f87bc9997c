import { nextError, valueBecomes } from "@confstack/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { createKv, reply, startAgent } from "./fake-consul.js";
import { open, until } from "./helpers.js";

const HOUR = 3_600_000;

/** Moves fake time on to the next timer, and gives how far that was. */
async function timeOfNextRead() {
  await new Promise(setImmediate);
  const before = performance.now();
  vi.advanceTimersToNextTimer();
  return performance.now() - before;
}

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

test("an index that goes back is confirmed by the leader", async () => {
  const { config, kv, blocked, indexes, agent } = await follow();
  kv.index = 3n;
  kv.put("shop/a", "restored");
  await valueBecomes(config, "a", "restored");
  await blocked();
  expect(indexes()).toEqual([undefined, "10", undefined, "4"]);
  expect(agent.requests[2]).toHaveProperty("consistent");
});

test("a server that lags does not take a reader back", async () => {
  const { config, errors, kv, blocked, agent } = await follow({ stale: true });
  const token = config.providers[0].getReloadToken();
  agent.fault = (response) => {
    agent.fault = undefined;
    reply(200, JSON.stringify([{ Key: "shop/a", Value: btoa("older") }]), { "X-Consul-Index": "9" })(response);
  };
  kv.wake();
  await blocked();
  expect([token.hasChanged, config.get("a"), errors]).toEqual([false, "1", []]);
});

test("never goes on with an index of 0", async () => {
  expect((await follow({}, 0n)).indexes()).toEqual([undefined, "1"]);
});

test("an answer with the same index is no change and no error, and the next request does not block", async () => {
  const { config, errors, kv, blocked, indexes } = await follow();
  const token = config.providers[0].getReloadToken();
  kv.wake();
  await blocked();
  expect([token.hasChanged, errors, indexes()]).toEqual([false, [], [undefined, "10", undefined, "10"]]);
});

test("under churn, a burst of two is followed by one query per interval", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  onTestFinished(() => vi.useRealTimers());
  const { config, kv, agent, blocked } = await follow({ minInterval: HOUR, timeout: 10 * HOUR });
  kv.put("shop/a", "2");
  await blocked();
  kv.put("shop/a", "3");
  await valueBecomes(config, "a", "3");
  expect(await timeOfNextRead()).toBeGreaterThan(0.9 * HOUR);
  await blocked();
  expect(agent.requests).toHaveLength(4);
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

test("waits as long as Retry-After says", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  onTestFinished(() => vi.useRealTimers());
  const { config, kv, agent } = await follow({ timeout: 10 * HOUR });
  agent.fault = reply(429, "", { "Retry-After": "3000" });
  kv.wake();
  await nextError(config);
  expect(await timeOfNextRead()).toBeGreaterThanOrEqual(3_000_000);
});
