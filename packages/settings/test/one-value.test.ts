// Places where two features meet. In each, `current`, `config.get` and `explain` must give one answer.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { bind } from "@confstack/binder";
import { addInMemoryCollection } from "@confstack/memory";
import { tempDir } from "@confstack/testing";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { current, failure, load } from "./helpers.js";

const text = z.string();
const file = (data, later?) => ({ "appsettings.json": data, ...(later && { "appsettings.Production.json": later }) });

function loadWithWarnings(schema, options) {
  const warnings = [];
  return { settings: load(schema, { ...options, onWarning: (warning) => warnings.push(warning) }), warnings };
}

describe("keys in text", () => {
  test("take any spelling", () => {
    const smtp = z.object({ host: text.default("local"), useTls: z.boolean().default(true) });
    const env = { APP: '{"smtp_host":"mail.prod"}', SMTP: '{"use.tls":false}' };
    const { current, config } = load(z.object({ app: z.object({ smtp }), smtp }), { env });
    expect([current.app.smtp.host, current.smtp.useTls]).toEqual(["mail.prod", false]);
    expect([config.get("app:smtp:host"), config.explain("smtp:useTls").location]).toEqual([
      "mail.prod",
      { variable: "SMTP" },
    ]);
  });

  test("can be read one by one, and the text stays", () => {
    const { config } = load(z.object({ hosts: z.array(text) }), { env: { HOSTS: "a,b" } });
    expect([config.get("hosts:0"), config.get("hosts"), config.getSection("hosts").toObject()]).toEqual([
      "a",
      "a,b",
      ["a", "b"],
    ]);
  });

  test.each([
    ["a record", (record) => record, { x: "1", y: "2" }],
    ["a nullable one", (record) => record.nullable(), { x: "1", y: "2" }],
    // Where a single value may stand, later text other than JSON is all of the setting.
    ["a union with one", (record) => z.union([z.int(), record]), { x: "1" }],
  ])("pairs for %s merge with the other layers' keys", (_, around, overKeys) => {
    const merged = (lower, upper) => {
      const files = { "appsettings.json": { labels: lower }, "appsettings.Production.json": { labels: upper } };
      return current(z.object({ labels: around(z.record(text, text)) }), { files }).labels;
    };
    expect(merged("x=1", {})).toEqual({ x: "1" });
    expect(merged("x=1", { y: "2" })).toEqual({ x: "1", y: "2" });
    expect(merged({ y: "2" }, "x=1")).toEqual(overKeys);
  });

  test("may be pairs for a record", () => {
    const schema = z.object({ labels: z.record(text, text) });
    expect(current(schema, { env: { LABELS: "x=one, y=a=b" } }).labels).toEqual({ x: "one", y: "a=b" });
    expect(failure(schema, { env: { LABELS: "x=one,two" } }).message).toContain("a=1,b=2");
  });

  test.each([[{ files: { ".env": 'HOSTS="a.test","b.test"' } }], [{ env: { HOSTS: "'a.test', 'b.test'" } }]])(
    "lose their quotes: %j",
    (options) => {
      expect(current(z.object({ hosts: z.array(text) }), options).hosts).toEqual(["a.test", "b.test"]);
    },
  );

  test("are not looked for in an IPv6 address", () => {
    const schema = z.object({ bind: z.union([text, z.array(text)]) });
    expect(current(schema, { files: file({ bind: "[::1]:80" }) }).bind).toBe("[::1]:80");
  });

  test("can follow a switch that is a boolean too", () => {
    const schema = z.object({ ssl: z.union([z.boolean(), z.object({ ca: text })]) });
    expect(current(schema, { args: ["--ssl", '{"ca":"x"}'] }).ssl).toEqual({ ca: "x" });
    expect([["--ssl", "serve"], ["--no-ssl"]].map((args) => current(schema, { args }).ssl)).toEqual([true, false]);
  });

  test("take the place of an earlier set", () => {
    const settings = load(z.object({ db: z.object({ host: text.optional(), port: z.int().optional() }) }));
    settings.config.set("db:host", "a");
    settings.config.set("db:port", 1);
    settings.config.set("db", '{"host":"b"}');
    expect([settings.current.db, settings.config.get("db:host")]).toEqual([{ host: "b", port: 1 }, "b"]);
  });

  test("count against the limit", () => {
    const error = failure(z.object({ list: z.array(z.int()) }), {
      files: { ".env": "\nLIST=1,2,3,4,5,6" },
      maxKeys: 5,
    });
    expect(error).toMatchObject({ code: "LIMIT_EXCEEDED", key: "list", location: { line: 2 } });
  });
});

