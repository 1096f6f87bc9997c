import { existsSync, readdirSync, rmSync } from "node:fs";
import { writeFiles } from "@confstack/testing";
import { expect, test } from "vitest";
import { lines, PRINT_SETTINGS, project } from "./run.js";

/** Runs init, and expects check to pass with nothing to say. */
async function initialised(files, variables = {}) {
  const made = project({ "print.mjs": PRINT_SETTINGS, ...files }, variables);
  const result = await made.run("init");
  expect(result.status, result.stderr).toBe(0);
  const [name] = readdirSync(made.directory).filter((file) => file.startsWith("confstack.config"));
  const code = made.read(name);
  const { errors, warnings } = JSON.parse((await made.run("check --all-environments --format json")).stdout);
  expect([...errors, ...warnings.filter((warning) => !warning.code.endsWith("SECRET"))], code).toEqual([]);
  const settings = () => JSON.parse(made.exec(process.execPath, ["print.mjs"]).stdout);
  return { ...made, ...result, name, code, settings };
}

test.each([
  [{}, "confstack.config.mjs"],
  [{ "package.json": { type: "module" } }, "confstack.config.mjs"],
  [{ "package.json": {} }, "confstack.config.cjs"],
  [{ "package.json": {}, "tsconfig.json": {} }, "confstack.config.ts"],
])("with no settings and %j, it writes %s", async (files, expected) => {
  const { name, code } = await initialised(files);
  expect([name, code]).toEqual([expected, expect.stringContaining('"@confstack/settings"')]);
});

test("it prefers the one package, says what to install, and overwrites nothing", async () => {
  const { run, read, path } = project({
    "package.json": { dependencies: { confstack: "1", "@confstack/settings": "1" } },
    "pnpm-lock.yaml": "",
  });
  rmSync(path("node_modules"));
  expect((await run("init")).stdout).toContain("pnpm add confstack zod");
  const code = read("confstack.config.cjs");
  expect(code).toContain('require("confstack")');
  expect(await run("init --language ts")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("already there"),
  });
  expect([read("confstack.config.cjs"), existsSync(path("confstack.config.ts"))]).toEqual([code, false]);
});

test("types are cautious, comments become descriptions, and blanks are optional", async () => {
  const { code } = await initialised({
    ".env.example": lines(
      "# ===== Server =====",
      "",
      "# The port",
      "# to listen on",
      "PORT=3000",
      "DEBUG=false # More logs",
      "# Building",
      "DOOR_PIN=0123",
      "ZIP=90210",
      "APP_ID=123456789012345678",
      "TELEMETRY=1",
      "API_VERSION=1.10",
      "SAMPLE_RATE=0.5",
      "# About another name",
      "# OTHER=1",
      "REGION=",
      "HOME_URL=http://localhost:3000",
      "MAIL_FROM=<your address>",
      "TIMEOUT=30",
      "COLOUR=#fff",
    ),
    ".env": lines("REGION=eu", "TIMEOUT=30s", "WORKERS=4", "TZ=UTC"),
  });
  expect(code.match(/^ {4}\w.*/gm).map((line) => line.trim())).toEqual([
    'port: z.int().default(3000).describe("The port to listen on"),',
    'debug: z.boolean().default(false).describe("More logs"),',
    "doorPin: z.string().optional(),",
    'zip: z.string().default("90210"),',
    "appId: z.string().optional(),",
    "telemetry: z.boolean().default(true),",
    'apiVersion: z.string().default("1.10"),',
    "sampleRate: z.number().default(0.5),",
    'other: z.int().optional().describe("About another name"),',
    "region: z.string().optional(),",
    'homeUrl: z.url().default("http://localhost:3000"),',
    "mailFrom: z.string().optional(),",
    'timeout: z.string().default("30"),',
    "colour: z.string().optional(),",
    "workers: z.int(),",
    "tz: z.string().optional(),",
  ]);
});

test("values, names and comments are data, never code", async () => {
  const hostile = '"); process.exit(3); (" `${process.exit(4)}` */ \u2028 \\';
  const { settings, code } = await initialised({
    ".env.example": lines(`# ${hostile}`, `A='${hostile}x'`, "__proto__=1", "constructor=c", "2FA_MODE=on", "a.b-c=d"),
    "appsettings.json": { B: { [hostile]: 1 }, [`C${hostile}`]: 2 },
  });
  expect(code).not.toContain("\u2028");
  expect(settings()).toMatchObject({ a: `${hostile}x`, constructor: "c", "2faMode": "on", b: { [hostile]: 1 } });
});

test("a private file's comments do not give its secrets away", async () => {
  const { code } = await initialised({
    ".env.example": lines("# Signs the cookies", "SESSION_SECRET="),
    ".env": lines("# hush-1", "SESSION_SECRET=a # was hush-2", "# Login: admin / hush-3", "GRAFANA=b"),
  });
  expect(code).toContain("Signs the cookies");
  expect(code).not.toContain("hush");
});

