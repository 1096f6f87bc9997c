import { createKeyring, generateKey } from "@confstack/encryption";
import { writeFiles } from "@confstack/testing";
import { describe, expect, test } from "vitest";
import { definition, lines, problems, project } from "./run.js";

const SHOP = definition(
  `port: z.int().default(3000).describe("The port to listen on"),
   databaseUrl: z.url(),
   tags: z.array(z.string()).optional(),
   smtp: z.object({ host: z.string().describe("The relay"), useTls: z.boolean().default(true) }),`,
  '{ variables: { "smtp:host": "MAIL_SERVER" } }',
);
const VALID = {
  "confstack.config.mjs": SHOP,
  "appsettings.json": { Smtp: { Host: "file" }, Tags: ["a"] },
  ".env": lines("DATABASE_URL=postgres://db/shop", "SMTP_HOST=dotenv"),
};
const PORT = "port: z.int().default(1)";

describe("discovery", () => {
  test.each([
    [
      "confstack.config.ts",
      { "package.json": { type: "commonjs" }, "src/port.ts": "export enum Port { Usual = 1 }" },
      definition("port: z.int().default(Port.Usual as number)", "{}", 'import { Port } from "./src/port.js";'),
    ],
    [
      "confstack.config.mts",
      { "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } }, "src/one.ts": "export const one = 1" },
      definition("port: z.int().default(one)", "{}", 'import { one } from "@/one";'),
    ],
    ["confstack.config.js", { "package.json": { type: "module" } }, definition(PORT).replace("default", "const app =")],
    [
      "confstack.config.cjs",
      {},
      `const z = require("zod"); module.exports = require("@confstack/settings").defineSettings(z.object({ ${PORT} }))`,
    ],
  ])("finds %s in --dir", async (name, others, code) => {
    const files = Object.entries({ ...others, [name]: code }).map(([file, text]) => [`app/${file}`, text]);
    expect(await project(Object.fromEntries(files)).run("get PORT -d app")).toEqual({
      status: 0,
      stdout: "1\n",
      stderr: "",
    });
  });

  test("other options choose another definition, or none", async () => {
    const { run } = project({
      "confstack.config.mjs": 'throw new Error("ran")',
      "other.mjs": definition(PORT),
      "schema.ts": 'import * as z from "zod"; export default z.object({ a: z.int() }) satisfies object;',
      "appsettings.json": { A: 2 },
    });
    expect((await run("get port --definition other.mjs")).stdout).toBe("1\n");
    expect((await run("get A --no-definition")).stdout).toBe("2\n");
    expect((await run("check --schema schema.ts")).status).toBe(0);
    expect(await run("get A")).toMatchObject({ status: 1, stderr: expect.stringContaining("Error: ran") });
  });

  test("a builder that has the definition's file name is passed over, as it was before there were definitions", async () => {
    const { run } = project({ "confstack.config.mjs": "export default () => {}", "appsettings.json": { A: 2 } });
    expect(await run("get A")).toMatchObject({
      stdout: "2\n",
      stderr: expect.stringContaining("exports no definition"),
    });
  });

  test.each([
    [{ "confstack.config.mjs": "export default 42" }, 2, "must export what defineSettings returns"],
    [{ "confstack.config.mjs": "", "confstack.config.cjs": "" }, 2, "Choose one with --definition"],
    [{ "confstack.config.mjs": 'export default { "~confstack": { version: 2 } }' }, 1, "Upgrade"],
    [{ "confstack.config.ts": "export default {{" }, 1, "confstack.config.ts:1"],
    [{ "confstack.config.cjs": 'require("not-installed")' }, 1, "not-installed"],
  ])("says what is wrong with %j", async (files, status, words) => {
    const result = await project(files).run("show");
    expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(words) });
    expect(result.stderr).not.toMatch(/^\s+at /m);
  });
});

