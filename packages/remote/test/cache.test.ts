import { createHash } from "node:crypto";
import { chownSync, existsSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ConfigurationBuilder, ConfigurationError, TypedText } from "@confstack/core";
import { generateKey } from "@confstack/encryption";
import { addRemote } from "@confstack/remote";
import { disposeAfter, tempDir, valueBecomes } from "@confstack/testing";
import { eventually, everythingIn, TEST_KEY } from "@confstack/testing/store-suite";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { builderFor, failureOf, never, open, useFakeClock } from "./helpers.js";

const down = () => Promise.reject(new Error("down"));
const refuse = () => Promise.reject(Object.assign(new Error("wrong password"), { refused: true }));
const classify = ({ refused }) => ({ retry: !refused });
const giving = (data, more = {}) => ({ read: async () => ({ data, ...more }) });
const newCache = (more = { keys: TEST_KEY }) => ({ path: join(tempDir(), "deep/store.cache"), ...more });
const statusOf = (config) => config.status().sources[0];
const timeIn = ({ path }) => Number(readFileSync(path, "utf8").split(":")[3]);

async function fill(cache, store = giving({ A: "cached" }), options = {}) {
  await (await open(store, { cache, ...options })).config.dispose();
  return cache;
}
const openInOutage = async (cache, options = {}) => (await open({ read: down }, { cache, ...options })).config;
const whyUnused = async (cache, store = {}) => (await failureOf({ read: down, ...store }, { cache })).message;

