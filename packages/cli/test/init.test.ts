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
    'telemetry: z.string().default("1"),',
    'apiVersion: z.string().default("1.10"),',
    "sampleRate: z.number().default(0.5),",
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