describe("reading", () => {
  test("show covers the settings, down to the schema's defaults", async () => {
    expect(await project(VALID, { Other__Program: "x" }).run("show")).toEqual({
      status: 0,
      stderr: "",
      stdout: lines(
        "databaseUrl = postgres://db/shop  (.env:1)",
        "port = 3000  (schema defaults)",
        "smtp",
        "  host = dotenv  (.env:2)",
        "  useTls = true  (schema defaults)",
        "tags",
        "  0 = a  (appsettings.json:6)",
      ),
    });
  });

  test("explain takes a variable's name, and says how to set the setting", async () => {
    const { run } = project(VALID, { MAIL_SERVER: "real" });
    expect((await run("explain SMTP_HOST")).stdout).toBe(
      lines(
        "smtp:host = real",
        "  from      variable MAIL_SERVER",
        "  overrides dotenv  (.env:2)",
        "  overrides file  (appsettings.json:3)",
        "  type      text, required",
        "  about     The relay",
        "  set with  MAIL_SERVER or SMTP_HOST",
      ),
    );
    expect(JSON.parse((await run("explain tags --format json")).stdout)).toMatchObject({
      type: "list of text",
      variables: ["TAGS"],
      holds: [{ key: "tags:0", value: "a" }],
    });
  });

  test("they work on an invalid configuration", async () => {
    const { run } = project({ "confstack.config.mjs": SHOP }, { PORT: "x" });
    expect(await run("show")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("port = x  (variable PORT)"),
      stderr: expect.stringContaining("3 problems"),
    });
    expect((await run("get port")).stdout).toBe("x\n");
    expect((await run("explain port")).stdout).toMatch(/overrides 3000.*problem .*expected an integer/s);
    expect(await run("explain DATABASE_URL")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^databaseUrl is not set/),
    });
    expect((await run("explain NOTHING")).status).toBe(1);
  });

  test("--file, overrides and keys reach the definition", async () => {
    const keys = generateKey();
    const sealed = createKeyring({ keys }).encrypt("PORT", "7");
    const { run } = project({ ...VALID, "more.toml": "[smtp]\nhost = 'toml'", ".env.local": `PORT=${sealed}`, keys });
    const shown = await run("show -f more.toml --key-file keys --reveal --format json -- --no-smtp-use-tls --prot 1");
    expect(JSON.parse(shown.stdout)).toMatchObject({ port: "7", smtp: { host: "toml", useTls: "false" } });
    expect(shown.stderr).toBe('warning: Argument 2 after "--" names no setting.\n');
    expect((await run("check")).status).toBe(1);
    expect((await run("check --no-decrypt")).status).toBe(0);
  });

  test("diff and export see .env files, and export uses the usual variables", async () => {
    const { run } = project({ ...VALID, ".env.staging": "PORT=1", ".env.production": "" });
    expect(await run("diff Production Staging")).toEqual({ status: 0, stdout: "~ port = 3000 -> 1\n", stderr: "" });
    expect((await run("export smtp")).stdout).toBe(lines("export MAIL_SERVER='dotenv'", "export SMTP_USE_TLS='true'"));
  });

  test("--prefix renames the usual variables, and not the definition's own", async () => {
    const { run } = project({ "confstack.config.mjs": SHOP }, { SHOP_SMTP_HOST: "a", SMTP_HOST: "b" });
    expect((await run("explain SHOP_SMTP_HOST --prefix SHOP_")).stdout).toMatch(
      /^smtp:host = a\n.*MAIL_SERVER or SHOP_SMTP_HOST/s,
    );
  });

  test("watch tells of an edit that the app would reject", async () => {
    const { start, directory } = project(VALID);
    const { child, prints, done } = start("watch");
    await prints("Watching");
    writeFiles(directory, { "appsettings.json": '{"Port": "x"}' });
    await prints("expected an integer");
    child.kill();
    expect((await done).stdout).toContain("~ port = 3000 -> x");
  });
});

