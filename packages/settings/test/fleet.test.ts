import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { parseBytes, parseDuration } from "@confstack/binder";
import { createKeyring, generateKey } from "@confstack/encryption";
import { defineSettings } from "@confstack/settings";
import { disposeAfter, tempDir, thrownBy } from "@confstack/testing";
import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { current, failure, load, machine } from "./helpers.js";

const text = z.string();
const file = (data) => ({ "appsettings.json": data });
const secretFile = (content) => join(tempDir({ secret: content }), "secret");

function start(schema, options) {
  const warnings = [];
  const errors = [];
  const given = machine({ ...options, onWarning: (warning) => warnings.push(warning) });
  const settings = disposeAfter(defineSettings(schema, given).load());
  settings.onError((error) => errors.push(error));
  function edit(name, content) {
    writeFileSync(join(given.basePath, name), typeof content === "string" ? content : JSON.stringify(content));
    return settings.config.reload();
  }
  return { settings, warnings, errors, edit };
}

describe("extends", () => {
  const queue = defineSettings(
    v.strictObject({ queue: v.object({ url: v.string(), size: v.optional(v.number(), 5) }) }),
    {
      variables: { "queue:url": "AMQP" },
      secrets: ["queue:url"],
      renamed: { BROKER: "queue:url" },
      restartRequired: ["queue:size"],
      public: ["queue:size"],
    },
  );
  const App = z.strictObject({
    port: z.int().default(1),
    queue: z.object({ name: text.default("jobs") }).prefault({}),
  });

  test("joins the settings and the options of a library, in any schema library", () => {
    const { settings, warnings, edit } = start(App, {
      extends: [queue],
      env: { BROKER: "hush" },
      files: file({ port: 2 }),
    });
    expect(settings.current).toEqual({ port: 2, queue: { url: "hush", size: 5, name: "jobs" } });
    expect([settings.redacted().queue.url, settings.public, warnings[0].code]).toEqual([
      "***",
      { queue: { size: 5 } },
      "RENAMED",
    ]);
    edit("appsettings.json", { port: 3, queue: { size: 6 } });
    expect([settings.current.port, settings.current.queue.size, settings.pendingRestart]).toEqual([
      3,
      5,
      ["queue:size"],
    ]);
  });

  test("lists the problems of all in one error, and an edit must pass all", () => {
    const error = failure(App, { extends: [queue], env: { PORT: "x" } });
    expect(error.issues.map(({ key }) => key)).toEqual(["queue:url", "port"]);
    expect(error.message).toContain("Set AMQP");
    const { settings, edit } = start(App, { extends: [queue], env: { AMQP: "u" } });
    expect([edit("appsettings.json", { port: 3, queue: { size: "many" } }), settings.current.port]).toEqual([false, 1]);
  });

  test("a setting that two name must come out equal", () => {
    const library = defineSettings(type({ port: "number = 2" }));
    expect(failure(App, { extends: [library] }).message).toMatch(/^port: .* extends\[0\] .* the app's schema/);
    expect(current(App, { extends: [library], env: { PORT: "3" } }).port).toBe(3);
  });

  test("a library that two bring counts once, and forTest has it too", () => {
    const other = defineSettings(z.object({}), { extends: [queue] });
    const settings = defineSettings(App, { extends: [queue, other] }).forTest({ queue: { url: "u" } });
    expect(settings.current.queue).toEqual({ url: "u", size: 5, name: "jobs" });
  });

  test("the app alone chooses the layers", () => {
    const sources = vi.fn();
    const library = defineSettings(z.object({ level: text }), { sources, envPrefix: "LIB_" });
    expect([current(App, { extends: [library], env: { LEVEL: "a" } }).level, sources.mock.calls]).toEqual(["a", []]);
  });

  test("is named when a definition is used as a schema", () => {
    expect(() => defineSettings(z.object({ queue })).forTest()).toThrow("extends");
    expect(() => defineSettings(queue)).toThrow("extends");
  });
});

describe("inheritFrom", () => {
  const schema = z.object({ a: text, b: text, c: text, d: text, url: text.optional() });
  const files = {
    "appsettings.json": { a: "root json", b: "root json" },
    ".env": "NODE_ENV=staging\nAPP_B=root env\nAPP_C=root env\nHOST=h",
    ".env.staging": "APP_D=root staging",
    "apps/shop/appsettings.json": { c: "own json" },
    "apps/shop/.env": "APP_URL=http://${HOST}",
  };

  test("puts a folder's files beneath all of the app's own, with expansion, prefix and watching", async () => {
    const { basePath, ...rest } = machine({ files, envPrefix: "APP_", inheritFrom: "../..", reloadOnChange: true });
    const settings = disposeAfter(defineSettings(schema, { ...rest, basePath: join(basePath, "apps/shop") }).load());
    expect(settings.current).toEqual({
      a: "root json",
      b: "root env",
      c: "own json",
      d: "root staging",
      url: "http://h",
    });
    expect(settings.config.explain("b").location).toEqual({ file: join(basePath, ".env"), line: 2 });
    writeFileSync(join(basePath, ".env.staging"), "APP_D=edited");
    await vi.waitFor(() => expect(settings.current.d).toBe("edited"), 30_000);
  });

  test("takes a list, lowest first", () => {
    const files = { "one/.env": "A=one\nB=one", "two/appsettings.json": { b: "two" } };
    expect(current(z.object({ a: text, b: text }), { files, inheritFrom: ["one", "two", "none"] })).toEqual({
      a: "one",
      b: "two",
    });
  });
});

describe("renamed", () => {
  const schema = z.object({ slack: z.object({ clientId: text.optional(), rooms: z.array(text).optional() }) });
  const renamed = { SLACK_KEY: "slack:clientId", chat: "slack", CHANNELS: "slack:rooms" };

  test.each([
    [{ env: { SLACK_KEY: "x" } }, 'variable SLACK_KEY: "SLACK_KEY" has been renamed. Write SLACK_CLIENT_ID.'],
    [{ env: { APP_SLACK_KEY: "x" }, envPrefix: "APP_" }, "Write APP_SLACK_CLIENT_ID."],
    [{ env: { SLACK_KEY_FILE: secretFile } }, "SLACK_KEY_FILE"],
    [
      { files: file({ Chat: { ClientId: "x" } }) },
      'appsettings.json:3: "Chat:ClientId" has been renamed. Write "slack:clientId".',
    ],
    [{ args: ["--chat.client-id", "x"] }, "command line"],
  ])("an old name works and warns once: %j", (options, message) => {
    const env = options.env?.SLACK_KEY_FILE ? { SLACK_KEY_FILE: secretFile("x") } : (options.env ?? {});
    const { settings, warnings } = start(schema, { ...options, env, renamed });
    settings.config.reload();
    expect(settings.current.slack.clientId).toBe("x");
    expect(warnings).toMatchObject([
      { code: "RENAMED", key: "slack:clientId", message: expect.stringContaining(message) },
    ]);
  });

  test("the new name wins within a layer, and the later layer otherwise", () => {
    const read = (options) => start(schema, { ...options, renamed }).settings.current.slack;
    expect(read({ env: { SLACK_KEY: "old", SLACK_CLIENT_ID: "new" } }).clientId).toBe("new");
    expect(read({ env: { SLACK_KEY: "old" }, files: { ".env": "SLACK_CLIENT_ID=new" } }).clientId).toBe("old");
    expect(read({ files: file({ channels: ["a", "b"], slack: { rooms: ["c"] } }) }).rooms).toEqual(["c"]);
  });

  test("tools offer only the new name", () => {
    const tools = defineSettings(schema, { renamed })["~confstack"];
    expect([tools.variablesFor("slack:clientId"), tools.keyFor("SLACK_KEY")]).toEqual([
      ["SLACK_CLIENT_ID"],
      "slack:clientId",
    ]);
  });
});

describe("requiredIn", () => {
  const schema = z.object({
    auth: z.object({ secret: text.optional() }).optional(),
    port: z.int().default(1),
    tenants: z.record(text, z.object({ key: text.optional(), plan: text })).optional(),
  });
  const requiredIn = { production: ["auth:secret", "port", "tenants:*:key"] };

  test("holds in its environment alone, in one error with the rest", () => {
    const { issues } = failure(schema, { requiredIn, env: { PORT: "x", TENANTS_a_PLAN: "p" } });
    expect(issues.map(({ key }) => key)).toEqual(["port", "auth:secret", "tenants:a:key"]);
    expect(issues[1]).toMatchObject({ code: "MISSING_KEY", message: "is required in Production. Set AUTH_SECRET." });
    expect(current(schema, { requiredIn, environment: "Staging" })).toEqual({ port: 1 });
    expect(() => defineSettings(schema, { requiredIn: { TEST: ["auth:secret"] } }).forTest()).toThrow(
      "required in test",
    );
  });

  test("holds at a reload", () => {
    const { settings, edit } = start(schema, { requiredIn, files: { ".env": "AUTH_SECRET=a" } });
    expect([edit(".env", ""), settings.current.auth]).toEqual([false, { secret: "a" }]);
  });
});

describe("metadata", () => {
  test.each([
    [
      "zod",
      z.object({
        hook: text.meta({ secret: true }).optional(),
        sortToken: text.meta({ secret: false }),
        old: text.meta({ deprecated: true }).optional(),
      }),
    ],
    [
      "Valibot",
      v.object({
        hook: v.pipe(v.string(), v.metadata({ secret: true })),
        sortToken: v.pipe(v.string(), v.metadata({ secret: false })),
        old: v.optional(v.pipe(v.string(), v.metadata({ deprecated: true }))),
      }),
    ],
    [
      "ArkType",
      type({
        hook: type("string").configure({ secret: true }),
        sortToken: type("string").configure({ secret: false }),
        "old?": type("string").configure({ deprecated: true }),
      }),
    ],
  ])("of %s masks, unmasks and deprecates", (_, schema) => {
    const { settings, warnings, edit } = start(schema, { env: { HOOK: "hush" }, files: { ".env": "SORT_TOKEN=seen" } });
    expect([settings.redacted(), settings.secretPaths, warnings]).toEqual([
      { hook: "***", sortToken: "seen" },
      ["hook"],
      [],
    ]);
    expect(["hook", "sortToken"].map((key) => settings.config.explain(key).value)).toEqual(["***", "seen"]);
    edit(".env", `SORT_TOKEN_FILE=${secretFile("hush")}\nOLD=x`);
    expect(settings.redacted().sortToken).toBe("***");
    expect(warnings).toMatchObject([{ code: "DEPRECATED", key: "old", location: { line: 2 } }]);
  });

  test("of ArkType is found in items, entries and morphs", () => {
    const hidden = type("string").configure({ secret: true });
    const schema = type({
      list: type({ a: hidden }).array(),
      map: { "[string]": hidden },
      word: hidden.pipe((word) => word),
    });
    const settings = load(schema, { files: file({ list: [{ a: "x" }], map: { b: "y" }, word: "z" }) });
    expect(settings.redacted()).toEqual({ list: [{ a: "***" }], map: { b: "***" }, word: "***" });
  });

  test("masks text and errors that hold the secret", () => {
    const schema = z.object({
      chat: z.object({ hook: z.url().meta({ secret: true }), pin: z.int().meta({ secret: true }) }),
    });
    expect(inspect(failure(schema, { env: { CHAT: '{"hook":"canary","pin":"canary"}' } }))).not.toContain("canary");
    expect(
      load(schema, { env: { CHAT: '{"hook":"https://canary.test","pin":1}' } }).config.getDebugView(),
    ).not.toContain("canary");
  });
});

describe("restartRequired", () => {
  const schema = z
    .object({ port: z.int().default(1), admin: z.int().default(9), level: text.default("info") })
    .refine(({ port, admin }) => port !== admin, "the ports must differ");
  const restartRequired = ["port"];

  test("keeps the first value, and applies the rest of the edit", () => {
    const { settings, warnings, edit } = start(schema, { restartRequired });
    edit(".env", "PORT=2\nLEVEL=debug");
    edit(".env", "\nPORT=2\nLEVEL=warn");
    expect([settings.current, settings.pendingRestart]).toEqual([{ port: 1, admin: 9, level: "warn" }, ["port"]]);
    expect(warnings).toMatchObject([{ code: "RESTART_REQUIRED", key: "port", location: { line: 1 } }]);
    edit(".env", "PORT=1");
    expect(settings.pendingRestart).toEqual([]);
  });

  test.each(["PORT=9", "PORT=2\nADMIN=1", "PORT=x"])(
    "refuses %j, since the edit and the result must both pass",
    (lines) => {
      const { settings, edit } = start(schema, { restartRequired });
      expect([edit(".env", lines), settings.current.admin, settings.pendingRestart]).toEqual([false, 9, []]);
    },
  );

  test("a secret that is held stays masked", () => {
    const { settings, edit } = start(z.object({ hook: text }), {
      restartRequired: ["hook"],
      files: { ".env": `HOOK_FILE=${secretFile("canary")}` },
    });
    edit(".env", "HOOK=open");
    expect([settings.current.hook, settings.redacted().hook]).toEqual(["canary", "***"]);
  });
});

describe("public", () => {
  const schema = z.object({
    siteName: text.default("Shop"),
    maps: z.object({ apiKey: text.optional(), server: text.optional() }),
    hook: z.object({ url: text.meta({ secret: true }) }).optional(),
  });

  test("is those settings alone, as plain data, and follows edits", () => {
    const { settings, edit } = start(schema, {
      public: ["siteName", "maps:apiKey"],
      files: { ".env": "MAPS_API_KEY=k\nMAPS_SERVER=s" },
    });
    expect(JSON.parse(JSON.stringify(settings.public))).toEqual({ siteName: "Shop", maps: { apiKey: "k" } });
    expect(Object.getOwnPropertySymbols(settings.public.maps)).toEqual([]);
    edit(".env", "SITE_NAME=Other");
    expect(settings.public).toEqual({ siteName: "Other" });
  });

  test("refuses a declared secret, and a value from a secret source", () => {
    expect(() => defineSettings(schema, { public: ["hook"] })).toThrow("is or holds a secret");
    expect(() => defineSettings(schema, { public: ["maps"], secrets: ["maps:server"] })).toThrow(
      "is or holds a secret",
    );
    const error = failure(schema, { public: ["maps"], env: { MAPS_SERVER_FILE: secretFile("canary") } });
    expect(error.message).toMatch(/^maps:server: is a secret.*MAPS_SERVER_FILE/);
  });

  test("refuses a secret that a transform puts there", () => {
    const moved = z.object({ name: text, word: text }).transform(({ name, word }) => ({ name: name + word }));
    expect(failure(moved, { public: ["name"], env: { NAME: "a", WORD_FILE: secretFile("canary") } }).key).toBe("word");
  });
});

test("skipValidation refuses nothing, and converts and fills the rest", () => {
  const schema = z.object({
    db: z.object({ url: z.url(), pool: z.int().default(5), word: text, sealed: text }),
    port: z.int(),
    wait: text.transform(parseDuration).prefault("1s"),
    link: text,
  });
  const sealed = createKeyring({ keys: generateKey() }).encrypt("db:sealed", "x");
  const files = { ".env": "LINK=${UNSET}", ...file({ db: { sealed } }) };
  const options = {
    skipValidation: true,
    requiredIn: { production: ["link"] },
    files,
    env: { PORT: "80", DB_WORD_FILE: "/no/file" },
  };
  expect(current(schema, options)).toEqual({ db: { pool: 5 }, port: 80, wait: 1000 });
});

describe("NAME_FILE", () => {
  const schema = z.object({ sslCert: text.optional(), env: text.optional(), word: text.optional() });

  test("is off with secretFiles: false", () => {
    expect(current(schema, { secretFiles: false, env: { WORD_FILE: secretFile("x") } })).toEqual({});
  });

  test("is not another program's variable, unless the app names it", () => {
    const env = { SSL_CERT_FILE: secretFile("bundle"), ENV_FILE: "/no/file" };
    expect(current(schema, { env, files: { ".env": "SSL_CERT=own" } })).toEqual({ sslCert: "own" });
    expect(current(schema, { env, variables: { sslCert: "SSL_CERT" } })).toEqual({ sslCert: "bundle" });
  });
});

describe("warnings", () => {
  test("tell of a default for NODE_ENV that is not the environment", () => {
    const schema = z.object({ NODE_ENV: text.default("development") });
    expect(start(schema, {}).warnings).toMatchObject([{ code: "ENVIRONMENT_MISMATCH", key: "NODE_ENV" }]);
    expect(start(schema, { env: { NODE_ENV: "production" } }).warnings).toEqual([]);
  });

  test.each([
    ["APP_", { env: { APP__DB__HOST: "x" } }, "APP_DB__HOST"],
    ["APP__", { files: { ".env": "APP_DB_HOST=x" } }, "APP__DB_HOST"],
  ])("tell of a variable that nearly has the prefix %s", (envPrefix, options, meant) => {
    const { warnings } = start(z.object({ db: z.object({ host: text.optional() }) }), { ...options, envPrefix });
    expect(warnings).toMatchObject([{ code: "LIKELY_TYPO", key: "db:host", message: expect.stringContaining(meant) }]);
  });

  test.each(["", "APP_"])(
    "a misspelt name of the variables option is a near miss, with the prefix %j",
    async (envPrefix) => {
      const options = machine({ envPrefix, variables: { host: "MAIL_SERVER" }, env: { MAIL_SREVER: "x" } });
      const inspection = await defineSettings(z.object({ host: text.optional() }), options)["~confstack"].inspect();
      disposeAfter(inspection.config);
      expect(inspection.unreadKeys()).toMatchObject([{ key: "MAIL_SREVER", meant: "host" }]);
    },
  );

  test("go to the console by default", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    load(z.object({ db: z.object({}) }), { env: { DB: "postgres://u:canary@h" } });
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/^confstack: variable DB: key "db" is a section(?!.*canary)/)],
    ]);
    warn.mockRestore();
  });
});

