import { ConfigurationBuilder, ConfigurationError } from "@confstack/core";
import { addRemote } from "@confstack/remote";
import { disposeAfter, valueBecomes } from "@confstack/testing";
import { expect, test, vi } from "vitest";
import { builderFor, failureOf, never, open, useFakeClock } from "./helpers.js";

const down = () => Promise.reject(Object.assign(new Error("down"), { code: "ECONNREFUSED" }));
const good = async () => ({ data: { A: "1" } });

test("an outage at start fails the build with its cause, after the retries", async () => {
  const read = vi.fn(down);
  expect(await failureOf({ read }, { retries: 2 })).toMatchObject({
    code: "STORE_UNAVAILABLE",
    message: "Could not read store: down.",
    source: "store",
    cause: { code: "ECONNREFUSED" },
  });
  expect(read).toHaveBeenCalledTimes(3);
});

test("a refusal is not retried, and names the remedy", async () => {
  const read = vi.fn(down);
  const error = await failureOf({ read, classify: () => ({ retry: false, remedy: "Ask nicely." }) });
  expect(error).toMatchObject({ code: "STORE_REFUSED", message: "Could not read store: down. Ask nicely." });
  expect(read).toHaveBeenCalledOnce();
});

test("bad data fails even an optional store, with its own code", async () => {
  const read = vi.fn(() => Promise.reject(new ConfigurationError("PARSE_ERROR", "bad", { key: "A" })));
  expect(await failureOf({ read }, { optional: true })).toMatchObject({ code: "PARSE_ERROR", key: "A" });
  expect(read).toHaveBeenCalledOnce();
});

test("an optional store starts empty, says why, fills in and then rests", async () => {
  useFakeClock();
  const read = vi.fn(down);
  const { config, errors } = await open({ read }, { optional: true, retries: 0 });
  await vi.advanceTimersByTimeAsync(100);
  expect([config.toObject(), errors.map(({ code }) => code)]).toEqual([{}, ["STORE_UNAVAILABLE"]]);
  read.mockImplementation(good).mockClear();
  await vi.advanceTimersByTimeAsync(600_000);
  expect(config.get("A")).toBe("1");
  expect(read).toHaveBeenCalledOnce();
});

test("a call that never answers is aborted and abandoned", async () => {
  const read = vi.fn(never);
  expect((await failureOf({ read }, { timeout: 5, retries: 1 })).message).toContain("no answer within 5 ms");
  expect(read.mock.calls.map(([{ signal }]) => signal.aborted)).toEqual([true, true]);
});

test("cancelling the build aborts the call and closes the store", async () => {
  const controller = new AbortController();
  const read = vi.fn(() => {
    controller.abort(new Error("enough"));
    return never();
  });
  const dispose = vi.fn();
  await expect(builderFor({ read, dispose }).buildAsync({ signal: controller.signal })).rejects.toThrow("enough");
  expect(read.mock.calls.map(([{ signal }]) => signal.aborted)).toEqual([true]);
  expect(dispose).toHaveBeenCalledOnce();
});

test("waits double up to the cap, with jitter", async () => {
  useFakeClock();
  const times = [];
  const read = () => times.push(performance.now()) && down();
  const failure = failureOf({ read }, { retries: 12, retryDelay: 1000, maxRetryDelay: 4000 });
  await vi.advanceTimersByTimeAsync(60_000);
  await failure;
  const shares = times.slice(1).map((time, at) => (time - times[at]) / Math.min(1000 * 2 ** at, 4000));
  expect(shares).toHaveLength(12);
  expect(shares.filter((share) => share < 0.499 || share > 1)).toEqual([]);
  expect(new Set(shares).size).toBeGreaterThan(6);
});