describe("a default", () => {
  const store = z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("disk"), size: z.int() }),
    z.object({ kind: z.literal("s3"), opt: z.object({ a: z.int(), b: z.int() }).default({ a: 1, b: 2 }) }),
  ]);

  test.each([
    [z.union([text, z.array(text)]).default("*"), ["https://a.example"]],
    [store, { kind: "disk", size: 1 }],
    [z.record(text, z.union([z.int(), z.array(text)])), { a: 1, b: ["x"] }],
    [z.any(), new Set([1])],
    [z.record(text, z.unknown()), { empty: {} }],
  ])("keeps its other pieces as they are (%#)", (origin, piece) => {
    const schema = z.object({ cors: z.object({ maxAge: z.int(), origin }).default({ maxAge: 60, origin: piece }) });
    expect(current(schema, { env: { CORS_MAX_AGE: "5" } }).cors).toEqual({ maxAge: 5, origin: piece });
  });

  test("lies under the keys in a union's member", () => {
    expect(current(z.object({ st: store }), { env: { ST_KIND: "s3", ST_OPT_A: "5" } }).st.opt).toEqual({ a: 5, b: 2 });
  });

  test("of a union lends only to keys of its own member", () => {
    const schema = z.object({ st: store.default({ kind: "disk", size: 1 }) });
    expect(current(schema, { env: { ST_SIZE: "5" } }).st).toEqual({ kind: "disk", size: 5 });
    expect(failure(schema, { env: { ST_OPT_A: "5" } }).issues).toMatchObject([{ code: "MISSING_KEY", key: "st:kind" }]);
  });

  test("of a tag leaves the choice to the keys", () => {
    const tagged = (type, name) => z.object({ type: z.literal(type).default(type), [name]: z.int() });
    const schema = z.object({ pick: z.union([tagged("x", "a"), tagged("y", "b")]) });
    expect(current(schema, { env: { PICK_B: "4" } }).pick).toEqual({ type: "y", b: 4 });
  });

  test("of null gives way to a section in text, at a reload as at a load", () => {
    const schema = z.object({ db: z.object({ tls: z.object({ port: z.int() }).nullable() }).default({ tls: null }) });
    const settings = load(schema, { files: { ".env": "" } });
    writeFileSync(join(settings.config.files()[0].path, "../.env"), 'DB={"tls":{"port":1}}');
    settings.config.reload();
    expect(settings.current).toEqual({ db: { tls: { port: 1 } } });
    expect(current(schema, { env: { DB: '{"tls":{"port":1}}' } })).toEqual(settings.current);
  });

  test("of a list lends no null to the items of another", () => {
    const item = z.object({ n: text, u: text.nullable().default("own") });
    const schema = z.object({ all: z.array(item).default([{ n: "d", u: null }]) });
    expect(current(schema, { files: file({ all: [{ n: "x" }] }) }).all).toEqual([{ n: "x", u: "own" }]);
  });

  test("of a section comes before that of its key, in text too", () => {
    const schema = z.object({
      a: z.object({ z: z.object({ d: z.int(), t: z.int().default(1) }).default({ d: 0, t: 2 }) }),
    });
    for (const env of [{ A: '{"z":{"d":5}}' }, { A_Z_D: "5" }])
      expect(current(schema, { env }).a.z).toEqual({ d: 5, t: 2 });
  });
});

