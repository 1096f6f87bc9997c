import { spawnSync } from "node:child_process";
import { createKeyring, generateKey } from "@confstack/encryption";
import { describe, expect, test } from "vitest";
import { BIN, definition, lines, PRINT_SETTINGS, project } from "./run.js";

const KEY = generateKey();
const seal = (key, value) => createKeyring({ keys: KEY }).encrypt(key, value);
const node = (...args) => ["run", "--", process.execPath, ...args];
const PRINT_VARIABLES = node("-p", "JSON.stringify(process.env)");
const SIMPLE = { "confstack.config.mjs": definition("port: z.int().default(3000)") };

test("the program gets each setting in its usual variable, and the other names of the .env files", async () => {
  const { run, env } = project(
    {
      "confstack.config.mjs": definition(`
        port: z.int().default(3000), path: z.string().default("/api"), unset: z.string().optional(),
        cache: z.stringbool().default(false), size: z.string().transform((text) => text.length).default(5),
        smtp: z.object({ host: z.string(), password: z.string() }), tags: z.array(z.string())`),
      "appsettings.json": { Smtp: { Host: "$(a) `b` 'c'\n" }, Tags: ["a,b", "c"] },
      ".env": lines(
        `SMTP_PASSWORD=${seal("SMTP_PASSWORD", "p$w")}`,
        `PRISMA_TOKEN=${seal("PRISMA_TOKEN", "t")}`,
        "SHADOW_URL=db://${SMTP_PASSWORD}",
        "REAL=dotenv",
      ),
    },
    { CONFSTACK_KEYS: KEY, REAL: "real" },
  );
  const variables = JSON.parse((await run(PRINT_VARIABLES)).stdout);
  expect([variables.SIZE, variables.UNSET]).toEqual([undefined, undefined]);
  expect(variables).toMatchObject({
    ...env,
    CACHE: "false",
    PORT: "3000",
    SMTP_HOST: "$(a) `b` 'c'\n",
    SMTP_PASSWORD: "p$w",
    TAGS: '["a,b","c"]',
    PRISMA_TOKEN: "t",
    SHADOW_URL: "db://p$w",
  });
});

const EVERY_SHAPE = `
  nodeEnv: z.string().default("production"),
  onlyInDevelopment: z.string().optional(),
  smtp: z.object({ host: z.string(), password: z.string(), port: z.int().default(25) }),
  tags: z.array(z.string()),
  none: z.array(z.string()).default(["x"]),
  servers: z.array(z.object({ host: z.string(), port: z.int().default(80), pin: z.string().optional() })),
  tenants: z.record(z.string(), z.object({ quota: z.int() })),
  limits: z.record(z.string(), z.int()).default({ a: 1 }),
  ssl: z.union([z.literal(false), z.object({ ca: z.string() })]),
  either: z.union([z.int(), z.string()]).default("80"),
  driver: z.looseObject({ name: z.string() }),
  anything: z.unknown(),
  doubled: z.int().transform((number) => number * 2),
  fallback: z.string().transform((text) => text + "!").default("x"),
  lengths: z.array(z.string().transform((text) => text.length)),
  when: z.date().default(new Date(0)),
  big: z.bigint().default(5n),
  blank: z.string().default("x"),
  nothing: z.string().nullable().default("x"),
  pool: z.object({ min: z.int(), max: z.int().default(9) }),`;

describe.each(["", "SHOP_"])("with the prefix %j", (prefix) => {
  const prefixed = (variables) =>
    Object.fromEntries(Object.entries(variables).map(([name, text]) => [prefix + name, text]));
  const files = {
    "confstack.config.mjs": definition(
      EVERY_SHAPE,
      `{ envPrefix: "${prefix}", variables: { "smtp:host": ["MAIL_SERVER", "RELAY"] } }`,
    ),
    "print.mjs": PRINT_SETTINGS,
    "appsettings.json": {
      Smtp: { Host: "file", Password: seal("Smtp:Password", "sealed") },
      Tags: ["a,b", " c ", "", "007"],
      None: [],
      Servers: [
        { Host: "a", Pin: "007" },
        { Host: "b", Port: 81 },
      ],
      Tenants: { big_co: { Quota: 1 }, "https://a.example": { Quota: 2 } },
      Ssl: false,
      Driver: { Name: "pg", Max: 5, Deep: { On: true } },
      Anything: 5,
      Doubled: 2,
      Lengths: ["abc"],
      Blank: "",
      Nothing: null,
      Pool: { Min: 1 },
    },
    ".env.development": `${prefix}ONLY_IN_DEVELOPMENT=1`,
    "secret.txt": "from a file\n",
  };

  const cases = [
    ["files alone", {}, {}],
    [
      "another spelling and an alias",
      { Smtp__Host: "dotenv", TAGS: "x,y" },
      { RELAY: "real", ...prefixed({ Smtp__Port: "26" }) },
    ],
    ["NAME_FILE", {}, prefixed({ SMTP_PASSWORD_FILE: "secret.txt" })],
    ["NAME_FILE in .env", { SMTP_PASSWORD_FILE: "secret.txt" }, {}],
    ["an encrypted variable", {}, prefixed({ Smtp__Password: seal("Smtp:Password", "real") })],
    [
      "variables inside lists and records",
      { SERVERS_1_PORT: "1" },
      prefixed({ SERVERS_0_PORT: "2", TENANTS_big_co_QUOTA: "3", SSL_CA: "c" }),
    ],
    ["JSON for a section", {}, prefixed({ POOL: '{"min":2}', LIMITS: '{"b":2}', ANYTHING: '{"a":1}' })],
  ];

  // A prefix matters where a setting has a second name.
  test.each(prefix ? cases.slice(1, 4) : cases)(
    "a program that loads the definition gets the same settings from %s",
    async (_, dotenv, variables) => {
      const text = lines(...Object.entries(prefixed(dotenv)).map((entry) => entry.join("=")));
      const { run, exec } = project({ ...files, ".env": text }, { CONFSTACK_KEYS: KEY, ...variables });
      const direct = exec(process.execPath, ["print.mjs"]);
      expect(direct).toMatchObject({ status: 0, stderr: "" });
      const child = await run(node("print.mjs"));
      expect(child.stderr).toBe("");
      expect(JSON.parse(child.stdout)).toEqual(JSON.parse(direct.stdout));
    },
  );
});

