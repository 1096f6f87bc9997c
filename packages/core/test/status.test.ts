import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { ConfigurationError } from "@confstack/core";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { changing, configOf, fixed, record } from "./sources.js";

test("status and the diagnostics channel follow publishes, rejections and failures", () => {
  const messages = [];
  const listener = (message) => messages.push(message);
  subscribe("confstack", listener);
  onTestFinished(() => unsubscribe("confstack", listener));
  const source = changing({ A: "canary" });
  const config = configOf(source);
  record(config);
  config.addValidator((candidate) => candidate.get("A") !== "bad");
  expect(config.status()).toEqual({
    generation: 1,
    publishedAt: expect.any(Date),
    sources: [{ name: "changing", state: "ok", loadedAt: expect.any(Date) }],
  });
  expect(JSON.stringify(config.status())).not.toContain("canary");

  source.update({ A: "bad" });
  config.set("B", "1");
  expect(config.status()).toMatchObject({ generation: 2, rejected: { code: "VALIDATION_FAILED" } });
  source.update({ A: "canary" });
  expect(config.status()).toMatchObject({ generation: 2, rejected: undefined });
  source.update(new Error("down"));
  expect(config.status()).toMatchObject({
    rejected: undefined,
    sources: [{ state: "failing", error: { code: "LOAD_FAILED" } }],
  });
  source.update(new ConfigurationError("PARSE_ERROR", "a typo"));
  expect(config.status().rejected.message).toBe("a typo");
  source.update({ A: "good" });
  expect(config.status()).toMatchObject({
    generation: 3,
    rejected: undefined,
    sources: [{ state: "ok", error: undefined }],
  });

  expect(messages.every((message) => message.config === config)).toBe(true);
  expect(messages.map(({ type, generation }) => `${type} ${generation}`).join(", ")).toBe(
    "publish 1, reject 1, publish 2, failure 2, failure 2, publish 3",
  );
});

test("a provider's own status is passed on", () => {
  const status = { state: "cached", loadedAt: new Date(0), error: new Error("down") };
  expect(configOf(fixed({}, { getStatus: () => status })).status().sources).toEqual([{ name: "fixed", ...status }]);
});

describe("onAccepted", () => {
  const turn = () => new Promise((resolve) => setTimeout(resolve, 1));

  test("gets only data that was published, and the root's masks", async () => {
    const onAccepted = vi.fn();
    const [first, last] = [{ Password: "1", A: "1" }, { A: "2" }];
    const source = changing(first, { onAccepted });
    const config = configOf(source);
    record(config);
    config.addValidator((candidate) => candidate.get("A") !== "bad");
    await turn();
    source.update({ A: "bad" });
    source.update(last);
    config.set("B", "1");
    expect(onAccepted.mock.calls.map(([data]) => data)).toEqual([first, last]);
    expect(["Password", "A"].map(onAccepted.mock.calls[0][1])).toEqual([true, false]);
  });

  test("is spared first data that a validator refuses, and is not lost to an early dispose", async () => {
    const [refused, kept] = [vi.fn(), vi.fn()];
    const config = configOf(fixed({}, { onAccepted: refused }));
    expect(() => config.addValidator(() => false)).toThrow();
    configOf(fixed({}, { onAccepted: kept })).dispose();
    await turn();
    expect([refused.mock.calls.length, kept.mock.calls.length]).toEqual([0, 1]);
  });
});