beforeEach(() => {
  for (const name of ["CONFSTACK_KEYS", "CONFSTACK_KEY_FILE"]) vi.stubEnv(name, undefined);
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

describe("starting from the cache", () => {
  test("tells onError once, says so in the status, and catches up", async () => {
    const cache = await fill(newCache());
    const read = vi.fn(down);
    const { config, errors } = await open({ read }, { cache });
    expect(config.get("A")).toBe("cached");
    expect(statusOf(config)).toMatchObject({ state: "cached", loadedAt: new Date(timeIn(cache)) });
    await eventually(() => expect(read.mock.calls.length).toBeGreaterThan(8));
    expect(await config.reloadAsync()).toBe(false);
    expect(errors.map(({ message }) => /Its cache from .* is used/.test(message))).toEqual([true, false]);
    read.mockResolvedValue({ data: { A: "live" } });
    await valueBecomes(config, "A", "live");
    expect(statusOf(config)).toMatchObject({ state: "ok", error: undefined });
    await config.dispose();
    expect((await openInOutage(cache)).get("A")).toBe("live");
  });

  test("also when the store hangs, and when it comes back with the same data", async () => {
    const read = vi.fn(never);
    const { config } = await open({ read }, { cache: await fill(newCache()), timeout: 20, retries: 0 });
    expect(statusOf(config).state).toBe("cached");
    read.mockResolvedValue({ data: { A: "cached" } });
    await eventually(() => expect(statusOf(config).state).toBe("ok"));
  });

  describe("after one timeout of silence", () => {
    const DEFAULTS = { retryDelay: 250, maxRetryDelay: 30_000 };
    const after = (delay, value) => new Promise((resolve) => setTimeout(resolve, delay, value));

    /** Begins a build, and stops the clock at the moment that it first calls the store. */
    async function begin(store, options) {
      const cache = await fill(newCache());
      useFakeClock();
      const called = new Promise((resolve) => {
        const noting = (call) => call && ((context) => resolve() ?? call(context));
        store = { ...store, read: noting(store.read), watch: noting(store.watch) };
      });
      const opening = open(store, { ...DEFAULTS, cache, ...options });
      await called;
      return { opening };
    }

    test.each([
      ["a read", { read: never }],
      ["a subscription and a read", { read: never, watch: never }],
      ["one of many requests", { read: ({ request }) => request(never) }],
    ])("when %s hangs", async (_, store) => {
      const { opening } = await begin(store);
      await vi.advanceTimersByTimeAsync(10_000);
      const { config } = await opening;
      expect(config.get("A")).toBe("cached");
      expect(statusOf(config)).toMatchObject({ state: "cached", error: { cause: { code: "ETIMEDOUT" } } });
    });

    test("naming the last failure, and publishing the answer that a retry gets", async () => {
      const read = vi.fn(down);
      const { opening } = await begin({ read }, { retries: 20 });
      await vi.advanceTimersByTimeAsync(10_000);
      const { config } = await opening;
      expect(statusOf(config).error.message).toContain("down");
      read.mockResolvedValue({ data: { A: "live" } });
      await vi.advanceTimersByTimeAsync(30_000);
      expect([config.get("A"), statusOf(config).state]).toEqual(["live", "ok"]);
    });

    test("reporting a refusal that a retry gets", async () => {
      const read = vi.fn(refuse).mockImplementationOnce(never);
      const { opening } = await begin({ read, classify });
      await vi.advanceTimersByTimeAsync(10_000);
      const { errors } = await opening;
      await vi.advanceTimersByTimeAsync(250);
      expect(errors.at(-1).code).toBe("STORE_REFUSED");
    });

    const live = { data: { A: "live" } };
    const lateAnswer = () => vi.fn(async () => live).mockImplementationOnce(never);
    async function manyRequests({ request }) {
      for (let count = 0; count < 5; count++) await request(() => after(6000));
      return live;
    }
    test.each([
      ["a long read that keeps getting answers", { read: manyRequests }, {}],
      ["a store that can be read but not watched", { read: () => after(1000, live), watch: never }, {}],
      ["retries: Infinity", { read: lateAnswer() }, { retries: Infinity }],
      ["a cache of another store", { read: lateAnswer(), identity: () => "other" }, {}],
    ])("but not for %s", async (_, store, options) => {
      const { opening } = await begin(store, options);
      const first = opening.then(({ config }) => config.get("A"));
      for (let second = 0; second < 31; second++) await vi.advanceTimersByTimeAsync(1000);
      expect(await first).toBe("live");
    });
  });

  test("not after a refusal or bad data, even if the store is optional", async () => {
    const cache = await fill(newCache());
    expect((await failureOf({ read: refuse, classify }, { cache })).code).toBe("STORE_REFUSED");
    const bad = () => Promise.reject(new ConfigurationError("PARSE_ERROR", "bad"));
    expect((await failureOf({ read: bad }, { cache })).code).toBe("PARSE_ERROR");
    const { config } = await open({ read: refuse, classify }, { cache, optional: true });
    expect([config.toObject(), statusOf(config).state]).toEqual([{}, "failing"]);
    await config.dispose();
    expect((await openInOutage(cache, { optional: true })).get("A")).toBe("cached");
  });

  test("a refusal that follows keeps the data, and shows in the status", async () => {
    const read = vi.fn(down);
    const { config, errors } = await open({ read, classify }, { cache: await fill(newCache()) });
    read.mockImplementation(refuse);
    await eventually(() => expect(errors.map(({ code }) => code)).toContain("STORE_REFUSED"));
    expect([config.get("A"), statusOf(config)]).toMatchObject([
      "cached",
      { state: "cached", error: { code: "STORE_REFUSED" } },
    ]);
  });

  test.each([[{}], [{ keys: TEST_KEY }]])("gives the same tree, types included: %j", async (keys) => {
    const data = new Map(
      Object.entries({
        Plain: { Text: "a\n\u2028\ud800 🎉", Number: 1.5, Exact: new TypedText("1.10", "number"), On: true, Big: 10n },
        List: ["a", null, { B: [] }, undefined, "e"],
        "Flat:Name": "",
        Origins: { "https://a.example": { Limit: 5 } },
        Odd: new Map([["__proto__", "x"]]),
        None: {},
        Sealed: "confstack-enc:v1:0123abcd:AAAA",
      }),
    );
    const dump = (node) => [
      node.key,
      node.value,
      node.type,
      node.isList,
      node.continuesName,
      node.children().map(dump),
    ];
    const cache = await fill(newCache(keys), giving(data));
    expect(dump((await openInOutage(cache)).getNode())).toEqual(dump((await open(giving(data))).config.getNode()));
  });
});

describe("what is written", () => {
  test("an owner-only file, from the base path, and no temporary file", async () => {
    const folder = tempDir();
    const builder = builderFor(giving({ A: "1" }), { cache: { path: "a/cache" } }).setBasePath(folder);
    await (await builder.buildAsync()).dispose();
    expect(["a", "a/cache"].map((name) => statSync(join(folder, name)).mode & 0o777)).toEqual([0o700, 0o600]);
    expect(readdirSync(join(folder, "a"))).toEqual(["cache"]);
  });

  test("never an edit that a validator rejected, at start or later", async () => {
    const cache = await fill(newCache());
    const isGood = (candidate) => candidate.get("A") !== "bad";
    const { config: atStart } = await open(giving({ A: "bad" }), { cache });
    expect(() => atStart.addValidator(isGood)).toThrow();
    await atStart.dispose();
    const read = vi.fn(async () => ({ data: { A: "cached" } }));
    const { config } = await open({ read }, { cache, pollInterval: 2 });
    config.addValidator(isGood);
    read.mockResolvedValue({ data: { A: "bad" } });
    await eventually(() => expect(config.status().rejected).toBeDefined());
    await config.dispose();
    expect((await openInOutage(cache)).get("A")).toBe("cached");
  });

  test("nothing for an optional store that never answered, or for a start from the cache", async () => {
    const cache = newCache();
    await fill(cache, { read: down }, { optional: true });
    expect(existsSync(cache.path)).toBe(false);
    const before = readFileSync((await fill(cache)).path, "utf8");
    await fill(cache, { read: down });
    expect(readFileSync(cache.path, "utf8")).toBe(before);
  });

  test("nothing at a poll that finds the same values", async () => {
    const cache = newCache();
    const read = vi.fn(async () => ({ data: { A: "1" } }));
    await open({ read }, { cache, pollInterval: 1 });
    const first = await eventually(() => readFileSync(cache.path, "utf8"));
    read.mockClear();
    await eventually(() => expect(read.mock.calls.length).toBeGreaterThan(20));
    expect(readFileSync(cache.path, "utf8")).toBe(first);
  });

  test("never an older read over another process's newer one", async () => {
    const cache = newCache();
    const slowLayer = {};
    slowLayer.promise = new Promise((resolve) => Object.assign(slowLayer, { resolve }));
    const read = vi.fn(async () => ({ data: { A: "older" } }));
    const slow = builderFor({ read }, { cache }).add({
      build: () => ({ name: "slow", loadAsync: () => slowLayer.promise }),
    });
    const building = slow.buildAsync();
    await eventually(() => expect(read).toHaveResolved());
    const readAt = Date.now();
    await vi.waitUntil(() => Date.now() > readAt);
    await fill(cache, giving({ A: "newer" }));
    slowLayer.resolve({});
    await (await building).dispose();
    expect((await openInOutage(cache)).get("A")).toBe("newer");
  });

  test("the temporary files of killed writers are removed, and no others", async () => {
    const cache = await fill(newCache());
    const [old, fresh, unrelated] = [`.${"a".repeat(16)}.tmp`, `.${"b".repeat(16)}.tmp`, ".backup"];
    for (const suffix of [old, fresh, unrelated]) writeFileSync(cache.path + suffix, "");
    for (const suffix of [old, unrelated]) utimesSync(cache.path + suffix, 1, 1);
    await fill(cache);
    expect([old, fresh, unrelated].map((suffix) => existsSync(cache.path + suffix))).toEqual([false, true, true]);
  });
});

describe("secrets", () => {
  const marked = giving({ Open: "1", Db: { Login: "canary" } }, { isSecret: (key) => /login/i.test(key) });

  test("are encrypted, with CONFSTACK_KEYS by default, and are still masked afterwards", async () => {
    vi.stubEnv("CONFSTACK_KEYS", TEST_KEY);
    const cache = await fill(newCache({}), marked);
    expect(readFileSync(cache.path, "utf8")).toMatch(/:encrypted\nconfstack-enc:v1:/);
    const config = await openInOutage(cache);
    expect([config.get("db:login"), config.isSecret("DB:login"), config.isSecret("Open")]).toEqual([
      "canary",
      true,
      false,
    ]);
    expect(config.getDebugView() + everythingIn(config.status())).not.toContain("canary");
  });

  test.each([
    ["that the store marks", marked, {}],
    ["of a secret store", giving({ A: "canary" }), { secret: true }],
    ["by its name", giving({ Db: { Password: "canary" } }), {}],
    ["by its content", giving({ Url: "postgres://me:canary@host/db" }), {}],
  ])("without a key, a secret %s stops all caching and is reported", async (_, store, options) => {
    const cache = newCache({});
    const { errors } = await open(store, { cache, ...options });
    await eventually(() =>
      expect(errors).toMatchObject([{ code: "CACHE_FAILED", message: expect.stringContaining("keygen") }]),
    );
    expect([existsSync(cache.path), everythingIn(errors).includes("canary")]).toEqual([false, false]);
  });

  test("without a key, so does one that only the root knows of", async () => {
    const cache = newCache({});
    const builder = new ConfigurationBuilder({ mapKey: () => ({ key: "chat:hook", secret: true }) });
    addRemote(builder, { cache }, () => ({ name: "store", ...giving({ CHAT_HOOK: "canary" }) }));
    const config = disposeAfter(await builder.buildAsync());
    const error = await new Promise((resolve) => config.onError(resolve));
    expect([error.code, existsSync(cache.path)]).toEqual(["CACHE_FAILED", false]);
  });

  test("an old key still opens the file, and a key that is not one fails the build", async () => {
    const cache = await fill(newCache());
    expect((await openInOutage({ ...cache, keys: [generateKey(), TEST_KEY] })).get("A")).toBe("cached");
    const error = await failureOf(giving({ A: 1 }), { cache: { ...cache, keys: "canary" } });
    expect([error.code, error.message.includes("canary")]).toEqual(["INVALID_ENCRYPTION_KEY", false]);
  });
});

describe("a cache that counts as absent", () => {
  test.each([[{}], [{ keys: TEST_KEY }]])("after a change to any byte, or a cut at any: %j", async (keys) => {
    const cache = await fill(newCache(keys));
    const good = readFileSync(cache.path, "utf8");
    for (let at = 0; at < good.length; at++) {
      for (const text of [good.slice(0, at), good.slice(0, at) + (good[at] === "1" ? "2" : "1") + good.slice(at + 1)]) {
        writeFileSync(cache.path, text);
        expect((await failureOf({ read: down }, { cache, retries: 0 })).message).toContain("was not used");
      }
    }
  });

  test("each reason is named, in the build's error or to onError", async () => {
    const [sealed, plain] = [await fill(newCache()), await fill(newCache({}))];
    expect(await whyUnused(newCache())).toContain("There is no cache at");
    expect(await whyUnused({ ...sealed, keys: generateKey() })).toContain("another key");
    expect(await whyUnused({ ...sealed, keys: undefined })).toContain("no key was given");
    expect(await whyUnused({ ...plain, keys: TEST_KEY })).toContain("is not encrypted");
    expect(await whyUnused({ ...sealed, id: "other" })).toContain("another store");
    expect(await whyUnused(sealed, { identity: () => ["other"] })).toContain("another store");
    expect(await whyUnused({ path: tempDir() })).toContain("not a regular file");
    writeFileSync(plain.path, "confstack-cache:v2:later");
    expect(await whyUnused(plain)).toContain("format v2");
    const { config, errors } = await open({ read: down }, { cache: plain, optional: true });
    await eventually(() => expect(errors[0].message).toContain("format v2"));
    expect(config.toObject()).toEqual({});
  });

  test.runIf(process.getuid?.() === 0)("a plain file that another user has put there", async () => {
    const cache = await fill(newCache({}));
    chownSync(cache.path, 65534, 65534);
    expect(await whyUnused(cache)).toContain("belongs to another user");
  });

  test("is reported and replaced when the store is up", async () => {
    const cache = await fill(newCache());
    writeFileSync(cache.path, "damaged");
    const { config, errors } = await open(giving({ A: "mended" }), { cache });
    await eventually(() => expect(errors).toMatchObject([{ code: "CACHE_FAILED" }]));
    await config.dispose();
    expect((await openInOutage(cache)).get("A")).toBe("mended");
  });

  test("one older than maxAge, or from the future", async () => {
    const cache = await fill(newCache({ maxAge: 600_000 }));
    vi.setSystemTime(timeIn(cache) + 590_000);
    expect((await openInOutage(cache)).get("A")).toBe("cached");
    for (const offset of [610_000, -610_000]) {
      vi.setSystemTime(timeIn(cache) + offset);
      expect(await whyUnused(cache)).toContain("not within maxAge");
    }
  });

  test.each([
    ["is polled", {}, { pollInterval: 10 }],
    ["only pushes", { watch: ({ ready }) => ready() ?? never() }, {}],
  ])("not one whose data has stayed the same for longer, in a store that %s", async (_, store, options) => {
    const cache = newCache({ maxAge: 500 });
    await open({ ...giving({ A: "1" }), ...store }, { cache, ...options });
    const first = await eventually(() => timeIn(cache));
    await eventually(() => expect(timeIn(cache)).toBeGreaterThan(first + cache.maxAge));
  });
});

test.each(["file", {}, { path: "" }, { path: "a", maxAge: "1h" }, { path: "a", maxage: 1 }, { path: "a", keys: 1 }])(
  "refuses cache: %j",
  async (cache) => {
    const error = await failureOf(giving({ A: 1 }), { cache });
    expect(error).toMatchObject({ code: "INVALID_ARGUMENT", message: expect.stringContaining("cache") });
  },
);

// Files that users already have. Never regenerate them: every later release must read these very bytes.
describe("format v1", () => {
  const fixture = (name) => join(import.meta.dirname, "fixtures", name);
  const store = { name: "store", identity: () => ["example", "shop"], read: down };

  test.each([
    ["v1-plain.cache", undefined, undefined],
    ["v1-encrypted.cache", TEST_KEY, "hunter2"],
  ])("%s opens whole", async (name, keys, login) => {
    const path = join(tempDir({ cache: readFileSync(fixture(name)) }), "cache");
    const builder = addRemote(new ConfigurationBuilder(), { cache: { path, keys }, retries: 0 }, () => store);
    const config = disposeAfter(await builder.buildAsync());
    config.onError(() => {});
    expect(config.toObject()).toEqual({ Smtp: { Port: "25", Tls: "true" }, Hosts: ["a", null], Login: login });
    expect([config.getSection("Smtp:Port").getNode().type, config.isSecret("login")]).toEqual(["number", !!login]);
    expect(statusOf(config).loadedAt).toEqual(new Date("2027-01-01T00:00:00Z"));
  });

  test("is still what is written", async () => {
    vi.setSystemTime("2027-01-01T00:00:00Z");
    const data = { Smtp: { Port: 25, Tls: true }, Hosts: ["a", null] };
    const { path } = await fill(newCache({}), { ...store, ...giving(data) });
    const text = readFileSync(path, "utf8");
    expect(text).toBe(readFileSync(fixture("v1-plain.cache"), "utf8"));
    expect(text.split(":")[2]).toBe(createHash("sha256").update('[["example","shop"],""]').digest("hex"));
  });
});
