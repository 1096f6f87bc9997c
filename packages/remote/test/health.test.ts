import { ConfigurationError } from "@confstack/core";
import { everythingIn, failureOf as rejectionOf } from "@confstack/testing/store-suite";
import { describe, expect, test, vi } from "vitest";
import { failureOf, never, open, useFakeClock } from "./helpers.js";

const tick = (time) => vi.advanceTimersByTimeAsync(time);
const good = async () => ({ data: { A: "1" } });
const down = () => Promise.reject(new Error("down"));
const statusOf = (config) => config.status().sources[0];
const DEFAULT_DELAYS = { retryDelay: undefined, maxRetryDelay: undefined };

describe("after a failure", () => {
  test.each([
    ["a refusal", new Error("no"), () => ({ retry: false })],
    ["bad data", new ConfigurationError("PARSE_ERROR", "bad"), undefined],
  ])("%s is asked about no more often than pollInterval", async (_, error, classify) => {
    useFakeClock();
    const read = vi.fn(good);
    const { config } = await open({ read, classify }, { pollInterval: 100_000, ...DEFAULT_DELAYS });
    read.mockClear().mockRejectedValue(error);
    await tick(1_000_000);
    expect(read.mock.calls.length).toBeLessThanOrEqual(10);
    read.mockResolvedValue({ data: { A: "2" } });
    await tick(111_000);
    expect(config.get("A")).toBe("2");
  });

  test("so is a refusal that an optional store meets at start", async () => {
    useFakeClock();
    const read = vi.fn(down);
    await open({ read, classify: () => ({ retry: false }) }, { optional: true, pollInterval: 100_000 });
    await tick(99_000);
    expect(read).toHaveBeenCalledOnce();
  });

  test("a store is polled while its subscription is down, and only then", async () => {
    useFakeClock();
    const [read, watch] = [vi.fn(good), vi.fn(down)];
    const { config } = await open({ read, watch }, DEFAULT_DELAYS);
    read.mockResolvedValue({ data: { A: "2" } });
    await tick(34_000);
    expect([config.get("A"), statusOf(config).state]).toEqual(["2", "ok"]);
    watch.mockImplementation(({ ready }) => ready() ?? never());
    await tick(31_000);
    read.mockClear();
    await tick(600_000);
    expect(read).not.toHaveBeenCalled();
  });
});

describe("the status", () => {
  test("loadedAt moves with each check, and stays at the last good one through an outage", async () => {
    useFakeClock();
    const read = vi.fn(async ({ previous }) => previous ?? good());
    const { config } = await open({ read, credentials: ["canary"] }, { pollInterval: 1000, ...DEFAULT_DELAYS });
    await tick(60_000);
    const { loadedAt } = statusOf(config);
    expect(Date.now() - loadedAt).toBeLessThan(1101);
    read.mockRejectedValue(new Error("token canary is down"));
    await tick(60_000);
    expect(statusOf(config)).toMatchObject({ state: "failing", loadedAt, error: { code: "STORE_UNAVAILABLE" } });
    expect(everythingIn(config.status())).not.toContain("canary");
    read.mockImplementation(good);
    await tick(30_000);
    expect(statusOf(config)).toMatchObject({ state: "ok", error: undefined });
  });

  test("a lost subscription is failing before any poll", async () => {
    useFakeClock();
    const watch = vi.fn(down).mockImplementationOnce(({ ready }) => {
      ready();
      return new Promise((_, reject) => setTimeout(reject, 100, new Error("reset")));
    });
    const { config } = await open({ read: good, watch }, { pollInterval: 60_000 });
    await tick(200);
    expect(statusOf(config)).toMatchObject({ state: "failing", error: { message: "Could not watch store: reset." } });
  });

  test("a read that failed in part is published, reported and failing", async () => {
    useFakeClock();
    const read = vi.fn(good);
    const { config, errors } = await open({ read }, { pollInterval: 100 });
    read.mockImplementation(async () => ({ data: { A: "2" }, failure: new Error("half") }));
    await tick(1000);
    expect([config.get("A"), statusOf(config).state, errors.length]).toEqual(["2", "failing", 1]);
    expect(await config.reloadAsync()).toBe(false);
  });
});

describe("a selection with no keys", () => {
  test.each([[{}], [new Map()], [new Map([["A", undefined]])]])("is reported once each time: %o", async (empty) => {
    useFakeClock();
    const read = vi.fn(async ({ previous }) => previous ?? { data: empty });
    const { config, errors } = await open({ read, emptyRemedy: "Check the shelf." }, { pollInterval: 10 });
    for (const data of [{ A: "1" }, empty]) {
      await tick(100);
      read.mockResolvedValue({ data });
    }
    await tick(100);
    expect(config.get("A")).toBeUndefined();
    const expected = { code: "STORE_EMPTY", source: "store", message: expect.stringContaining("Check the shelf.") };
    expect(errors).toMatchObject([expected, expected]);
  });

  test('with "fail", fails the build or keeps the last good data', async () => {
    const nothing = async () => ({ data: {} });
    expect((await failureOf({ read: nothing }, { whenEmpty: "fail" })).code).toBe("STORE_EMPTY");
    const { config } = await open({ read: vi.fn(nothing).mockImplementationOnce(good) }, { whenEmpty: "fail" });
    expect([await config.reloadAsync(), config.get("A"), statusOf(config).state]).toEqual([false, "1", "failing"]);
  });

  test('with "allow", is not mentioned, and any other word is refused', async () => {
    const { config, errors } = await open(
      { read: vi.fn(async () => ({ data: {} })).mockImplementationOnce(good) },
      { whenEmpty: "allow" },
    );
    expect([await config.reloadAsync(), config.toObject(), errors]).toEqual([true, {}, []]);
    expect((await failureOf({ read: good }, { whenEmpty: "error" })).code).toBe("INVALID_ARGUMENT");
  });
});

describe("saving", () => {
  test("is offered only by a store that can write", async () => {
    expect((await open({ read: good })).config.providers[0].save).toBeUndefined();
  });

  test("a write gets the newest read as its basis, and is tried again only after a conflict", async () => {
    const data = { A: "1" };
    const read = async ({ previous }) => ({ data, state: (previous?.state ?? 0) + 1 });
    const write = vi.fn().mockResolvedValueOnce("conflict").mockRejectedValue(new Error("lost 'canary'"));
    const { config } = await open({ read, write });
    const error = await rejectionOf(config.save({ A: "canary" }));
    expect(write.mock.calls.map(([changes, { basis }]) => [changes.get("A"), basis.state])).toEqual([
      ["canary", 2],
      ["canary", 3],
    ]);
    expect(error).toMatchObject({ code: "STORE_UNAVAILABLE", message: expect.stringContaining("reload to see") });
    expect(everythingIn(error)).not.toContain("canary");
  });

  test("does not wait for a long poll, and reads its own write", async () => {
    let data = { A: "1" };
    const read = ({ background }) => (background ? never() : { data, pollAfter: 0 });
    async function write(changes) {
      data = Object.fromEntries(changes);
    }
    const { config } = await open({ read, write, longPoll: 600_000 });
    await config.save({ A: "2" });
    expect(config.get("A")).toBe("2");
  });
});
