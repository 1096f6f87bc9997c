import { addKeyPerFile } from "@confstack/key-per-file";
import { defineSettings, variableName } from "@confstack/settings";
import { thrownBy } from "@confstack/testing";
import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { current, failure, load } from "./helpers.js";

const Smtp = z.object({ smtp: z.object({ useTls: z.boolean() }) });

describe("a setting's names", () => {
  test.each([
    ["a variable", { env: { SMTP_USE_TLS: "true" } }],
    ["a .NET variable", { env: { Smtp__UseTls: "true" } }],
    ["an argument", { args: ["--smtp.use-tls"] }],
    ["a line of .env", { files: { ".env": "smtp_usetls=yes" } }],
    ["a nested key", { files: { "appsettings.json": { Smtp: { use_tls: true } } } }],
    ["a flat key", { files: { "appsettings.json": { smtpUseTls: true } } }],
    ["a mounted file", { files: { "run/smtp_use_tls": "on\n" }, sources: (builder) => addKeyPerFile(builder, "run") }],
  ])("%s fills it", (_, options) => {
    const settings = load(Smtp, options);
    expect(settings.current).toEqual({ smtp: { useTls: true } });
    expect(settings.config.get("smtp:useTls")).toBeDefined();
  });

  test.each([
    ["ArkType", type({ port: "number = 1", smtp: { host: "string" } })],
    ["Valibot", v.object({ port: v.optional(v.number(), 1), smtp: v.object({ host: v.string() }) })],
  ])("%s describes them as zod does", (_, schema) => {
    const settings = load(schema, { env: { SMTP_HOST: "h" } });
    expect([settings.current, settings.config.get("port")]).toEqual([{ port: 1, smtp: { host: "h" } }, "1"]);
  });

  test("items are numbered, and a record's keys keep their spelling", () => {
    const schema = z.object({
      servers: z.array(z.object({ port: z.int() })),
      tenants: z.record(z.string(), z.object({ maxUsers: z.int() })),
    });
    const files = { "appsettings.json": { Tenants: { "Big-Co": { MaxUsers: 1 }, "urn:a:b": { max_users: 3 } } } };
    expect(
      current(schema, {
        files,
        env: { SERVERS_0_PORT: "80", TENANTS_small_co_MAX_USERS: "2", TENANTS__mixed_MAX_USERS: "4" },
      }),
    ).toEqual({
      servers: [{ port: 80 }],
      tenants: {
        "Big-Co": { maxUsers: 1 },
        small_co: { maxUsers: 2 },
        mixed: { maxUsers: 4 },
        "urn:a:b": { maxUsers: 3 },
      },
    });
  });

  test("explain shows the variable and the line as written", () => {
    const files = { "appsettings.json": { Smtp: { UseTls: false } }, ".env": "\nSMTP_USETLS=no" };
    expect(load(Smtp, { files, env: { SMTP_USE_TLS: "1" } }).config.explain("smtp:useTls")).toMatchObject({
      value: "1",
      location: { variable: "SMTP_USE_TLS" },
      overridden: [
        { provider: ".env", writtenAs: "SMTP_USETLS", location: { line: 2 } },
        { provider: "appsettings.json", location: { line: 3 } },
      ],
    });
  });

  test("get and explain take any of them", () => {
    const { config } = load(Smtp, { variables: { "smtp:useTls": "TLS" }, secrets: ["smtp"], env: { TLS: "on" } });
    expect(["SMTP_USE_TLS", "TLS"].map((name) => config.get(name))).toEqual(["on", "on"]);
    expect([config.explain("TLS").key, config.explain("TLS").value, config.isSecret("TLS")]).toEqual([
      "smtp:useTls",
      "***",
      true,
    ]);
  });

  test("get and explain look inside a section that is given as JSON", () => {
    const text = z.string();
    const schema = z.object({ db: z.object({ hostName: text, user: text, zone: text, port: z.int().default(1) }) });
    const files = {
      "appsettings.json": { db: { hostName: "file", user: "file" } },
      ".env": '\nDB={"host_name":"json","zone":"json","port":2}',
    };
    const { current, config } = load(schema, { files, env: { DB_ZONE: "variable" } });
    expect(current.db).toEqual({ hostName: "json", user: "file", zone: "variable", port: 2 });
    for (const [name, value] of Object.entries(current.db)) expect(config.get(`db:${name}`)).toBe(`${value}`);
    expect(config.explain("db:hostName")).toMatchObject({
      provider: ".env",
      location: { line: 2 },
      overridden: [{ value: "file" }],
    });
  });

  test("two names in one layer must agree", () => {
    expect(current(Smtp, { env: { SMTP_USE_TLS: "1", SMTP__USETLS: "1" } }).smtp.useTls).toBe(true);
    const error = failure(Smtp, { files: { ".env": "SMTP_USE_TLS=1\nSMTP_USETLS=0" } });
    expect(error.code).toBe("DUPLICATE_KEY");
    expect(error.message).toMatch(/"SMTP_USE_TLS" \(.env:1\) and "SMTP_USETLS" \(.env:2\) give "smtp:useTls"/);
  });

  test("a name that two readings fit is refused, and the advice resolves it", () => {
    const schema = z.object({ limits: z.record(z.string(), z.record(z.string(), z.int())) });
    const error = failure(schema, { env: { LIMITS_eu_west_reads: "1" } });
    expect(error.code).toBe("AMBIGUOUS_KEY");
    const [, advised] = /as in "(.*)"/.exec(error.message);
    expect(Object.keys(current(schema, { env: { [advised]: "1" } }).limits)).toHaveLength(1);
  });

  test("keys that would reach a prototype stay plain data", () => {
    const schema = z.object({ driver: z.unknown(), smtp: z.looseObject({}) });
    const files = {
      "appsettings.json":
        '{ "driver": { "__proto__": { "polluted": 1 }, "constructor": { "prototype": { "polluted": 2 } } } }',
      ".env": "__proto__=x\nSMTP__constructor__prototype__polluted=${__proto__}",
    };
    const settings = load(schema, { files, args: ["--driver.__proto__.polluted=3", "--__proto__.polluted=4"] });
    expect(Object.getOwnPropertyDescriptor(settings.current.driver, "__proto__").value).toMatchObject({ polluted: 1 });
    expect(Object.getPrototypeOf(settings.current.driver)).toBe(Object.prototype);
    expect(Object.getPrototypeOf(settings.redacted().driver)).toBe(Object.prototype);
    expect({}.polluted).toBeUndefined();
  });

  test.each([
    [["smtp", "useTls"], "SMTP_USE_TLS"],
    [["oauth2ClientID"], "OAUTH2_CLIENT_ID"],
    [["s3", "baseURLPath"], "S3_BASE_URL_PATH"],
    [["allowedIPs", "0"], "ALLOWED_IPS_0"],
    [["DATABASE_URL"], "DATABASE_URL"],
  ])("the usual variable of %j is %s", (path, name) => expect(variableName(path)).toBe(name));
});