test("names that clash, and the system's names, are all read", async () => {
  const { settings, run } = await initialised(
    {
      "appsettings.json": {
        Smtp: { Host: "nested", Port: 25 },
        SmtpHost: "flat",
        Path: "/api",
        Twins: { a_b: 1, ab: 2 },
      },
      ".env": lines(
        "NEXTAUTH_URL=one",
        "NEXT_AUTH_URL=two",
        "HOSTNAME=host",
        "HTTP_PROXY=p",
        "http_proxy=p",
        "SMTP_PORT=26",
        "DB=shop",
        "DB__HOST=db",
        "Hosts__0=a",
        "Hosts__1=b",
        "S3_V4=x",
        "KEY_FILE=missing.pem",
        "KEY=k",
      ),
    },
    { USER: "me" },
  );
  expect(settings()).toMatchObject({
    smtp: { host: "nested", port: 26 },
    smtpHost: "flat",
    path: "/api",
    twins: { a_b: 1, ab: 2 },
    nextauthUrl: "one",
    nextAuthUrl2: "two",
    hostname: "host",
    httpProxy: "p",
    db: "shop",
    dbHost: "db",
    hosts: ["a", "b"],
    keyFile: "missing.pem",
  });
  expect((await run("generate env")).stdout).toMatch(/^NEXT_AUTH_URL=.*^HOSTNAME=.*^S3_V4=/ms);
});

test("appsettings files give sections, lists and records", async () => {
  const { code, settings } = await initialised({
    "appsettings.json": `{
      "$schema": "x",
      "Logging": { "LogLevel": { "Default": "Warning", "Microsoft.AspNetCore": "Error" } },
      // Who may call
      "AllowedHosts": "*",
      "Retry": { "Count": 3, "Factor": 2, "Code": "007", "Big": 12345678901234567890, "On": true }, 
      "Servers": [{ "Host": "a" }, { "Host": "b", "Port": 1 }],
      "Mixed": [1, { "A": 1 }, null], "None": [], "Nothing": null, "Empty": {}, "Cleared": { "A": 1 }
    }`,
    "appsettings.Development.json": { Retry: { Factor: 1.5 }, OnlyHere: { A: 1 }, Cleared: null },
  });
  expect(code).toContain('allowedHosts: z.string().describe("Who may call"),');
  expect(code).toContain("logLevel: z.record(z.string(), z.string())");
  expect(settings()).toMatchObject({
    logging: { logLevel: { Default: "Warning", "Microsoft.AspNetCore": "Error" } },
    retry: { count: 3, factor: 2, code: "007", big: "12345678901234567890", on: true },
    servers: [{ host: "a" }, { host: "b", port: 1 }],
    none: [],
  });
});

test("a large example passes, before and after it is copied to .env", async () => {
  const values = [
    "",
    "''",
    "true",
    "0",
    "8080",
    "007",
    "https://a.example/x?y=1",
    '"a b"',
    "your-key-here",
    "a,b",
    "${S0_NAME:-x}",
  ];
  const endings = ["NAME", "PORT", "URL", "SECRET", "ID", "ENABLED", "KEY_FILE", "KEY", "RATE", "TIMEOUT_MS"];
  const text = lines(
    ...Array.from({ length: 160 }, (_, index) => {
      const name = `S${Math.floor(index / endings.length)}_${endings[index % endings.length]}`;
      return `# About ${name}\n${name}=${values[index % values.length]}`;
    }),
  );
  const { stdout, run, directory } = await initialised({ ".env.example": text });
  expect(stdout).toContain("160 settings");
  writeFiles(directory, { ".env": text });
  expect(await run("check --strict")).toMatchObject({ status: 0, stderr: "" });
});

test("a .env file that no app could load is reported, and nothing is written", async () => {
  const { run, directory } = project({ ".env": "A=1\nnonsense" });
  expect(await run("init")).toMatchObject({ status: 1, stderr: expect.stringContaining(".env:2") });
  expect(readdirSync(directory).toSorted()).toEqual([".env", "node_modules"]);
});

test("0 and 1 are never truthy text, an offered line is optional, and an instruction is no default", async () => {
  const { code, run, settings } = await initialised({
    ".env.example": lines(
      "ENABLE_SCAN=0",
      "DEBUG_MODE=1",
      "USE_CACHE=no",
      "REDIS_DB=0",
      "DEBUG_LEVEL=1",
      "# Where the database is",
      "# DB_HOST=127.0.0.1",
      "#DB_PORT=5432",
      "# DB_PORT=5433",
      '# DB_NAME="open',
      "# REDIS_DB=x",
      "# Say NOTE=1 in prose",
      "SLACK_KEY=get_a_key_from_slack",
      "SLACK_TEAM=get_a_team_from_slack",
      "BUCKET=my-bucket",
      'BANNER="a',
      '# INSIDE=1"',
    ),
    ".env": "DB_HOST=db",
  });
  const switches = { enableScan: false, debugMode: true, useCache: false, redisDb: 0, debugLevel: 1 };
  expect(settings()).toEqual({ ...switches, dbHost: "db", banner: "a\n# INSIDE=1" });
  expect(code).toContain('dbHost: z.string().optional().describe("Where the database is")');
  expect(code).toContain("dbPort: z.int().optional()");
  expect((await run("generate env")).stdout).toMatch(/^DB_HOST=.*^DB_PORT=.*^DB_NAME=/ms);
});

