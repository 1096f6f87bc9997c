import { expect, test, vi } from "vitest";
import { never, open, useFakeClock } from "./helpers.js";

const tick = (time = 1) => vi.advanceTimersByTimeAsync(time);
const answerAfter = (time, data) => () => new Promise((resolve) => setTimeout(resolve, time, { data }));

/** A store that counts its reads, and a subscription that the test can cue and drop. */
function pushingStore() {
  const store = {
    read: vi.fn(async () => ({ data: { Reads: store.read.mock.calls.length } })),
    watch: vi.fn(({ ready, changed }) => {
      ready();
      return new Promise((end, drop) => Object.assign(store, { changed, end, drop }));
    }),
  };
  return store;
}

test("a slow poll is never overlapped, by polls or by reloads, and reloads share a read", async () => {
  useFakeClock();
  const read = vi.fn(answerAfter(1000, { A: "poll" })).mockResolvedValueOnce({ data: {} });
  const { config } = await open({ read }, { pollInterval: 10 });
  await tick(500);
  read.mockImplementation(answerAfter(1000, { A: "reload" }));
  const reloads = Promise.all([config.reloadAsync(), config.reloadAsync()]);
  await tick(400);
  expect(read).toHaveBeenCalledTimes(2);
  await tick(1112);
  expect([await reloads, config.get("A")]).toEqual([[true, true], "reload"]);
  expect(read.mock.calls.slice(0, 3).map(([{ background }]) => background)).toEqual([false, true, false]);
});

test("what a poll found is published even if the reload behind it fails", async () => {
  useFakeClock();
  const store = pushingStore();
  const { config } = await open(store, { retries: 0, retryDelay: 9999, maxRetryDelay: 9999 });
  store.read.mockImplementationOnce(answerAfter(100, { A: "poll" })).mockRejectedValue(new Error("down"));
  store.changed();
  await tick();
  const reload = config.reloadAsync();
  await tick(200);
  expect([await reload, config.get("A")]).toEqual([false, "poll"]);
});

test("an unchanged answer keeps its state and wakes nobody", async () => {
  useFakeClock();
  const read = vi.fn(async ({ previous }) => ({ data: previous?.data ?? {}, state: (previous?.state ?? 0) + 1 }));
  const { config } = await open({ read }, { pollInterval: 100 });
  const token = config.providers[0].getReloadToken();
  await tick(340);
  expect(read.mock.calls.map(([{ previous }]) => previous?.state)).toEqual([undefined, 1, 2, 3]);
  expect(token.hasChanged).toBe(false);
});

test("a start and a cue each cost one read, and a burst during a read one more", async () => {
  useFakeClock();
  const store = pushingStore();
  const { config } = await open(store);
  await tick(1000);
  expect(config.get("Reads")).toBe("1");
  store.changed();
  await tick(1000);
  expect([config.get("Reads"), store.read.mock.calls.length]).toEqual(["2", 2]);
  store.read.mockImplementationOnce(answerAfter(100, {}));
  for (let count = 0; count < 20; count++) {
    store.changed();
    await tick();
  }
  await tick(1000);
  expect(config.get("Reads")).toBe("4");
});

test("a lost subscription is reported, reopened and caught up with; one that ends is not reported", async () => {
  useFakeClock();
  const store = pushingStore();
  const { config, errors } = await open(store);
  store.drop(new Error("reset"));
  await tick(100);
  store.end();
  await tick(100);
  expect(errors.map(({ message }) => message)).toEqual(["Could not watch store: reset."]);
  expect(config.get("Reads")).toBe("3");
  await config.dispose();
  expect(store.watch.mock.lastCall[0].signal.aborted).toBe(true);
  expect(vi.getTimerCount()).toBe(0);
});

test("a subscription that never becomes ready times out, and the build goes on", async () => {
  const { config, errors } = await open({ ...pushingStore(), watch: never }, { timeout: 20 });
  expect(config.get("Reads")).toBe("1");
  await vi.waitUntil(() => errors.length, 20_000);
  expect(errors[0].message).toContain("Could not watch store: no answer within 20 ms");
});

test("a store that cannot push is polled", async () => {
  useFakeClock();
  const watch = vi.fn(async () => "unsupported");
  const { config, errors } = await open({ ...pushingStore(), watch });
  await tick(34_000);
  expect([config.get("Reads"), watch.mock.calls.length, errors]).toEqual(["2", 1, []]);
});

test("a long poll outlasts the timeout, and gives way to a reload", async () => {
  useFakeClock();
  let value = "old";
  const read = vi.fn(({ background }) => (background ? never() : { data: { A: value }, pollAfter: 0 }));
  const { config, errors } = await open({ read, longPoll: 5000 }, { timeout: 100 });
  await tick(5000);
  value = "new";
  expect([await config.reloadAsync(), config.get("A"), errors]).toEqual([true, "new", []]);
  await tick();
  const polls = read.mock.calls.filter(([{ background }]) => background);
  expect(polls.map(([{ signal }]) => signal.aborted)).toEqual([true, false]);
});

test("isSecret stays with the data that it came with", async () => {
  const result = (name) => ({ data: { A: "1", B: name }, isSecret: (key) => key.toUpperCase() === name });
  const { config } = await open({ read: vi.fn(async () => result("B")).mockResolvedValueOnce(result("A")) });
  const first = config.snapshot();
  await config.reloadAsync();
  expect([first, config].map((view) => [view.isSecret("a"), view.isSecret("b")])).toEqual([
    [true, false],
    [false, true],
  ]);
});

test("pollAfter is the least wait, and jitter adds up to a tenth", async () => {
  useFakeClock();
  const times = [];
  const read = async () => {
    times.push(Date.now());
    return { data: {}, pollAfter: 1000 };
  };
  await open({ read });
  await tick(30_000);
  const waits = times.slice(1).map((time, index) => time - times[index]);
  expect(Math.min(...waits)).toBeGreaterThanOrEqual(1000);
  expect(Math.max(...waits)).toBeLessThanOrEqual(1100);
  expect(new Set(waits).size).toBeGreaterThan(1);
});
