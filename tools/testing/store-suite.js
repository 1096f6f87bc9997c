import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { inspect } from "node:util";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { disposeAfter, nextError, valueBecomes } from "./index.js";

/** Short waits, for tests of failures. */
export const QUICK = { retries: 1, retryDelay: 5, maxRetryDelay: 50 };

/** Retries an assertion until it holds, with patience for a loaded machine. */
export const eventually = (assertion) => vi.waitFor(assertion, { timeout: 20_000, interval: 10 });

/** The keys that have values, as an object. */
export const valuesOf = (config) => Object.fromEntries(config.entries().filter(([, value]) => value !== undefined));

/** All that a logger could print of a value. */
export const everythingIn = (value) => inspect(value, { depth: Infinity, showHidden: true, maxStringLength: Infinity });

/** Resolves with what the promise rejects with, and fails if it resolves. */
export const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable("Expected a failure"),
    (error) => error,
  );

/** Runs a module in a new process, in a package's folder. Ending `stdin` is how a test lets it go. */
export function startScript(directory, code) {
  const child = spawn(process.execPath, ["--input-type=module", "--eval", code], { cwd: directory });
  onTestFinished(() => void child.kill());
  const ended = Promise.all([once(child, "exit"), text(child.stdout), text(child.stderr)]);
  return { stdin: child.stdin, result: ended.then(([[status], stdout, stderr]) => ({ status, stdout, stderr })) };
}

/**
 * What every store with a real client library must do in an outage, and to the process.
 *
 * `start()` gives a server whose `Name` is "first", with `options` for `open` and `script(options)` for a module that
 * awaits `config`. `address` names the option that locates it, `setFault` takes `"reset"`, `"hang"` or nothing,
 * `setName` writes, `reads()` counts answers, and `isHanging()` says that a request waits.
 */
export function testOutages({ directory, open, start }) {
  const follow = { ...QUICK, pollInterval: 20 };

  describe("outages", () => {
    test.each(["reset", "hang"])("a %s at start fails the build with the cause", async (fault) => {
      const store = await start();
      store.setFault(fault);
      const error = await failureOf(open({ ...store.options, ...QUICK, timeout: fault === "hang" ? 300 : undefined }));
      expect(error).toMatchObject({ code: "STORE_UNAVAILABLE", cause: expect.any(Error) });
      expect(everythingIn(error)).not.toMatch(/canary|authorization/i);
    });

    test("an optional store starts empty and fills in later", async () => {
      const store = await start();
      store.setFault("reset");
      const config = await open({ ...store.options, ...QUICK, optional: true });
      const reported = nextError(config);
      expect(valuesOf(config)).toEqual({});
      expect((await reported).code).toBe("STORE_UNAVAILABLE");
      store.setFault();
      await valueBecomes(config, "Name", "first");
    });

    test("an outage while running keeps the data, is reported and ends by itself", async () => {
      const store = await start();
      const config = await open({ ...store.options, ...follow });
      config.onError(() => {});
      store.setFault("reset");
      expect((await nextError(config)).code).toBe("STORE_UNAVAILABLE");
      expect(config.get("Name")).toBe("first");
      store.setName("second");
      store.setFault();
      await valueBecomes(config, "Name", "second");
    });

    test("earlier layers can give the connection settings", async () => {
      const store = await start();
      const options = (earlier) => ({ ...store.options, [store.address]: earlier.getRequired("Store") });
      const config = await open(options, { Store: store.options[store.address] });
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
      store.setFault("hang");
      await eventually(() => expect(store.isHanging()).toBe(true));
      child.stdin.end();
      expect(await child.result).toEqual(CLEAN);
    });

    test("exits while an optional store is still being retried", async () => {
      const store = await start();
      store.setFault("reset");
      const code = `${store.script({ optional: true, retries: 0 })} config.onError(() => {}); ${PRINT}`;
      expect(await startScript(directory, code).result).toEqual({ ...CLEAN, stdout: "undefined\n" });
    });
  });
}

/** Returns `open(options, earlier)`, which builds from one store above an optional layer of values. */
export const openerFor = (ConfigurationBuilder, add) => async (options, earlier) => {
  const builder = new ConfigurationBuilder();
  if (earlier) builder.add({ build: () => ({ name: "earlier", load: () => earlier }) });
  return disposeAfter(await add(builder, options).buildAsync());
};

/** The start of a module that awaits `config`. `options` is source text. */
export const scriptFor = (packageName, add, options) => `
  import { ConfigurationBuilder } from "@confstack/core";
  import { ${add} } from "@confstack/${packageName}";
  const config = await ${add}(new ConfigurationBuilder(), ${options}).buildAsync();
`;