describe("check", () => {
  test("validates, and warns of unread keys and near misses", async () => {
    const files = {
      ...VALID,
      "appsettings.json": { $schema: "x", Smtp: { Hots: "a" }, Unused: 1 },
      ".env": lines(
        "NODE_ENV=production",
        "DB=db",
        "DATABASE_URL=postgres://${DB}",
        "SMTP_HOST=h",
        "LEFT_OVER=1",
        "COMPOSE_FILE=a.yaml",
        "TZ=UTC",
      ),
    };
    const { run } = project(files, { DATABSE_URL: "x", EDITOR: "vi" });
    const result = await run("check", { env: { Port: "x" } });
    expect(result).toMatchObject({ status: 1, stdout: "Failed: 1 error, 4 warnings.\n" });
    expect(problems(result).toSorted()).toEqual([
      'error: variable Port: key "port": expected an integer, got "x"',
      'warning: .env:5: no setting reads "LEFT_OVER".',
      expect.stringMatching(/^warning: appsettings.json:4: no setting reads "smtp:Hots". Did you mean "smtp:host"\?$/i),
      'warning: appsettings.json:6: no setting reads "Unused".',
      'warning: variable DATABSE_URL: no setting reads "DATABSE_URL". Did you mean DATABASE_URL?',
    ]);
    expect((await run("check --strict --ignore LEFT_*")).stdout).toBe("Failed: 0 errors, 3 warnings.\n");
    expect((await run("check")).status).toBe(0);
  });

  test("warns of a secret only where git tracks it in plain text", async () => {
    const keys = generateKey();
    const { run, exec } = project(
      {
        "confstack.config.mjs": definition(
          "apiKey: z.string(), hook: z.string(), dbPassword: z.string(), url: z.string(), token: z.string()",
          '{ secrets: ["hook"] }',
        ),
        "appsettings.json": { Hook: "abc" },
        ".env": lines(
          "API_KEY=abc",
          `DB_PASSWORD=${createKeyring({ keys }).encrypt("DB_PASSWORD", "abc")}`,
          "URL=postgres://me:${DB_PASSWORD}@db",
          "TOKEN_FILE=token.txt",
        ),
        ".env.local": "API_KEY=private",
        "token.txt": "abc",
      },
      { CONFSTACK_KEYS: keys },
    );
    expect(problems(await run("check"))).toEqual([
      expect.stringMatching(/^warning: appsettings.json:2: .* plain text\./),
    ]);
    exec("git", ["init"]);
    exec("git", ["add", ".env"]);
    expect(problems(await run("check"))).toEqual([
      expect.stringMatching(/^warning: .env:1: key "API_KEY" .* git tracks/),
    ]);
  });

  test("--all-environments checks each one that has a file, and --format json says it all on stdout", async () => {
    const { run } = project({
      ...VALID,
      "appsettings.json": { Unused: 1 },
      "appsettings.Staging.json": {},
      "appsettings.schema.json": {},
      ".env.staging": "",
      ".env.test.local": "\nPORT=x",
      ".env.example": "PORT=y",
      ".env.local": "",
    });
    const result = await run("check --all-environments --format json");
    expect(result).toMatchObject({ status: 1, stderr: "" });
    expect(JSON.parse(result.stdout)).toMatchObject({
      ok: false,
      environments: ["Staging", "test", "Production"],
      errors: [
        { code: "INVALID_VALUE", key: "port", file: expect.stringMatching(/local$/), line: 2, environments: ["test"] },
      ],
      warnings: [{ code: "UNREAD_KEY", key: "Unused", environments: ["Staging", "test", "Production"] }],
    });
    expect((await run("check --all-environments")).stderr).toContain("error: [test] .env.test.local:2: ");
  });

  test.each(["ts", "mjs"])(
    "a .%s definition runs once for each environment, and may keep its files elsewhere",
    async (extension) => {
      const { run } = project({
        [`confstack.config.${extension}`]: definition(
          'dsn: process.env.NODE_ENV === "production" ? z.string() : z.string().optional()',
          '{ basePath: "config" }',
        ),
        ...Object.fromEntries(["development", "production", "staging"].map((name) => [`config/.env.${name}`, ""])),
      });
      expect(await run("check --all-environments")).toEqual({
        status: 1,
        stdout: "Failed: 1 error, 0 warnings in development, production, staging.\n",
        stderr: expect.stringMatching(/^error: \[production\] key "dsn"/),
      });
    },
  );

  test("--format json reports a file that does not parse", async () => {
    const result = await project({ ...VALID, "appsettings.json": "{\n," }).run("check --format json");
    expect(JSON.parse(result.stdout)).toMatchObject({ ok: false, errors: [{ code: "PARSE_ERROR", line: 2 }] });
  });
});

