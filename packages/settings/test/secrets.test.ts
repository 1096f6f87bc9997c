import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { createKeyring, generateKey } from "@confstack/encryption";
import { addKeyPerFile } from "@confstack/key-per-file";
import { OptionsBuilder } from "@confstack/options";
import { tempDir } from "@confstack/testing";
import pino from "pino";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { failure, load } from "./helpers.js";

const text = z.string();
const Schema = z.object({
  open: text,
  smtp: z.object({ host: text, password: text, apiKey: text.optional() }),
  fromFile: text,
  mounted: z.object({ pin: z.int(), words: z.array(text) }),
  sealed: text,
  expanded: text,
  expandedFromDeclared: text,
  aliased: text,
  fallback: text.default("canary-default"),
  chat: z.object({ "web-hook": text }),
  hidden: z.object({ a: text, b: z.array(text) }),
  database: z.instanceof(URL),
  servers: z.array(z.object({ name: text, login: text })),
  headers: z.record(text, text),
  driver: z.unknown(),
  signingKey: text.transform((key) => Buffer.from(key)),
  tokens: z.array(text).transform((tokens) => new Set(tokens)),
  reshaped: z
    .object({ user: text, password: text })
    .transform(({ user, password }) => ({ user, moved: password, line: `${user}/${password}` })),
});

function planted() {
  const keys = generateKey();
  return {
    secrets: ["chat:web-hook", "hidden", "servers:*:login", "fallback"],
    variables: { aliased: "LEGACY_TOKEN" },
    sources: (builder) => addKeyPerFile(builder, "run"),
    files: {
      "run/mounted_pin": "918273645",
      "run/mounted_words": "canary-a,canary-b",
      "appsettings.json": {
        chat: { webHook: "canary-overridden" },
        sealed: createKeyring({ keys }).encrypt("sealed", "canary-sealed"),
        hidden: { a: "canary-section", b: ["canary-item"] },
        servers: [{ name: "visible-server", login: "canary-login" }],
        headers: { Authorization: "canary-header", Accept: "visible-header" },
        driver: { auth: { password: "canary-driver" } },
      },
      ".env": "CHAT_WEB_HOOK=canary-hook\nEXPANDED=x${SMTP_PASSWORD}\nEXPANDED_FROM_DECLARED=x${CHAT_WEB_HOOK}",
    },
    env: {
      CONFSTACK_KEYS: keys,
      OPEN: "visible-open",
      SMTP_HOST: "visible-host",
      SMTP_PASSWORD: "canary-name",
      FROM_FILE_FILE: join(tempDir({ secret: "canary-file" }), "secret"),
      LEGACY_TOKEN: "canary-alias",
      DATABASE: "postgres://app:canary-url@db/app",
      SIGNING_KEY: "canary-bytes",
      TOKENS: "canary-set",
      RESHAPED_USER: "visible-user",
      RESHAPED_PASSWORD: "canary-moved",
    },
  };
}

// As text, as a buffer that is printed or serialised, and the number.
const LEAK = /canary|63 61 6e 61|99,\s*97,\s*110|918273645/;

function objectsIn(value) {
  if (typeof value !== "object" || value === null) return [];
  return [value, ...Object.values(value).flatMap(objectsIn)];
}

function logged(value, redact) {
  let line = "";
  const stream = {
    write(chunk) {
      line += chunk;
    },
  };
  pino({ redact }, stream).info(value);
  return line;
}