const NODE_CONFIG = {
  "config/default.yaml": lines(
    "# How to listen",
    "listen:",
    "  # host: 0.0.0.0",
    "  port: 9000 # The port",
    "  trust_proxy: [loopback]",
    "smtp: { hostname: null, port: null, from_address: a@shop.test, tls: true }",
    "rate_limit: { window: 10 seconds, max: 50 }",
    "resolutions: { 360p: false, 720p: true }",
    "auth: { 2fa: { enabled: false }, realm: shop }",
    "packages: { '@corp/*': { access: all } }",
    "plugins: []",
  ),
  "config/production.yaml": "listen: { port: 80 }",
  "config/staging.json": { rate_limit: { max: 7 } },
  "config/local-staging.yaml": "auth: { realm: mine }",
  "config/production.yaml.example": "extra: { name: sample }",
  "config/custom-environment-variables.yaml": lines(
    "listen: { port: { __name: SHOP_PORT, __format: json }, trust_proxy: { __name: PROXIES, __format: json } }",
    "smtp: { hostname: MAIL_HOST, port: { __name: MAIL_PORT, __format: number }, password: MAIL_PASSWORD }",
    "resolutions: { 360p: { __name: SMALL, __format: boolean } }",
    "auth: { __name: AUTH_JSON, __format: json, realm: MAIL_HOST }",
  ),
};

test("a node-config folder becomes a definition that loads those very files", async () => {
  const { code, exec, directory, settings, stderr, run } = await initialised({ ...NODE_CONFIG, "config/test.js": "" });
  const under = (variables) => JSON.parse(exec(process.execPath, ["print.mjs"], variables).stdout);
  expect(settings()).toMatchObject({
    listen: { port: 80, trustProxy: ["loopback"] },
    smtp: { fromAddress: "a@shop.test", tls: true },
    rateLimit: { window: "10 seconds", max: 50 },
    resolutions: { "360p": false, "720p": true },
    auth: { "2fa": { enabled: false }, realm: "shop" },
    packages: { "@corp/*": { access: "all" } },
    plugins: [],
  });
  expect(under({ NODE_ENV: "staging" })).toMatchObject({
    listen: { port: 9000 },
    rateLimit: { max: 7 },
    auth: { realm: "mine" },
  });
  const variables = {
    SHOP_PORT: "1",
    PROXIES: '["a"]',
    MAIL_HOST: "m",
    MAIL_PORT: "25",
    MAIL_PASSWORD: "p",
    SMALL: "true",
  };
  expect(under({ ...variables, AUTH_JSON: '{"realm":"json"}' })).toMatchObject({
    listen: { port: 1, trustProxy: ["a"] },
    smtp: { hostname: "m", port: 25, password: "p" },
    resolutions: { "360p": true },
    auth: { realm: "json" },
  });
  expect(code).toContain('port: z.int().describe("The port")');
  expect(code).toContain('describe("How to listen")');
  expect(code).not.toMatch(/0\.0\.0\.0|9000|sample/);
  expect(stderr).toMatch(/config\/test\.js was not read.*MAIL_HOST has one already/s);
  writeFiles(directory, { "config/local.yaml": "listen: { port: 81 }" });
  expect(settings().listen.port).toBe(81);
  const { environments } = JSON.parse((await run("check --all-environments --format json")).stdout);
  expect(environments.toSorted()).toEqual(["production", "staging"]);
});

test.each([
  [{ "config.toml": "[db]\nport = 1", "config.production.toml": "[db]\nport = 2" }],
  [{ "config/settings.yml": "db: { port: 2 }", "package.json": { type: "module" } }],
  [{ "config.example.yaml": "db: { port: 1 }", "config.yaml": "db:\n  # was hunter\n  password: x\n  port: 2" }],
  [{ "config.example.yaml": "db: { port: 2 }" }],
  [{ "appsettings.ini": "[Db]\nPort=2" }],
])("%j is loaded", async (files) => {
  const { settings, code } = await initialised(files);
  expect(settings().db.port).toBe(2);
  expect(code).not.toContain("hunter");
});

test("a file of another name can be given, and a broken one is reported", async () => {
  const { run, read } = project({ "etc/shop `$.yaml": "port: 1", "bad.toml": "a = 1\nb", "package.json": {} });
  expect(await run("init bad.toml")).toMatchObject({ status: 1, stderr: expect.stringContaining("bad.toml:2") });
  expect(await run(["init", "etc/shop `$.yaml"])).toMatchObject({ status: 0 });
  expect(read("confstack.config.cjs")).toContain('require("@confstack/yaml")');
  expect((await run("get port")).stdout).toBe("1\n");
});