describe("null and {}", () => {
  test("null in text clears a list and a default's section", () => {
    const db = z.object({ hosts: z.array(text).nullable(), tls: z.object({ ca: text }).nullable() });
    const schema = z.object({ db: db.default({ hosts: [], tls: { ca: "x" } }) });
    const options = { files: file({ db: { hosts: ["a"] } }), env: { DB: '{"hosts":null,"tls":null}' } };
    expect(current(schema, options).db).toEqual({ hosts: null, tls: null });
  });

  test("null removes a record's entry, and only brings back the default of a key in one", () => {
    const schema = z.object({ tenants: z.record(text, z.object({ quota: z.int().default(1) })) });
    const files = file({ tenants: { a: { quota: null }, b: { quota: 3 } } }, { tenants: { b: null } });
    expect(current(schema, { files }).tenants).toEqual({ a: { quota: 1 } });
  });

  test("{} is a section", () => {
    const schema = z.object({ tls: z.object({ port: z.int().default(443) }).optional(), any: z.unknown() });
    expect(current(schema, { files: file({ tls: {}, any: { inner: {} } }) })).toEqual({
      tls: { port: 443 },
      any: { inner: {} },
    });
  });

  test("the text null is null wherever it cannot be text", () => {
    const schema = z.object({
      limit: z.int().nullable(),
      tls: z.object({ ca: text }).nullable(),
      name: text.nullable(),
    });
    const options = { files: file({ tls: { ca: "x" } }), env: { LIMIT: "null", TLS: "null", NAME: "null" } };
    const { current, config } = load(schema, options);
    expect(current).toEqual({ limit: null, tls: null, name: "null" });
    expect([config.get("limit"), config.get("tls:ca"), config.explain("limit").location]).toEqual([
      undefined,
      undefined,
      { variable: "LIMIT" },
    ]);
  });
});

describe("a record", () => {
  test.each([[z.record(text, text)], [z.unknown()]])("keeps the order of writing (%#)", (rules) => {
    const files = file({ rules: { "@corp/*": "a", "**": "b" } }, { rules: { "*": "c", "@corp/*": "d" } });
    expect(Object.entries(current(z.object({ rules }), { files }).rules)).toEqual([
      ["@corp/*", "d"],
      ["**", "b"],
      ["*", "c"],
    ]);
  });

  test("changes when only its order does", () => {
    const settings = load(z.object({ rules: z.record(text, z.int()) }), { files: file({ rules: { a: 1, b: 2 } }) });
    const heard = [];
    settings.onChange(
      (all) => all.rules,
      (rules) => heard.push(Object.keys(rules)),
    );
    writeFileSync(settings.config.files()[0].path, '{"rules":{"b":2,"a":1}}');
    settings.config.reload();
    expect(heard).toEqual([["b", "a"]]);
  });

  test.each([
    ["newSearch", "FLAGS_NEW_SEARCH"],
    ["core-data", "FLAGS_CORE_DATA"],
    ["app.db", "FLAGS_APP_DB"],
  ])("has its entry %s overridden by %s", (name, variable) => {
    const flags = z.record(text, z.boolean());
    const env = { [variable]: "false" };
    for (const { current, config } of [
      load(z.object({ flags }), { files: file({ flags: { [name]: true } }), env }),
      load(z.object({ flags: flags.default({ [name]: true }) }), { env }),
    ]) {
      expect([current.flags, config.get(`flags:${name}`), config.get(variable)]).toEqual([
        { [name]: false },
        "false",
        "false",
      ]);
      expect(config.explain(`flags:${name}`)).toMatchObject({
        location: { variable },
        overridden: [{ value: "true" }],
      });
    }
  });

  test("refuses a variable that spells two entries", () => {
    const options = { files: file({ flags: { newSearch: true, "new-search": true } }), env: { FLAGS_NEW_SEARCH: "0" } };
    expect(failure(z.object({ flags: z.record(text, z.boolean()) }), options).message).toContain(
      'could be "newSearch" or "new-search"',
    );
  });
});

describe("a value in a section's place", () => {
  const section = z.object({ ttl: z.int().default(1) });
  const fields = { cache: section, debug: section };

  test("warns, but not for a common tool's variable", () => {
    const { warnings } = loadWithWarnings(z.object(fields), { env: { CACHE: "false", DEBUG: "app:*" } });
    expect(warnings).toMatchObject([{ code: "IGNORED_VALUE", key: "cache", location: { variable: "CACHE" } }]);
    expect(loadWithWarnings(z.object(fields), { files: file({ debug: true }) }).warnings).toHaveLength(1);
  });

  test("is an error from a file under a strict object", () => {
    expect(failure(z.strictObject(fields), { files: file({ cache: false }) }).message).toContain("expected a section");
    expect(loadWithWarnings(z.strictObject(fields), { env: { CACHE: "false" } }).warnings).toHaveLength(1);
  });

  test.each([[section], [z.union([z.literal(false), section])]])(
    "is gone once a later layer sets a key (%#)",
    (cache) => {
      const { settings, warnings } = loadWithWarnings(z.object({ cache }), {
        files: file({ cache: false }),
        env: { CACHE_TTL: "5" },
      });
      expect([settings.current, settings.config.get("cache"), warnings]).toEqual([
        { cache: { ttl: 5 } },
        undefined,
        [],
      ]);
    },
  );
});

