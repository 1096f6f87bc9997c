import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { inspect } from "node:util";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { disposeAfter, nextError, tempDir, valueBecomes } from "./index.js";

/**
 * @typedef {import("./index.js").Config} Config
 * @typedef {import("./index.js").Builder} Builder
 * @typedef {(options: object, earlier?: Record<string, string>) => Promise<Config>} Open
 *
 * @typedef {object} TestStore A server whose `Name` is "first".
 * @property {Record<string, unknown>} options For `open`.
 * @property {string} address The option that locates the server.
 * @property {(options: object) => string} script The start of a module that awaits `config`.
 * @property {(fault?: "reset" | "hang") => unknown} setFault
 * @property {(value: string) => unknown} setName
 * @property {() => number} reads Counts answers.
 * @property {() => boolean} isHanging Whether a request waits.
 *
 * @typedef {{ directory: string, open: Open, start(): Promise<TestStore> }} StoreUnderTest
 */

/** An encryption key for tests only. */
export const TEST_KEY = `confstack-key-${Buffer.alloc(32, "test").toString("base64url")}`;

/** Short waits, for tests of failures. */
export const QUICK = { retries: 1, retryDelay: 5, maxRetryDelay: 50 };

/**
 * Retries an assertion until it holds, with patience for a loaded machine.
 * @param {() => unknown} assertion
 */
export const eventually = (assertion) => vi.waitFor(assertion, { timeout: 20_000, interval: 10 });

/** A timeout that only `skipAheadWhen` can reach, however slow the machine is. */
export const LONG_TIMEOUT = 600_000;

/**
 * Lets timers run as usual until the condition holds, and then moves their clock on. Call it before they are set.
 * @param {() => unknown} condition
 */
export function skipAheadWhen(condition, milliseconds = LONG_TIMEOUT) {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  let hasSkipped = false;
  const ticking = setInterval(() => {
    const skips = !hasSkipped && !!condition();
    hasSkipped ||= skips;
    vi.advanceTimersByTime(skips ? milliseconds : 5);
  }, 5);
  onTestFinished(() => {
    clearInterval(ticking);
    vi.useRealTimers();
  });
}

/**
 * The keys that have values, as an object.
 * @param {Config} config
 */
export const valuesOf = (config) => Object.fromEntries(config.entries().filter(([, value]) => value !== undefined));

/**
 * All that a logger could print of a value.
 * @param {unknown} value
 */
export const everythingIn = (value) => inspect(value, { depth: Infinity, showHidden: true, maxStringLength: Infinity });

/**
 * Resolves with what the promise rejects with, and fails if it resolves.
 * @param {Promise<unknown>} promise
 */
export const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable("Expected a failure"),
    (error) => error,
  );

/**
 * Runs a module in a new process, in a package's folder. Ending `stdin` is how a test lets it go.
 * @param {string} directory
 * @param {string} code
 */
export function startScript(directory, code) {
  const child = spawn(process.execPath, ["--input-type=module", "--eval", code], { cwd: directory });
  onTestFinished(() => void child.kill());
  const ended = Promise.all([once(child, "exit"), text(child.stdout), text(child.stderr)]);
  return { stdin: child.stdin, result: ended.then(([[status], stdout, stderr]) => ({ status, stdout, stderr })) };
}

/**
 * What every store with a real client library must do in an outage, and to the process.
 * @param {StoreUnderTest} subject
 */
export function testOutages({ directory, open, start }) {
  const follow = { ...QUICK, pollInterval: 20 };

  describe("outages", () => {
    test.each(/** @type {const} */ (["reset", "hang"]))(
      "a %s at start fails the build with the cause",
      async (fault) => {
        const store = await start();
        await store.setFault(fault);
        const error = await failureOf(
          open({ ...store.options, ...QUICK, timeout: fault === "hang" ? 300 : undefined }),
        );
        expect(error).toMatchObject({ code: "STORE_UNAVAILABLE", cause: expect.any(Error) });
        expect(everythingIn(error)).not.toMatch(/canary|authorization/i);
      },
    );

    test("an optional store starts empty and fills in later", async () => {
      const store = await start();
      await store.setFault("reset");
      const config = await open({ ...store.options, ...QUICK, optional: true });
      const reported = nextError(config);
      expect(valuesOf(config)).toEqual({});
      expect((await reported).code).toBe("STORE_UNAVAILABLE");
      await store.setFault();
      await valueBecomes(config, "Name", "first");
    });

    test("an outage while running keeps the data, is reported and ends by itself", async () => {
      const store = await start();
      const config = await open({ ...store.options, ...follow });
      config.onError(() => {});
      const reported = nextError(config);
      await store.setFault("reset");
      expect((await reported).code).toBe("STORE_UNAVAILABLE");
      expect(config.get("Name")).toBe("first");
      await store.setName("second");
      await store.setFault();
      await valueBecomes(config, "Name", "second");
    });

    test("earlier layers can give the connection settings", async () => {
      const store = await start();
      // A client is no text, so there the earlier layer only switches the store on.
      const address = store.options[store.address];
      const options = (/** @type {Config} */ earlier) => {
        const text = earlier.getRequired("Store");
        return { ...store.options, [store.address]: typeof address === "string" ? text : address };
      };
      const config = await open(options, { Store: typeof address === "string" ? address : "on" });
      expect(config.get("Name")).toBe("first");
    });
  });

  describe("the process", () => {
    const PRINT = 'console.log(config.get("Name"));';
    const CLEAN = { status: 0, stdout: "first\n", stderr: "" };

    test("stays for buildAsync and reloadAsync, then exits without dispose", async () => {
      const store = await start();
      const code = `${store.script({ pollInterval: 20 })} await config.reloadAsync(); ${PRINT}`;
      expect(await startScript(directory, code).result).toEqual(CLEAN);
    });

    test.each(["", "await config.dispose();"])("exits in the middle of a request that hangs: %j", async (ending) => {
      const store = await start();
      const options = { pollInterval: 20, timeout: 600_000 };
      const wait = "for await (const _ of process.stdin);";
      const child = startScript(directory, `${store.script(options)} ${PRINT} ${wait} ${ending}`);
      await eventually(() => expect(store.reads()).toBeGreaterThan(3));
      await store.setFault("hang");
      await eventually(() => expect(store.isHanging()).toBe(true));
      child.stdin.end();
      expect(await child.result).toEqual(CLEAN);
    });

    test("exits while an optional store is still being retried", async () => {
      const store = await start();
      await store.setFault("reset");
      const code = `${store.script({ optional: true, retries: 0 })} config.onError(() => {}); ${PRINT}`;
      expect(await startScript(directory, code).result).toEqual({ ...CLEAN, stdout: "undefined\n" });
    });
  });
}