test("the variables alone are enough for lists and records", async () => {
  const { run } = project({
    "confstack.config.mjs": definition("tags: z.array(z.string()), limits: z.record(z.string(), z.array(z.int()))"),
    "print.mjs": `process.chdir("empty"); ${PRINT_SETTINGS}`,
    "empty/keep": "",
    "appsettings.json": { Tags: ["a,b", "", "[1]"], Limits: { "eu-west": [1, 2], none: [] } },
  });
  expect(JSON.parse((await run(node("print.mjs"))).stdout)).toEqual({
    tags: ["a,b", "", "[1]"],
    limits: { "eu-west": [1, 2], none: [] },
  });
});

test("--environment reaches the program", async () => {
  const { run } = project({ ...SIMPLE, ".env.test": "PORT=1" }, { NODE_ENV: "production" });
  const { stdout } = await run(["run", "-e", "Test", ...PRINT_VARIABLES.slice(1)]);
  expect(JSON.parse(stdout)).toMatchObject({ PORT: "1", NODE_ENV: "test" });
});

test("arguments, stdin and the exit status pass through untouched, with or without --", async () => {
  const { run } = project({
    ...SIMPLE,
    "echo.cjs":
      'console.log(JSON.stringify([require("fs").readFileSync(0, "utf8"), ...process.argv.slice(2)])); process.exit(7)',
  });
  const args = ["$PORT", "*", "a b;", "", "--help", "-e", "--", "x"];
  for (const start of [["run", "--"], ["run"]]) {
    const { status, stdout } = await run([...start, process.execPath, "echo.cjs", ...args], { input: "in" });
    expect([status, JSON.parse(stdout)]).toEqual([7, ["in", ...args]]);
  }
});

test.each([
  [SIMPLE, { PORT: "x" }, ["echo", "started"], 1, "expected an integer"],
  [SIMPLE, {}, ["no-such-program"], 127, "was not found"],
  [SIMPLE, {}, ["echo a && echo b"], 127, "No shell"],
  [SIMPLE, {}, ["./confstack.config.mjs"], 126, "not executable"],
  [SIMPLE, {}, [], 2, "COMMAND is missing"],
  [{}, {}, ["echo", "started"], 1, "confstack init"],
  [{ "confstack.config.mjs": definition("a: z.string()"), "appsettings.json": { A: "a\0b" } }, {}, ["echo"], 1, "NUL"],
])("nothing starts when it should not (%#)", async (files, env, command, status, words) => {
  const result = await project(files, env).run(["run", "--", ...command]);
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(words) });
});

describe.skipIf(process.platform === "win32")("signals", () => {
  const WAIT = 'console.log("ready"); setTimeout(() => {}, 20000);';

  test.each(["SIGTERM", "SIGINT", "SIGHUP", "SIGUSR1"])(
    "%s reaches the program, which is waited for",
    async (signal) => {
      const script = `process.on("${signal}", () => setTimeout(() => process.exit(9), 50)); ${WAIT}`;
      const { child, prints, done } = project(SIMPLE).start(node("-e", script));
      await prints("ready");
      child.kill(signal);
      expect(await done).toMatchObject({ status: 9, stderr: "" });
    },
  );

  test("the command ends by the signal that ended the program", async () => {
    const { child, prints, done } = project(SIMPLE).start(node("-e", WAIT));
    await prints("ready");
    child.kill("SIGTERM");
    await done;
    expect(child.signalCode).toBe("SIGTERM");
  });

  const hasScript = process.platform === "linux" && !spawnSync("script", ["--version"]).error;

  test.runIf(hasScript)("Ctrl+C in a terminal arrives once", () => {
    const { exec, read } = project({
      ...SIMPLE,
      "count.cjs": `const fs = require("fs"); let count = 0; const timer = setTimeout(() => {}, 20000);
        process.on("SIGINT", () => {
          if (!count++) setTimeout(() => { fs.writeFileSync("count", String(count)); clearTimeout(timer); }, 300);
        });
        fs.writeFileSync("ready", "");`,
    });
    const type = "while [ ! -e ready ]; do sleep 0.05; done; printf '\\003'; while [ ! -e count ]; do sleep 0.05; done";
    const command = `timeout 20 sh -c "$TYPE" | script -qec 'exec "$NODE" "$BIN" run -- "$NODE" count.cjs' /dev/null`;
    exec("sh", ["-c", command], { TYPE: type, NODE: process.execPath, BIN });
    expect(read("count")).toBe("1");
  });
});
