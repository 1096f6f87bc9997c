import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { createKeyring, generateKey } from "@confstack/encryption";
import { addInMemoryCollection } from "@confstack/memory";
import { defineSettings } from "@confstack/settings";
import { disposeAfter, tempDir, thrownBy } from "@confstack/testing";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { current, failure, load, machine } from "./helpers.js";

const Name = z.object({ name: z.string().default("default") });

describe("the layers", () => {
  test("stack in the documented order", () => {
    const home = tempDir({ ".microsoft/usersecrets/app/secrets.json": '{ "Name": "user secrets" }' });
    const files = {
      "appsettings.json": { name: "appsettings.json" },
      "appsettings.Development.json": { name: "appsettings.Development.json" },
      ...Object.fromEntries(
        [".env", ".env.development", ".env.local", ".env.development.local"].map((file) => [file, `NAME=${file}`]),
      ),
    };
    const { config } = load(Name, {
      files,
      userSecretsId: "app",
      env: { HOME: home, NODE_ENV: "development", NAME: "variable" },
      args: ["--name", "argument"],
      sources: (builder) => addInMemoryCollection(builder, { NAME: "sources" }),
    });
    const { value, overridden } = config.explain("name", { reveal: true });
    expect([value, ...overridden.map((origin) => origin.value)].reverse()).toEqual([
      "default",
      ...Object.keys(files),
      "user secrets",
      "sources",
      "variable",
      "argument",
    ]);
  });

  test.each([
    [{ files: { ".env": "NODE_ENV=staging" } }, "staging"],
    [{ files: { ".env": "NODE_ENV=other", ".env.local": "NODE_ENV=staging" } }, "staging"],
    [{ files: { ".env": "NODE_ENV=other" }, env: { NODE_ENV: "Staging" } }, "staging"],
    [{ files: { ".env": "NODE_ENV=other" }, args: ["-x=1", "--environment", "staging"] }, "staging"],
    [{}, "production"],
    [{ files: { ".env.local": "NAME=local" }, env: { NODE_ENV: "test" } }, "test"],
  ])("%j chooses the files of %s", (options, name) => {
    const files = { ".env.staging": "NAME=staging", ".env.production": "NAME=production", ".env.test": "NAME=test" };
    const settings = load(Name, { ...options, files: { ...files, ...options.files } });
    expect([settings.current.name, settings.environment.is(name)]).toEqual([name, true]);
  });

  test("a folder named .env is left alone", () => {
    expect(current(Name, { files: { ".env/pyvenv.cfg": "" } }).name).toBe("default");
  });

  test("load's options override the definition's, and defining reads nothing", () => {
    const definition = defineSettings(Name, machine({ files: { "appsettings.json": "{ broken" }, env: { NAME: "a" } }));
    expect(thrownBy(() => definition.load()).code).toBe("PARSE_ERROR");
    expect(disposeAfter(definition.load({ basePath: tempDir(), env: undefined })).current.name).toBe("a");
  });

  test("a store can be set up from the settings around it, and needs loadAsync", async () => {
    const schema = z.object({ store: z.object({ url: z.string() }), name: z.string() });
    const store = (url) => ({ build: () => ({ name: "store", loadAsync: async () => ({ NAME: `from ${url}` }) }) });
    const sources = (builder) => builder.add((earlier) => store(earlier.get("store:url")));
    const definition = defineSettings(schema, machine({ env: { STORE_URL: "there" }, sources }));
    expect(() => definition.load()).toThrow("store loads asynchronously. Use loadAsync().");
    expect(disposeAfter(await definition.loadAsync()).current.name).toBe("from there");
  });

  test.each(["", "SHOP_"])("values encrypted under their names as written open, with the prefix %j", (envPrefix) => {
    const keys = generateKey();
    const encrypt = (key, text) => createKeyring({ keys }).encrypt(key, text);
    const files = {
      "appsettings.json": { api_key: encrypt("api_key", "k") },
      ".env": `${envPrefix}DB_PASSWORD=${encrypt("DB_PASSWORD", "p")}\n${envPrefix}DB_URL=db://u:\${${envPrefix}DB_PASSWORD}@h`,
    };
    const schema = z.object({ apiKey: z.string(), db: z.object({ password: z.string(), url: z.string() }) });
    expect(current(schema, { files, envPrefix, env: { CONFSTACK_KEYS: keys } })).toEqual({
      apiKey: "k",
      db: { password: "p", url: "db://u:p@h" },
    });
  });
});

