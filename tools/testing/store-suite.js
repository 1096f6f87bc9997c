// Small helpers for the tests of stores. The suite itself is `testStore`, in @confstack/provider-tests.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { inspect } from "node:util";
import { expect, onTestFinished, vi } from "vitest";
import { disposeAfter } from "./index.js";

/**
 * @typedef {import("./index.js").Config} Config
 * @typedef {import("./index.js").Builder} Builder
 * @typedef {(options: object, earlier?: Record<string, string>) => Promise<Config>} Open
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
