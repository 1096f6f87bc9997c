import { dirname } from "node:path";
import { inspect } from "node:util";
import { bind, getValue } from "@confstack/binder";
import { createKeyring, generateKey } from "@confstack/encryption";
import { thrownBy, writeFiles } from "@confstack/testing";
import { userSecretsPath } from "@confstack/user-secrets";
import { expect, test } from "vitest";
import * as z from "zod";
import { definition, lines, project } from "./run.js";

const PLANTED = "hunter2";
const KEY = generateKey();
const ROUTES = ["Option", "User", "Mounted", "Encrypted", "Made", "Password", "Pairs", "Url", "Chained", "Fallback"];

const APP = `
  import { addConfiguration, ConfigurationBuilder } from "@confstack/core";
  import { createDefaultBuilder } from "@confstack/defaults";
  import { addDecryption } from "@confstack/encryption";
  import { addInterpolation } from "@confstack/interpolation";
  import { addJsonFile } from "@confstack/json";
  import { addKeyPerFile } from "@confstack/key-per-file";

  export default ({ basePath, environment, args, env = process.env }) => {
    const inner = addJsonFile(new ConfigurationBuilder().setBasePath(basePath), "inner.json", { secret: true }).build();
    return createDefaultBuilder({ basePath, environment, args, env, userSecretsId: "shop" })
      .extend({ addConfiguration, addDecryption, addInterpolation, addJsonFile, addKeyPerFile })
      .beforeOverrides((builder) =>
        builder
          .addJsonFile("vault.json", { secret: true })
          .addKeyPerFile("mount")
          .addConfiguration(inner))
      .addDecryption({ env })
      .addInterpolation();
  };`;

// One schema refuses the type. The other quotes the value in a message of its own.
const SCHEMAS = `
  import * as z from "zod";
  const each = (schema) => z.object({ App: z.object(Object.fromEntries(${JSON.stringify(ROUTES)}.map((route) => [route, schema]))) });
  export const numbers = each(z.number());
  export const quoting = each(z.string().refine(() => false, { error: (issue) => "bad: " + issue.input }));`;

const settings = (suffix) => ({
  App: {
    Encrypted: createKeyring({ keys: KEY }).encrypt("App:Encrypted", PLANTED + suffix),
    Made: `<\${App:Mounted}${suffix}>`,
    Fallback: `\${Smtp:Password:-${PLANTED}${suffix}}`,
    Password: PLANTED + suffix,
    Pairs: `Host=db;Password=${PLANTED}${suffix}`,
    Url: `postgres://me:${PLANTED}${suffix}@db`,
  },
});