describe("the schema's defaults", () => {
  test("are shown by get and explain, also inside items and after a null", () => {
    const schema = z.object({
      port: z.int().default(3000),
      servers: z.array(z.object({ host: z.string(), weight: z.int().default(1) })),
      cache: z.object({ ttl: z.int().default(60) }).optional(),
    });
    const settings = load(schema, { files: { "appsettings.json": { port: null } }, env: { SERVERS_0_HOST: "a" } });
    expect(settings.current).toEqual({ port: 3000, servers: [{ host: "a", weight: 1 }] });
    expect(settings.config.toObject()).toEqual({ port: "3000", servers: [{ host: "a", weight: "1" }] });
    expect(["port", "servers:0:weight"].map((key) => settings.config.explain(key).provider)).toEqual([
      "schema defaults",
      "schema defaults",
    ]);
  });

  test("need not be valid input", () => {
    const schema = z.object({
      url: z.url().default(""),
      limit: z.number().default(Number.POSITIVE_INFINITY),
      id: z.union([z.number(), z.string()]).default("80"),
      tags: z
        .string()
        .transform((text) => text.split(" "))
        .default(["a", "b"]),
    });
    expect(current(schema)).toEqual(schema.parse({}));
    expect(current(schema, { env: { TAGS: "c d e" } }).tags).toEqual(["c", "d", "e"]);
  });

  test("an object's default is a layer under the others, and a list's is replaced", () => {
    const schema = z.object({
      db: z.object({ host: z.string(), pool: z.object({ max: z.int() }) }).default({ host: "local", pool: { max: 5 } }),
      hosts: z.array(z.string()).default(["a", "b"]),
    });
    const settings = load(schema, { env: { DB_HOST: "remote", HOSTS: "c" } });
    expect(settings.current).toEqual({ db: { host: "remote", pool: { max: 5 } }, hosts: ["c"] });
    expect(settings.config.get("hosts:1")).toBeUndefined();
  });

  test("setting one key of a default keeps the others, whatever transforms are about", () => {
    const flag = z.stringbool();
    const seconds = z.string().transform((text) => Number(text) * 1000);
    const schema = z.object({
      http: z.object({ debug: flag.default(false), port: z.int() }).default({ debug: true, port: 80 }),
      flags: z.record(z.string(), flag).default({ a: true }),
      job: z.object({ wait: seconds, name: z.string() }).prefault({ wait: "2", name: "a" }),
    });
    const env = { HTTP_PORT: "81", FLAGS_b: "no", JOB_NAME: "b" };
    expect(current(schema, { env })).toEqual({
      http: { debug: true, port: 81 },
      flags: { a: true, b: false },
      job: { wait: 2000, name: "b" },
    });
    const db = z.object({ host: z.string(), port: z.int() }).default({ host: "a", port: 1 });
    expect(
      current(
        z.object({ db }).transform((all) => all.db),
        { env: { DB_PORT: "2" } },
      ),
    ).toEqual({ host: "a", port: 2 });
  });

  test("another member of a union takes nothing from the default", () => {
    const cache = z.discriminatedUnion("type", [
      z.strictObject({ type: z.literal("memory"), size: z.int() }),
      z.strictObject({ type: z.literal("redis"), url: z.string() }),
    ]);
    const schema = z.object({ cache: cache.default({ type: "memory", size: 1 }) });
    expect(current(schema).cache).toEqual({ type: "memory", size: 1 });
    expect(current(schema, { env: { CACHE_TYPE: "redis", CACHE_URL: "u" } }).cache).toEqual({
      type: "redis",
      url: "u",
    });
  });

  test("one made by a function stays the same through a change", () => {
    const settings = load(z.object({ id: z.string().default(randomUUID), name: z.string().optional() }));
    const { id } = settings.current;
    settings.config.set("name", "changed");
    expect([settings.current, settings.config.get("id")]).toEqual([{ id, name: "changed" }, id]);
  });
});

