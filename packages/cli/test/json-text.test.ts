import { expect, test } from "vitest";
import { definition, lines, PRINT_SETTINGS, project } from "./run.js";

const app = (files, variables = {}) =>
  project(
    {
      "confstack.config.mjs": definition(
        `db: z.object({
          host: z.string(), zone: z.string().optional(), tags: z.array(z.string()), password: z.string().optional(),
        }),
        chat: z.object({ hook: z.string().optional(), rooms: z.array(z.string()).optional() }),
        pool: z.object({ size: z.int() }).transform(({ size }) => size * 2).optional()`,
        '{ secrets: ["chat:hook"] }',
      ),
      "appsettings.json": { db: { host: "low", zone: "low", tags: ["x", "y"] } },
      "print.mjs": PRINT_SETTINGS,
      "variables.mjs": "console.log(JSON.stringify(process.env))",
      ...files,
    },
    variables,
  );

const printed = async (run, file) => JSON.parse((await run(["run", "--", process.execPath, file])).stdout);

test("run gives each setting of a section in JSON text its own variable too", async () => {
  const { run } = app({
    ".env": lines('DB={"host":"a","zone":null,"tags":["n"]}', 'POOL={"size":2}'),
    ".env.local": "DB_HOST=b",
  });
  const variables = await printed(run, "variables.mjs");
  expect(variables).toMatchObject({ DB_HOST: "b", DB_TAGS: '["n"]', POOL: '{"size":2}' });
  expect(variables).not.toHaveProperty("DB_ZONE");
  expect(JSON.parse(variables.DB)).toEqual({ host: "b", tags: ["n"], zone: null });
});

test("under run, a null in a variable's JSON text still clears the value below", async () => {
  const { run } = app({}, { DB: '{"host":"a","zone":null}' });
  expect((await printed(run, "print.mjs")).db).toEqual({ host: "a", tags: ["x", "y"] });
});

test("check looks inside JSON text for secrets", async () => {
  const { run, exec } = app({ ".env": lines('DB={"host":"a"}', 'CHAT={"hook":"plain"}') });
  exec("git", ["init"]);
  exec("git", ["add", ".env"]);
  const { warnings } = JSON.parse((await run("check --format json")).stdout);
  expect(warnings).toMatchObject([{ code: "TRACKED_SECRET", key: "CHAT" }]);
});

test("encrypt takes the text whole, and no part of it prints without --reveal", async () => {
  const { run, read } = app({ ".env": lines('CHAT={"hook":"hush-1","rooms":["hush-2"]}') });
  const env = { CONFSTACK_KEYS: (await run("keygen")).stdout.trim() };
  await run("encrypt .env", { env });
  expect(read(".env")).toMatch(/^CHAT=confstack-enc:\S+\n$/);
  for (const command of ["show", "show --format json", "export chat:rooms", "explain chat:rooms"]) {
    const { stdout, stderr } = await run(command, { env });
    expect(stdout + stderr, command).not.toContain("hush");
  }
  expect((await run("export --reveal", { env })).stdout).toContain("export CHAT_HOOK='hush-1'");
});

test("export as JSON gives one value for the text and the other layers", async () => {
  const { run } = app({ ".env": 'DB={"host":"a","zone":null,"tags":["n"]}', ".env.local": "DB_HOST=b" });
  const exported = async (section) => JSON.parse((await run(`export ${section} --format json --reveal`)).stdout);
  expect(await exported("db")).toEqual({ host: "b", tags: ["n"], zone: null });
  expect(await exported("db:tags")).toEqual(["n"]);
  expect(await run("export db:tags --format json")).toMatchObject({ status: 1, stdout: "" });
});

test("get, show and explain reach the items of a list in text", async () => {
  const { run } = app({ ".env": 'DB={"host":"a","tags":["n"]}' });
  expect((await run("get DB_TAGS_0 --reveal")).stdout).toBe("n\n");
  expect(await run("get DB_TAGS_1")).toMatchObject({ status: 1 });
  expect((await run("show db --reveal")).stdout).toContain(lines("  tags", "    0 = n  (.env:1)"));
  expect((await run("explain DB_TAGS")).stdout).toMatch(/^db:tags\n +holds +db:tags:0 = \*\*\* +\(\.env:1\)\n/);
});

test("diff finds no difference where JSON text repeats a file's values", async () => {
  const { run } = app({ ".env.staging": 'DB={"host":"low","tags":["x","y"]}' });
  expect(await run("diff Production Staging --exit-code")).toMatchObject({ status: 0, stdout: "" });
});

test("export and run give all of a section that took the place of false", async () => {
  const tls = "z.union([z.literal(false), z.object({ ca: z.string().transform((text) => [text]), port: z.int() })])";
  const { run } = project({
    "confstack.config.mjs": definition(`tls: ${tls}`),
    "appsettings.json": { tls: false },
    "appsettings.Production.json": { tls: { ca: "root", port: 1 } },
    "variables.mjs": "console.log(JSON.stringify(process.env))",
  });
  expect((await run("export")).stdout).toBe(lines("export TLS_CA='root'", "export TLS_PORT='1'"));
  expect(await printed(run, "variables.mjs")).toMatchObject({ TLS_CA: "root", TLS_PORT: "1" });
});

test("check --no-decrypt passes over the settings in encrypted text", async () => {
  const { run } = app({ "appsettings.json": {}, ".env": 'DB={"host":"a","tags":["n"]}' });
  await run("encrypt .env", { env: { CONFSTACK_KEYS: (await run("keygen")).stdout.trim() } });
  expect(await run("check --no-decrypt")).toMatchObject({ status: 0, stderr: "" });
});