test("a secret planted through each route is in no diagnostic, error or command output", {
  timeout: 120_000,
}, async () => {
  const { directory, env, path, run, start } = project(
    {
      "app.mjs": APP,
      "schemas.mjs": SCHEMAS,
      "appsettings.json": settings("a"),
      "appsettings.Development.json": settings("b"),
      "vault.json": { "App:Option": PLANTED },
      "inner.json": { "App:Chained": PLANTED },
      "mount/App__Mounted": PLANTED,
      "broken.json": `{"Password": ${PLANTED}}`,
      "broken.yaml": `Password: "${PLANTED}\nA: [`,
      "broken.xml": `<c><Password>${PLANTED}</c>`,
      "broken.ini": `Password ${PLANTED}`,
    },
    { CONFSTACK_KEYS: KEY, DOTNET_ENVIRONMENT: "Development" },
  );
  writeFiles(dirname(userSecretsPath("shop", env)), { "secrets.json": `{"App:User": "${PLANTED}"}` });
  const outputs = new Map();
  const record = (name, value) =>
    outputs.set(name, inspect(value, { depth: 12, maxStringLength: null, showHidden: true }) + JSON.stringify(value));

  const { default: makeBuilder } = await import(path("app.mjs"));
  const config = makeBuilder({ basePath: directory, args: [], env }).build();
  const keys = ROUTES.map((route) => `App:${route}`);
  for (const key of keys) {
    expect(config.get(key), key).toContain(PLANTED);
    record(`explain ${key}`, config.explain(key));
    record(`section ${key}`, config.getSection(key));
    record(
      `getValue ${key}`,
      thrownBy(() => getValue(config, key, 0)),
    );
    record(
      `missing ${key}`,
      thrownBy(() => config.getRequired(`${key}x`)),
    );
    record(
      `reference ${key}`,
      thrownBy(() => config.set("X", `\${${key}}\${Nowhere}`)),
    );
  }
  record("root", [config, config.snapshot(), config.getSection("App"), config.getDebugView(), config.providers]);
  record(
    "cycle",
    thrownBy(() => config.set("App:Password", `${PLANTED}\${App:Password}`)),
  );
  record(
    "unknown",
    thrownBy(() => bind(config.getSection("App"), z.object({}), { errorOnUnknownKeys: true })),
  );
  for (const [name, schema] of Object.entries(await import(path("schemas.mjs")))) {
    const error = thrownBy(() => bind(config, schema));
    expect(error.issues).toHaveLength(ROUTES.length);
    record(`bind ${name}`, error);
  }
  await config.dispose();

  const withApp = [
    ["show --all", 0],
    ["show --format json", 0],
    ["diff Production Development", 0],
    ["diff Development Production --format json", 0],
    ["check --schema schemas.mjs#numbers", 1],
    ["check --schema schemas.mjs#quoting", 1],
    ["export", 1],
    ["export --format json", 1],
    ...keys.flatMap((key) => [
      [`get ${key}`, 0],
      [`explain ${key}`, 0],
    ]),
  ];
  for (const [args, status] of [
    ...withApp.map(([args, status]) => [`${args} --builder app.mjs`, status]),
    ["check -f broken.json -f broken.yaml -f broken.xml -f broken.ini", 1],
    ["encrypt broken.json Password", 1],
    ["secrets list --id shop", 0],
    ["secrets list --id shop --format json", 0],
    [`secrets set A ${PLANTED} --id other`, 0],
    [`secrets set A --${PLANTED} --id other`, 2],
    [`secrets set A=${PLANTED} --id other`, 2],
    [`secrets set A b ${PLANTED} --id other`, 2],
    [`show --key-file ${KEY}`, 1],
  ]) {
    const result = await run(args);
    expect(result.status, `${args}: ${result.stderr}`).toBe(status);
    record(args, result);
  }

  const watcher = start("watch --builder app.mjs");
  await watcher.prints("Watching");
  writeFiles(directory, { "appsettings.Development.json": JSON.stringify(settings("c")) });
  await watcher.prints("App:Url");
  writeFiles(directory, { "appsettings.Development.json": `{"Password": ${PLANTED}}` });
  await watcher.prints("rejected");
  watcher.child.kill();
  record("watch", await watcher.done);

  expect([...outputs].filter(([, text]) => text.includes(PLANTED) || text.includes(KEY))).toEqual([]);
});