/**
 * What every store must do with `cache`, and say in `status()`.
 * @param {StoreUnderTest} subject
 */
export function testLastGood({ open, start }) {
  /** @param {Config} config */
  const statusOf = (config) => config.status().sources[0];

  /** @param {TestStore} store */
  async function fillCache(store) {
    const cache = { path: join(tempDir(), "store.cache"), keys: TEST_KEY };
    const config = await open({ ...store.options, cache });
    await eventually(() => expect(existsSync(cache.path)).toBe(true));
    await config.dispose();
    return { cache, isSecret: config.isSecret("Name") };
  }

  describe("the cache and the status", () => {
    test("a start during an outage serves the cache, says so and catches up", async () => {
      const store = await start();
      const { cache, isSecret } = await fillCache(store);
      expect(readFileSync(cache.path, "utf8")).not.toContain("first");
      await store.setName("second");
      await store.setFault("reset");
      const config = await open({ ...store.options, ...QUICK, cache });
      const reported = nextError(config);
      config.onError(() => {});
      expect([config.get("Name"), config.isSecret("Name")]).toEqual(["first", isSecret]);
      expect(statusOf(config)).toMatchObject({ state: "cached", error: { code: "STORE_UNAVAILABLE" } });
      expect((await reported).message).toContain("cache");
      await store.setFault();
      await valueBecomes(config, "Name", "second");
      await eventually(() => expect(statusOf(config)?.state).toBe("ok"));
    });

    test("another store's cache is not used", async () => {
      const { cache } = await fillCache(await start());
      const other = await start();
      await other.setFault("reset");
      const error = await failureOf(open({ ...other.options, ...QUICK, cache }));
      expect(error).toMatchObject({ code: "STORE_UNAVAILABLE", message: expect.stringContaining("another store") });
    });

    test("the status follows each check, through an outage and back", async () => {
      const store = await start();
      const config = await open({ ...store.options, ...QUICK, pollInterval: 20 });
      config.onError(() => {});
      const loadedAt = () => Number(statusOf(config)?.loadedAt);
      const atStart = loadedAt();
      await eventually(() => expect(loadedAt()).toBeGreaterThan(atStart));
      await store.setFault("reset");
      await eventually(() => expect(statusOf(config)).toMatchObject({ state: "failing", error: expect.any(Error) }));
      expect(everythingIn(config.status())).not.toMatch(/canary|authorization/i);
      const beforeOutage = loadedAt();
      await store.setFault();
      await eventually(() => expect(statusOf(config)?.state).toBe("ok"));
      expect([statusOf(config)?.error, loadedAt() > beforeOutage]).toEqual([undefined, true]);
    });
  });
}

/**
 * Returns `open(options, earlier)`, which builds from one store above an optional layer of values.
 * @param {new () => Builder} ConfigurationBuilder
 * @param {(builder: Builder, options: object) => Builder} add
 * @returns {Open}
 */
export const openerFor = (ConfigurationBuilder, add) => async (options, earlier) => {
  const builder = new ConfigurationBuilder();
  if (earlier) builder.add({ build: () => ({ name: "earlier", load: () => earlier }) });
  return disposeAfter(await add(builder, options).buildAsync());
};

/**
 * The start of a module that awaits `config`. `options` is source text.
 * @param {string} packageName
 * @param {string} add
 * @param {string} options
 */
export const scriptFor = (packageName, add, options) => `
  import { ConfigurationBuilder } from "@confstack/core";
  import { ${add} } from "@confstack/${packageName}";
  const config = await ${add}(new ConfigurationBuilder(), ${options}).buildAsync();
`;