describe("the variables option", () => {
  const Twins = z.object({ smtp: z.object({ host: z.string() }), smtpHost: z.string() });

  test("adds names, in variables and in .env, and keeps the usual one", () => {
    const schema = z.object({ smtp: z.object({ host: z.string() }) });
    const variables = { "smtp:host": ["MAIL_SERVER", "RELAY"] };
    for (const options of [
      { env: { RELAY: "h" } },
      { files: { ".env": "MAIL_SERVER=h" } },
      { env: { SMTP_HOST: "h" } },
    ]) {
      expect(current(schema, { variables, ...options }).smtp.host).toBe("h");
    }
  });

  test("settings that share a flat name are refused until it tells them apart", () => {
    expect(() => defineSettings(Twins)).toThrow(/"smtp:host" and "smtpHost" would both be SMTP_HOST/);
    const options = { variables: { smtpHost: "OLD_HOST" }, env: { SMTP_HOST: "new", OLD_HOST: "old" } };
    expect(current(Twins, options)).toEqual({ smtp: { host: "new" }, smtpHost: "old" });
    const files = { "appsettings.json": { Smtp: { Host: "nested" }, SmtpHost: "flat" } };
    expect(current(Twins, { ...options, env: {}, files })).toEqual({ smtp: { host: "nested" }, smtpHost: "flat" });
  });

  test.each([
    [{ variables: { "Smtp:usetls": "X" } }, 'Write "smtp:useTls"'],
    [{ secrets: ["smtp:nothing"] }, "not a key of the schema"],
    [{ variables: { smtp: "X", "smtp:useTls": "x" } }, "is given to"],
  ])("%j is refused", (options, message) => {
    expect(thrownBy(() => defineSettings(Smtp, options))).toMatchObject({
      code: "INVALID_ARGUMENT",
      message: expect.stringContaining(message),
    });
  });

  test("reaches past envPrefix, which applies to .env too", () => {
    const schema = z.object({ port: z.int(), path: z.string(), name: z.string().default("none") });
    const options = { envPrefix: "SHOP_", variables: { port: "PORT" }, files: { ".env": "SHOP_PATH=/a\nNAME=other" } };
    expect(current(schema, { ...options, env: { PORT: "1" } })).toEqual({ port: 1, path: "/a", name: "none" });
    expect(current(schema, { ...options, env: { SHOP_PORT: "2", SHOP_PATH: "/b" } })).toMatchObject({
      port: 2,
      path: "/b",
    });
    expect(failure(schema, { ...options, env: { PORT: "1", SHOP_PORT: "2" } }).code).toBe("DUPLICATE_KEY");
  });

  test("mapName has its say first", () => {
    const mapName = (key) => key.replace(/^LEGACY_/, "SMTP_");
    expect(current(Smtp, { mapName, envPrefix: "A_", env: { A_LEGACY_USE_TLS: "1" } }).smtp.useTls).toBe(true);
  });
});