test("a test changes several values as one edit", () => {
  const schema = z.object({ min: z.int(), max: z.int() }).refine(({ min, max }) => max === min + 1, "must be adjacent");
  const settings = defineSettings(schema).forTest({ min: 1, max: 2 });
  const listener = vi.fn();
  settings.onChange(listener);
  settings.update({ min: 5, max: 6 });
  expect(() => settings.update({ min: 9 })).toThrow("must be adjacent");
  expect([settings.current, listener.mock.calls.length, settings.config.status().rejected]).toEqual([
    { min: 5, max: 6 },
    1,
    undefined,
  ]);
});

test.each([
  [{ extends: [z.object({})] }, "extends[0] is not what defineSettings returns"],
  [{ renamed: { OLD: "prot" } }, 'names "prot"'],
  [{ renamed: { PORT: "port" } }, "still names a setting"],
  [{ requiredIn: { production: ["prot"] } }, 'requiredIn option names "prot"'],
  [{ requiredIn: ["port"] }, "takes an object"],
  [{ restartRequired: "port" }, "takes a list of keys"],
  [{ public: ["Port"] }, 'Write "port"'],
  [{ inheritFrom: [1] }, "takes a folder"],
  [{ onWarning: true }, "takes a function"],
])("the option %j is refused when the definition is made", (options, message) => {
  const error = thrownBy(() => defineSettings(z.object({ port: z.int() }), options));
  expect(error).toMatchObject({ code: "INVALID_ARGUMENT", message: expect.stringContaining(message) });
});

test("sizes and durations are read as people write them", () => {
  expect(["512", "10mb", "1.5 GB", "64Mi", "2 KiB"].map(parseBytes)).toEqual([
    512,
    10 * 2 ** 20,
    1.5 * 2 ** 30,
    64 * 2 ** 20,
    2048,
  ]);
  for (const size of ["10M", "1.5", "-1", "ten", ""]) expect(() => parseBytes(size), size).toThrow(/size/);
  expect(["10 seconds", "1 day", "5min", "-1 hour 30 mins"].map(parseDuration)).toEqual([
    10_000, 86_400_000, 300_000, -5_400_000,
  ]);
});