test("the help leads with the four commands that a newcomer needs, and every help fits 80 columns", async () => {
  const { run } = project();
  expect((await run("--help")).stdout).toMatch(
    /Start here:\n {2}init .*\n {2}check .*\n {2}explain .*\n {2}run .*\n\n/,
  );
  for (const command of ["init", "run", "set", "explain", "generate", "generate schema", "rotate"]) {
    const { stdout } = await run(`${command} --help`);
    expect([stdout.includes("Usage:"), stdout.split("\n").filter((line) => line.length > 80)]).toEqual([true, []]);
  }
});

test("data that only the command has seen does not become a store's last good copy", async () => {
  const { start } = project({
    "builder.mjs": `import { ConfigurationBuilder, createChangeTokenSource } from "@confstack/core";
      const { getToken, notify } = createChangeTokenSource();
      let count = 0;
      setInterval(notify, 20);
      const load = () => ({ Count: count++ });
      const store = { name: "store", load, getReloadToken: getToken, onAccepted: () => console.error("cached") };
      export default new ConfigurationBuilder().add({ build: () => store });`,
  });
  const { child, prints, done } = start("watch --builder builder.mjs");
  await prints("~ Count");
  child.kill();
  expect((await done).stderr).not.toContain("cached");
});

test("diff says when this machine's variable hides a difference", async () => {
  const files = {
    "confstack.config.mjs": definition("level: z.string()"),
    ".env": "LEVEL=a",
    ".env.staging": "LEVEL=b",
  };
  const { stderr } = await project(files, { LEVEL: "c" }).run("diff Production Staging");
  expect(stderr).toContain('variable LEVEL hides a difference in "level"');
});

test("check, explain and generate know the options for a fleet", async () => {
  const code = definition(
    'port: z.int().default(80), dsn: z.string().optional(), old: z.string().optional().meta({ deprecated: true }), token: z.string().default("t0p-value").meta({ secret: true })',
    '{ extends: [queue], inheritFrom: "root", renamed: { HTTP_PORT: "port" }, requiredIn: { production: ["dsn"] }, restartRequired: ["port"], public: ["port"] }',
    "const queue = defineSettings(z.object({ queueUrl: z.string() }));",
  );
  const { run } = project({
    "confstack.config.mjs": code,
    "root/.env": "QUEUE_URL=q\nOTHERS=1",
    ".env": "HTTP_PORT=81\nOLD=x",
  });
  expect(problems(await run("check"))).toEqual([
    'error: key "dsn": is required in Production. Set DSN.',
    'warning: .env:1: "HTTP_PORT" has been renamed. Write PORT.',
    'warning: .env:2: key "old" is deprecated.',
  ]);
  const printed = async (command) => (await run(command)).stdout;
  expect(await printed("explain port")).toMatch(/^port = 81\n.*integer, needs a restart, public/s);
  expect(await printed("explain queueUrl")).toContain("root/.env:1");
  expect(await printed("explain token")).toContain("token = ***");
  const example = await printed("generate env");
  expect(example).toMatch(/QUEUE_URL=.*required in production.*deprecated.*secret/s);
  expect(example).not.toMatch(/HTTP_PORT|t0p-value/);
});