test("nor does a command that uses a definition print one", { timeout: 120_000 }, async () => {
  const quoting = 'z.string().refine(() => !process.env.REFUSE, { error: (issue) => "bad: " + issue.input })';
  const routes = ["hook", "apiKey", "sealed", "built", "mounted", "url"];
  const dotenv = (suffix) =>
    lines(
      `HOOK=${PLANTED}${suffix}`,
      `API_KEY=${PLANTED}${suffix}`,
      `SEALED=${createKeyring({ keys: KEY }).encrypt("SEALED", PLANTED + suffix)}`,
      "BUILT=<${HOOK}${SEALED}>",
      "MOUNTED_FILE=mounted.txt",
      `URL=postgres://me:${PLANTED}${suffix}@db`,
      `APP_API_KEY=${PLANTED}`,
      `API_KEYS=${PLANTED}`,
    );
  const { run, exec } = project(
    {
      "confstack.config.mjs": definition(
        `${routes.map((route) => `${route}: ${quoting}`)},
         pin: z.int().optional(), count: z.int().optional(),
         password: z.string().default("${PLANTED}"),
         listed: z.string().default("${PLANTED}"),
         dsn: z.string().default("postgres://me:${PLANTED}@db"),
         mirrors: z.array(z.string()).default(["postgres://me:${PLANTED}@db"]),
         users: z.array(z.object({ password: z.string() })).default([{ password: "${PLANTED}" }]),
         chat: z.object({ room: z.string(), inner: z.object({ a: z.string() }) }).default({ room: "${PLANTED}", inner: { a: "${PLANTED}" } }),`,
        '{ secrets: ["hook", "listed", "pin", "chat:room", "chat:inner"], sources: (builder) => builder.add(store) }',
        'const store = { build: () => ({ name: "store", loadAsync: async () => ({}), save: async () => {} }) };',
      ),
      "appsettings.json": { Hook: PLANTED, Listed: PLANTED },
      ".env": dotenv("a"),
      ".env.staging": dotenv("b"),
      "mounted.txt": PLANTED,
    },
    { CONFSTACK_KEYS: KEY },
  );
  exec("git", ["init"]);
  exec("git", ["add", ".env", "appsettings.json"]);
  expect((await run("show --reveal")).stdout.split(PLANTED).length).toBeGreaterThan(12);

  const refusing = { env: { REFUSE: "1" } };
  const leaks = [];
  for (const [args, status, options] of [
    ["show --all", 0],
    ["show --format json", 0],
    ["diff Production Staging", 0],
    ["diff .env .env.staging --format json", 0],
    ["check", 1, refusing],
    ["check --all-environments --format json", 1, refusing],
    ["export", 1],
    ["export dsn", 1],
    ["export mirrors", 1],
    ["generate env", 0],
    ["generate schema", 0],
    ["generate docs", 0],
    ["run -- true", 1, refusing],
    ["run -- no-such-program", 127],
    [`set pin ${PLANTED}`, 1],
    ["set count", 1, { input: PLANTED }],
    [`set hook ${PLANTED}`, 1, refusing],
    [`set hook ${PLANTED}`, 0],
    [`set hook=${PLANTED}`, 2],
    [`set hook --${PLANTED}`, 2],
    [`show -- --nothing=${PLANTED}`, 0],
    [`show --key-file ${KEY}`, 1],
    ["get listed", 0],
    ["explain users --format json", 0],
    ...[...routes, "listed", "mirrors", "chat:inner:a"].map((key) => [`explain ${key}`, 0, refusing]),
    ["encrypt .env", 0],
  ]) {
    const { stdout, stderr, ...result } = await run(args, options);
    expect(result.status, `${args}: ${stderr}`).toBe(status);
    if ([PLANTED, KEY].some((secret) => (stdout + stderr).includes(secret))) leaks.push([args, stdout + stderr]);
  }
  expect(leaks).toEqual([]);
});

test("init copies no secret, and no value of a private .env file", async () => {
  const { run, read } = project({
    ".env.example": lines(
      `API_KEY=${PLANTED}`,
      `DATABASE_URL=postgres://me:${PLANTED}@db`,
      `MAPS=${PLANTED}aB3dE5fG7hI9`,
      `# Such as redis://me:${PLANTED}@cache`,
      "CACHE=",
      `BROKEN=${PLANTED}x#y`,
    ),
    ".env": lines(
      `# The old password was ${PLANTED}old`,
      `# OLD=${PLANTED}older`,
      `INNOCENT=${PLANTED}private # or ${PLANTED}private2`,
      `# Same as ${PLANTED}private`,
      "OTHER=1",
      `CONFSTACK_KEYS=${KEY}`,
    ),
    "appsettings.json": `{\n// Try ${PLANTED}json\n"Password": "${PLANTED}json"}`,
  });
  const { status, stdout, stderr } = await run("init");
  const output = stdout + stderr + read("confstack.config.mjs");
  expect([status, output]).toEqual([0, expect.stringContaining("innocent:")]);
  expect(output).not.toMatch(new RegExp(`${PLANTED}|${KEY}`));
});