describe("a planted secret", () => {
  test("is in current and in its JSON", () => {
    const { current } = load(Schema, planted());
    expect(JSON.stringify(current).match(/canary/g)).toHaveLength(18);
    expect(structuredClone(current.smtp)).toStrictEqual({ host: "visible-host", password: "canary-name" });
  });

  test("is in nothing that is printed, whichever part", () => {
    const settings = load(Schema, planted());
    const { config, current, options } = settings;
    const parts = [settings, { settings }, options.value, options.monitor.currentValue, config, ...objectsIn(current)];
    const printed = [
      ...parts.map((part) => inspect(part, { depth: 9 })),
      ...[settings, settings.redacted(), config, config.status()].map((part) => JSON.stringify(part)),
      ...config.entries().map(([key]) => JSON.stringify(config.explain(key))),
      config.getDebugView(),
    ];
    expect(printed.filter((output) => LEAK.test(output))).toEqual([]);
    expect(inspect(current).match(/visible-\w+/g)).toEqual(
      ["open", "host", "server", "header", "user"].map((name) => `visible-${name}`),
    );
  });

  test("is not logged by pino with secretPaths, also when it is set later", () => {
    const settings = load(Schema, planted());
    const paths = settings.secretPaths;
    settings.config.set("smtp:apiKey", "canary-later");
    settings.config.set("servers:1", { name: "second", login: "canary-later" });
    const line = logged(settings.current, paths);
    expect(line).not.toMatch(LEAK);
    expect(line.match(/visible/g)).toHaveLength(5);
    expect(logged(settings.current, [])).toMatch(LEAK);
  });

  test("stays masked in the value before a change", () => {
    const settings = load(Schema, planted());
    const previous = settings.current;
    settings.config.set("fromFile", "now-open");
    expect([inspect(previous).includes("canary"), inspect(settings.current).includes("now-open")]).toEqual([
      false,
      true,
    ]);
  });

  test("is in no error", () => {
    const refuse = text.refine(() => false, { error: (issue) => `bad ${issue.input}` });
    const schema = z.object({
      fromFile: z.int(),
      expanded: z.int(),
      expandedFromDeclared: refuse,
      aliased: z.int(),
      sealed: z.int(),
      chat: z.object({ "web-hook": z.int() }),
    });
    const error = failure(schema, { ...planted(), secrets: ["chat:web-hook"] });
    expect(error.issues).toHaveLength(6);
    expect(inspect(error, { depth: 9 })).not.toMatch(LEAK);
  });
});

test("a schema that renames everything in a transform still masks", () => {
  const schema = z
    .object({ DB_PASSWORD: text, DB_HOST: text, PORT: z.int() })
    .transform((env) => ({ db: { word: env.DB_PASSWORD, host: env.DB_HOST }, port: env.PORT }));
  const settings = load(schema, { env: { DB_PASSWORD: "canary", DB_HOST: "db", PORT: "1" } });
  expect(settings.redacted()).toEqual({ db: { word: "***", host: "db" }, port: 1 });
  expect(logged(settings.current, settings.secretPaths)).not.toMatch(LEAK);
});

test("JSON text is masked if the schema has a secret inside it", () => {
  const schema = z.object({
    servers: z.array(z.object({ login: text })),
    chat: z.object({ hook: text }),
    jwt: z.object({ key: text }),
    open: z.object({ name: text }),
  });
  const env = {
    SERVERS: '[{"login":"canary"}]',
    CHAT: '{"hook":"canary"}',
    JWT: '{"key":"canary"}',
    OPEN: '{"name":"visible"}',
  };
  const settings = load(schema, { env, secrets: ["servers:*:login", "chat:hook"] });
  for (const output of [settings.config.getDebugView(), inspect(settings.current)]) {
    expect([LEAK.test(output), output.includes("visible")]).toEqual([false, true]);
  }
});