test("a source's name changes nothing", () => {
  const sources = (builder) => addInMemoryCollection(builder, { USER: "app" }, { name: "environment variables" });
  expect(current(z.object({ user: text }), { sources })).toEqual({ user: "app" });
});

describe("validation", () => {
  test("that was replaced runs from the first binding", () => {
    const schema = z.object({});
    schema["~standard"] = { ...schema["~standard"], validate: () => ({ issues: [{ message: "replaced" }] }) };
    expect(failure(schema, {}).message).toContain("replaced");
    expect(() => bind(load(z.object({})).config, schema)).toThrow("replaced");
  });

  test.each([
    ["zod", "refine(async (text) => { throw new Error(text); })"],
    ["zod", "superRefine((text) => Promise.reject(new Error(text)))"],
    ["zod", "transform(async (text) => { throw new Error(text); })"],
    ["zod/v3", "refine(async (text) => { throw new Error(text); })"],
  ])("that is asynchronous and rejects prints nothing: %s %s", (library, rule) => {
    const script = `
      import { defineSettings } from "@confstack/settings";
      import * as z from "${library}";
      const options = { env: { PASSWORD: "canary" }, args: [], reloadOnChange: false };
      try { defineSettings(z.object({ password: z.string().${rule} }), options).load(); }
      catch (error) { console.log(error.code); }`;
    const run = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
      cwd: import.meta.dirname,
      encoding: "utf8",
    });
    expect(run).toMatchObject({ status: 0, stdout: "INVALID_SCHEMA\n", stderr: "" });
  });
});

describe("masking", () => {
  const printed = (settings) => inspect([settings.current, settings.redacted(), settings.secretPaths], { depth: 9 });

  test("follows an item over a gap", () => {
    const env = { DOORS_1_CODE_FILE: join(tempDir({ code: "4711" }), "code"), DOORS_1_NAME: "back" };
    const settings = load(z.object({ doors: z.array(z.object({ name: text, code: z.int() })) }), { env });
    expect([settings.redacted(), settings.secretPaths]).toEqual([
      { doors: [{ name: "back", code: "***" }] },
      ["doors[*].code"],
    ]);
    expect(printed(settings)).not.toContain("4711");
  });

  test.each([[(key) => ({ [key]: true })], [(key) => new Map([[key, { role: "admin" }]])]])(
    "covers a secret that has become a key (%#)",
    (index) => {
      const schema = z.object({ auth: z.object({ apiKey: text }).transform(({ apiKey }) => index(apiKey)) });
      const settings = load(schema, { env: { AUTH_API_KEY: "canary-key" } });
      expect(printed(settings)).not.toContain("canary");
      expect(settings.secretPaths).toContain("auth");
    },
  );

  test("leaves a switch in .env, and a duration or a size, in sight", () => {
    const schema = z.object({ tokenRotationEnabled: z.boolean(), token_lifetime: z.object({ access_token: text }) });
    const files = { ".env": "TOKEN_ROTATION_ENABLED=false", ...file({ token_lifetime: { access_token: "1 day" } }) };
    const settings = load(schema, { files });
    expect(settings.redacted()).toEqual(settings.current);
  });
});

describe("another tool's ciphertext", () => {
  const schema = z.object({ apiToken: text });
  const dotenvx = { ".env": 'DOTENV_PUBLIC_KEY="03ab"\nAPI_TOKEN="encrypted:BAbc"\nOTHER="encrypted:BAbd"' };

  test("is refused with the remedy", () => {
    expect(failure(schema, { files: dotenvx })).toMatchObject({
      code: "ENCRYPTED_VALUE",
      message: expect.stringMatching(/^\.env:2: .*dotenvx run/),
    });
    expect(failure(schema, { files: file({ apiToken: "ENC[AES256_GCM,data:abc]" }) }).message).toContain("addSopsFile");
  });

  test("is no fault where it does not win, or where dotenvx is not in use", () => {
    expect(current(schema, { files: dotenvx, env: { API_TOKEN: "open" } }).apiToken).toBe("open");
    expect(current(schema, { env: { API_TOKEN: "encrypted:yes" } }).apiToken).toBe("encrypted:yes");
  });
});