test("a delay that the server asks for holds back retries, polls and cues", async () => {
  useFakeClock();
  const read = vi.fn(good).mockImplementationOnce(down);
  let cue = () => {};
  const watch = ({ ready, changed }) => {
    cue = changed;
    ready();
    return never();
  };
  const opening = open({ read, watch, classify: () => ({ retryAfter: 9000 }) }, { maxRetryDelay: 10_000 });
  await vi.advanceTimersByTimeAsync(8999);
  expect(read).toHaveBeenCalledTimes(1);
  await vi.advanceTimersByTimeAsync(10);
  await opening;

  read.mockClear().mockImplementationOnce(down);
  for (const wait of [10, 8900]) {
    cue();
    await vi.advanceTimersByTimeAsync(wait);
    expect(read).toHaveBeenCalledTimes(1);
  }
  await vi.advanceTimersByTimeAsync(200);
  expect(read).toHaveBeenCalledTimes(2);
});

test("a build does not sit out a delay above maxRetryDelay", async () => {
  const read = vi.fn(down);
  await failureOf({ read, classify: () => ({ retryAfter: 60_000 }) });
  expect(read).toHaveBeenCalledOnce();
});

test("each outage is reported once, however many polls fail", async () => {
  const read = vi.fn(good);
  const { config, errors } = await open({ read }, { pollInterval: 1 });
  for (const outage of [1, 2]) {
    read.mockClear().mockImplementation(down);
    await vi.waitUntil(() => read.mock.calls.length > 3, 20_000);
    expect(errors).toHaveLength(outage);
    read.mockImplementation(async () => ({ data: { Outage: outage } }));
    await valueBecomes(config, "Outage", `${outage}`);
  }
});

test("requests have their own timeouts, and the read has none while they run", async () => {
  useFakeClock();
  const slow = vi.fn(() => new Promise((resolve) => setTimeout(resolve, 80))).mockImplementationOnce(never);
  async function read({ request }) {
    for (let count = 0; count < 5; count++) await request(slow);
    return good();
  }
  const opening = open({ read }, { timeout: 100 });
  await vi.advanceTimersByTimeAsync(1000);
  expect((await opening).config.get("A")).toBe("1");
  expect(slow).toHaveBeenCalledTimes(6);
});

test("a failed request is not retried twice over, and stops its siblings", async () => {
  const [failing, sibling] = [vi.fn(down), vi.fn(never)];
  await failureOf({ read: ({ request }) => Promise.all([request(failing), request(sibling)]) }, { retries: 2 });
  expect(failing).toHaveBeenCalledTimes(3);
  expect(sibling.mock.calls.map(([signal]) => signal.aborted)).toEqual([true]);
});

test.each([{ timeout: 0 }, { pollInterval: "30" }, { pollInterval: 2 ** 31 }, { retries: -1 }, { optional: "false" }])(
  "refuses %o",
  async (options) => {
    const error = await failureOf({ read: good }, options);
    expect(error).toMatchObject({
      code: "INVALID_ARGUMENT",
      message: expect.stringContaining(Object.keys(options)[0]),
    });
  },
);

test("options can come from earlier layers, or leave the store out", async () => {
  const builder = new ConfigurationBuilder().add({ build: () => ({ name: "first", load: () => ({ Url: "x" }) }) });
  const create = ({ url }) => ({ name: url, read: good });
  addRemote(builder, (earlier) => ({ url: earlier.get("url") }), create);
  addRemote(builder, () => undefined, create);
  expect(disposeAfter(await builder.buildAsync()).providers.map(({ name }) => name)).toEqual(["first", "x"]);
});

test("a store hears of each timeout, and of no other failure", async () => {
  const onTimeout = vi.fn(() => Promise.reject(new Error("ignored")));
  const read = vi.fn(({ request }) => request(never)).mockImplementationOnce(down);
  const error = await failureOf({ read, onTimeout }, { timeout: 10, retries: 1 });
  expect([error.cause.code, onTimeout.mock.calls.length]).toEqual(["ETIMEDOUT", 2]);
  const store = { read: good, watch: never, onTimeout: vi.fn() };
  await open(store, { timeout: 10 });
  expect(store.onTimeout).toHaveBeenCalled();
});
