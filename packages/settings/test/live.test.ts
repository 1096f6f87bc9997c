import { renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { defineSettings, runInScope } from "@confstack/settings";
import { disposeAfter, nextError, tempDir } from "@confstack/testing";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import { load, machine } from "./helpers.js";

const Schema = z.object({
  logLevel: z.enum(["info", "debug"]).default("info"),
  db: z.object({ url: z.string().default("none") }),
});

function watch(given) {
  const options = machine({ ...given, reloadOnChange: undefined });
  const settings = disposeAfter(defineSettings(Schema, options).load());
  const heard = [];
  settings.onChange((next, previous) => heard.push([next, previous]));
  function save(name, text) {
    writeFileSync(join(options.basePath, "saving"), text);
    renameSync(join(options.basePath, "saving"), join(options.basePath, name));
  }
  const until = (check) => vi.waitFor(check, { timeout: 15_000 });
  return { settings, heard, save, until, folder: options.basePath };
}

test.each([
  ["appsettings.json", '{ "LogLevel": "debug" }'],
  ["appsettings.Production.json", '{ "log_level": "debug" }'],
  [".env", "LOG_LEVEL=debug"],
  [".env.production", "LOG_LEVEL=debug"],
  [".env.local", "LOG_LEVEL=debug"],
  [".env.production.local", "LOG_LEVEL=debug"],
])("%s is picked up when it appears, and let go when it is removed", async (name, text) => {
  const { settings, heard, save, until, folder } = watch({});
  save(name, text);
  await until(() => expect(settings.current.logLevel).toBe("debug"));
  rmSync(join(folder, name));
  await until(() => expect(settings.current.logLevel).toBe("info"));
  expect(heard.map(([next, previous]) => [next.logLevel, previous.logLevel])).toEqual([
    ["debug", "info"],
    ["info", "debug"],
  ]);
});

test("an edit that another file refers to is one change", async () => {
  const files = { ".env": "LOG_LEVEL=info", ".env.local": "DB_URL=db/${LOG_LEVEL}" };
  const { heard, save, until } = watch({ files });
  save(".env", "LOG_LEVEL=debug");
  await until(() => expect(heard).not.toEqual([]));
  expect(heard.map(([next]) => next)).toEqual([{ logLevel: "debug", db: { url: "db/debug" } }]);
});

test("an invalid edit is reported and changes nothing", async () => {
  const { settings, heard, save, until } = watch({ files: { ".env": "DB_URL=a" } });
  const error = nextError(settings);
  save(".env", "DB_URL=b\nLOG_LEVEL=loud");
  expect((await error).message).toBe('logLevel: expected one of "info", "debug", got "loud" (.env:2)');
  expect([settings.current.db.url, heard, settings.config.status().rejected]).toEqual(["a", [], await error]);
  save(".env", "DB_URL=b");
  await until(() => expect(settings.current.db.url).toBe("b"));
  expect(settings.config.status().rejected).toBeUndefined();
});

test("a secret file is followed", async () => {
  const file = join(tempDir({ url: "old" }), "url");
  const { settings, until } = watch({ env: { DB_URL_FILE: file } });
  writeFileSync(file, "rotated");
  await until(() => expect(settings.current.db.url).toBe("rotated"));
});

test("a listener of one part hears only of that part", () => {
  const settings = load(Schema);
  const [level, made] = [vi.fn(), vi.fn()];
  const stop = settings.onChange((all) => all.logLevel, level);
  settings.onChange((all) => ({ levels: [all.logLevel] }), made);
  const { db } = settings.current;
  settings.config.set("LOG_LEVEL", "debug");
  expect(settings.current.db).toBe(db);
  settings.config.set("db:url", "other");
  stop();
  settings.config.set("logLevel", undefined);
  expect([level.mock.calls, made.mock.calls.length]).toEqual([[["debug", "info"]], 2]);
});

test("current is frozen, and pinned inside a scope", async () => {
  const settings = load(Schema);
  expect([settings.current, settings.current.db].every(Object.isFrozen)).toBe(true);
  await runInScope(settings.config, async () => {
    settings.config.set("logLevel", "debug");
    await Promise.resolve();
    expect([settings.current.logLevel, settings.redacted().logLevel]).toEqual(["info", "info"]);
  });
  expect([settings.current.logLevel, settings.options.monitor.currentValue]).toEqual(["debug", settings.current]);
});

test.each([Symbol.dispose, Symbol.asyncDispose, "dispose"])(
  "%s releases the sources, as a failed load does",
  (method) => {
    const dispose = vi.fn();
    const sources = (builder) => builder.add({ build: () => ({ name: "source", load: () => ({}), dispose }) });
    const settings = load(Schema, { sources });
    settings[method]();
    expect([dispose.mock.calls.length, settings.current.logLevel]).toEqual([1, "info"]);
    expect(() => load(Schema, { sources, env: { LOG_LEVEL: "loud" } })).toThrow("loud");
    expect(dispose).toHaveBeenCalledTimes(2);
  },
);