describe("secrets that the schema moves or supplies", () => {
  class Client {
    constructor(options) {
      this.options = options;
    }
    connect() {}
  }
  const env = { PASSWORD: "canary-1", DB_PASSWORD: "canary-2", HOST: "h" };
  const printed = (...values) => values.map((value) => inspect(value, { depth: 9 })).join();

  test("are masked in a client that a transform made, and a shared object is left alone", () => {
    const shared = new Client({ level: "info" });
    const db = z.object({ password: text }).transform((options) => ({ client: new Client(options), shared }));
    const { current } = load(z.object({ db }), { env });
    expect(printed(current, current.db.client)).not.toContain("canary");
    expect(current.db.client.options.password).toBe("canary-2");
    expect(Reflect.ownKeys(shared)).toEqual(["options"]);
  });

  test("are masked when the root is an instance of a class", () => {
    const schema = z.object({ password: text, host: text }).transform((options) => new Client(options));
    const settings = load(schema, { env });
    expect(settings.redacted()).toEqual({ options: { password: "***", host: "h" } });
    expect(printed(settings, settings.current)).not.toContain("canary");
  });

  test("are masked in a setting that a refinement built from them", () => {
    const schema = z.object({ password: text, host: text }).overwrite((all) => ({ ...all, host: `${all.password}@h` }));
    expect(load(schema, { env }).redacted()).toEqual({ password: "***", host: "***" });
  });

  test("are masked under a record's key that has colons", () => {
    const schema = z.object({ sites: z.record(text, z.object({ login: text, name: text })) });
    const files = { "appsettings.json": { sites: { "https://a.example:8443": { login: "canary", name: "a" } } } };
    const settings = load(schema, { files, secrets: ["sites:*:login"] });
    expect(settings.redacted()).toEqual({ sites: { "https://a.example:8443": { login: "***", name: "a" } } });
    expect(settings.config.getDebugView()).not.toContain("canary");
  });

  test("are masked in the default of a list's item", () => {
    const schema = z.object({ servers: z.array(z.object({ name: text, login: text.default("canary") })) });
    const { config } = load(schema, { env: { SERVERS_0_NAME: "a" }, secrets: ["servers:*:login"] });
    expect(config.explain("servers:0:login").value).toBe("***");
  });

  test("are masked in name and value pairs that came as JSON text", () => {
    const schema = z.object({ pairs: z.array(z.object({ name: text, value: text })) });
    const PAIRS = '[{"name":"DB_PASSWORD","value":"canary"},{"name":"ZONE","value":"eu"}]';
    const settings = load(schema, { env: { PAIRS } });
    expect([settings.redacted().pairs, settings.config.explain("pairs").value]).toEqual([["***", "***"], "***"]);
  });
});

test("a system variable's _FILE is not read, so it cannot clash with that variable", () => {
  const env = { USER: "me", USER_FILE: "/no/such/file" };
  expect(load(z.object({ user: text.default("app") }), { env }).current).toEqual({ user: "app" });
});

test("a value that moves to a secret file is masked from then on", () => {
  const basePath = tempDir({ ".env": "CHAT_HOOK=canary", hook: "canary" });
  const settings = load(z.object({ chat: z.object({ hook: text }) }), { basePath });
  writeFileSync(join(basePath, ".env"), `CHAT_HOOK_FILE=${join(basePath, "hook")}`);
  settings.config.reload();
  expect([settings.redacted(), inspect(settings.current.chat)]).toEqual([{ chat: { hook: "***" } }, "{ hook: '***' }"]);
});

test("a part is masked inside a Map, behind a proxy, and in options that copy and edit it", () => {
  const Account = z.object({ user: text, pin: text });
  const schema = z.object({
    db: Account,
    others: z.record(text, Account).transform((accounts) => new Map(Object.entries(accounts))),
  });
  const { current } = load(schema, {
    secrets: ["db:pin", "others:*:pin"],
    files: { "appsettings.json": { db: { user: "ann", pin: "canary" }, others: { b: { user: "bo", pin: "canary" } } } },
  });
  expect(inspect(current.others.get("b"))).toBe("{ user: 'bo', pin: '***' }");
  expect(inspect(new Proxy(current.db, {}))).toBe("{ user: 'ann', pin: '***' }");

  class Pool {
    db = current.db;
  }
  const options = new OptionsBuilder(Pool).configure((pool) => void Object.assign(pool.db, { user: "cy" })).build();
  expect(inspect(options.value.db)).toBe("{ user: 'cy', pin: '***' }");
});

test("a proxy is masked like its target, also where a public part has the same values", () => {
  const Account = z.object({ user: text, pin: text });
  const account = { user: "ann", pin: "canary" };
  const { current } = load(z.object({ demo: Account, db: Account, codes: z.array(text) }), {
    secrets: ["db:pin", "codes"],
    files: { "appsettings.json": { demo: account, db: account, codes: ["canary"] } },
  });
  expect(inspect(new Proxy(current.db, {}))).toBe("{ user: 'ann', pin: '***' }");
  for (const part of [current, current.codes]) expect(inspect(new Proxy(part, {}))).toBe(inspect(part));
});