describe("Node's habits", () => {
  test("an empty value is not set, and [] is an empty list", () => {
    const schema = z.object({ featureX: z.boolean().default(true), name: z.string(), hosts: z.array(z.string()) });
    const files = { "appsettings.json": { name: "file", hosts: ["a"] }, ".env": "NAME=" };
    expect(current(schema, { files, env: { FEATURE_X: "", HOSTS: "[]" } })).toEqual({
      featureX: true,
      name: "file",
      hosts: [],
    });
  });

  test("the system's variables fill a setting only when asked to", () => {
    const schema = z.object({
      path: z.string().default("/"),
      user: z.object({ name: z.string() }).optional(),
      home: z.string(),
    });
    const env = { PATH: "/bin", USERNAME: "root", USER: "root", HOME: "/root" };
    const settings = load(schema, { env, variables: { home: "HOME" } });
    expect([settings.current, settings.config.get("path")]).toEqual([{ path: "/", home: "/root" }, "/"]);
  });

  test("service links are ignored", () => {
    const schema = z.object({ redis: z.object({ port: z.int().default(6379) }) });
    const env = { REDIS_PORT: "tcp://10.0.0.1:6380", REDIS_SERVICE_HOST: "10.0.0.1", REDIS_SERVICE_PORT: "6380" };
    expect(current(schema, { env }).redis.port).toBe(6379);
  });

  test("NAME_FILE is read for a setting, and for nothing else", () => {
    const folder = tempDir({ word: "opened\n" });
    const schema = z.object({
      db: z.looseObject({ word: z.string() }),
      log: z.string().optional(),
      logFile: z.string(),
    });
    const env = { DB_WORD_FILE: join(folder, "word"), LOG_FILE: "/no/log", SSL_CERT_FILE: "/no/cert" };
    const settings = load(schema, { env });
    expect(settings.current).toEqual({ db: { word: "opened" }, logFile: "/no/log" });
    expect(settings.config.explain("db:word")).toMatchObject({ value: "***", location: { variable: "DB_WORD_FILE" } });
    expect(failure(schema, { env: { ...env, DB_WORD: "too" } }).message).toContain(
      "DB_WORD_FILE and DB_WORD are both set",
    );
  });

  test(".env files are expanded, across files, and a repeated name's last line wins", () => {
    const schema = z.object({ port: z.int(), url: z.string(), raw: z.string() });
    const files = { ".env": "PORT=1\nPORT=${P:-3000}\nURL=http://${HOST}:$PORT\nHOST=a", ".env.local": "HOST=b" };
    expect(current(schema, { files, env: { RAW: "${PORT}" } })).toEqual({
      port: 3000,
      url: "http://b:3000",
      raw: "${PORT}",
    });
  });

  test("a reference that is not set stops the start only if a setting needs it", () => {
    expect(current(Name, { files: { ".env": "USER_ID=${UID}\nNAME=a" } }).name).toBe("a");
    expect(failure(Name, { files: { ".env": "USER_ID=${UID}\nNAME=${USER_ID}" } }).code).toBe("MISSING_REFERENCE");
  });

  test("a later list replaces and a later null clears, unless arrays merge", () => {
    const section = z.object({ host: z.string() }).optional();
    const schema = z.object({ hosts: z.array(z.string()), cleared: section, kept: section });
    const files = {
      "appsettings.json": { hosts: ["a", "b"], cleared: { host: "c" }, kept: { host: "k" } },
      "appsettings.Production.json": { Hosts: ["x"], cleared: null, kept: {} },
    };
    expect(current(schema, { files })).toEqual({ hosts: ["x"], kept: { host: "k" } });
    expect(current(schema, { files, arrays: "merge" })).toMatchObject({ hosts: ["x", "b"], cleared: { host: "c" } });
  });

  test("arguments negate and repeat, and those that name no setting are ignored", () => {
    const schema = z.strictObject({ cache: z.boolean().default(true), tag: z.array(z.string()) });
    const args = ["serve", "--no-cache", "--tag", "a", "--inspect=9229", "-x=1", "--tag", "b"];
    expect(current(schema, { args })).toEqual({ cache: false, tag: ["a", "b"] });
  });

  test("a JSON number or boolean keeps its type where the schema has none", () => {
    const schema = z.object({ driver: z.unknown(), pool: z.looseObject({}) });
    const files = {
      "appsettings.json": '{ "driver": { "ssl": false, "ratio": 1.50, "pin": "007" }, "pool": { "max": 5 } }',
    };
    expect(current(schema, { files })).toEqual({ driver: { ssl: false, ratio: 1.5, pin: "007" }, pool: { max: 5 } });
  });

  test("a strict root objects to keys in files, and never to variables", () => {
    const schema = z.strictObject({ name: z.string() });
    const options = {
      env: { NAME: "a", EDITOR: "vi", Other__Thing: "1" },
      files: { ".env": "COMPOSE_PROJECT_NAME=x" },
    };
    expect(current(schema, { ...options, files: { ...options.files, "appsettings.json": { $schema: "s" } } })).toEqual({
      name: "a",
    });
    const { issues } = failure(schema, { ...options, files: { "appsettings.json": { editor: "x" } } });
    expect(issues).toMatchObject([{ code: "UNKNOWN_KEY", key: "editor" }]);
  });

  test("a loose root takes other keys from files, and no other program's variables", () => {
    const options = { env: { OTHER: "1", EXTRA: "variable" }, files: { "appsettings.json": { extra: "file" } } };
    expect(current(z.looseObject({}), options)).toEqual({ extra: "variable" });
  });

  test("a key that the schema lacks can still be read and overridden", () => {
    const options = { files: { "appsettings.json": { Logging: { Level: "info" } } }, env: { Logging__Level: "debug" } };
    expect(load(Name, options).config.get("Logging:Level")).toBe("debug");
  });
});
