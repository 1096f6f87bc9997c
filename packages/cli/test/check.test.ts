import { createKeyring, generateKey } from "@confstack/encryption";
import { expect, test } from "vitest";
import { project } from "./run.js";

const problems = ({ stderr }) => stderr.trimEnd().split("\n");

test("every broken file is reported at once", async () => {
  const { run } = project({ "appsettings.json": "{", "a.json": '{"A": 1, "a": 2}' });
  const result = await run("check --file a.json");
  expect(result).toMatchObject({ status: 1, stdout: "Failed: 2 errors, 0 warnings.\n" });
  expect(problems(result)).toEqual([
    expect.stringContaining("appsettings.json:1:2"),
    expect.stringContaining("duplicate"),
  ]);
});

test("--schema reports every binding problem", async () => {
  const { run } = project({
    "appsettings.json": { Smtp: { Port: "abc" } },
    "schema.mjs": `import * as z from "zod";
      export const smtp = z.object({ host: z.string(), port: z.number() });
      export default z.object({ smtp });`,
  });
  const result = await run("check --schema schema.mjs");
  expect(result.status).toBe(1);
  expect(problems(result)).toEqual([
    expect.stringMatching(/^error: appsettings.json:3: key "Smtp:Port"/),
    expect.stringMatching(/^error: key "Smtp:host"/i),
  ]);
  expect(await run("check --schema schema.mjs#smtp --section Smtp -- Smtp:Port=1 Smtp:Host=h")).toEqual({
    status: 0,
    stdout: "OK: 0 errors, 0 warnings.\n",
    stderr: "",
  });
});

test("typos, partly overridden arrays and plain secrets are warnings", async () => {
  const { run } = project(
    {
      "appsettings.json": {
        Smtp: { Host: "h", Port: 1 },
        Logging: { A: 1 },
        Hosts: ["a", "b"],
        Db: "Pwd=x",
        ApiKey: 1,
      },
      "more.yaml": "Loging: { A: 2, B: 3 }\nHosts: [c]\nDb: none",
    },
    { Smtp__Prot: "2" },
  );
  const result = await run("check -f more.yaml");
  expect(result.status).toBe(0);
  expect(problems(result)).toEqual([
    'warning: more.yaml:1: key "Loging" is not in appsettings.json. Did you mean "Logging"?',
    'warning: variable Smtp__Prot: key "Smtp:Prot" is not in appsettings.json. Did you mean "Smtp:Port"?',
    expect.stringMatching(/^warning: more.yaml:2: the array "Hosts" .* still gives "Hosts:1"/),
    expect.stringMatching(/^warning: appsettings.json:14: key "ApiKey" holds a secret/),
    expect.stringMatching(/^warning: appsettings.json:13: key "Db" holds a secret/),
  ]);
  expect((await run("check -f more.yaml --strict")).status).toBe(1);
});

test.each(["", " --interpolate"])("sound habits give no warning%s", async (flag) => {
  const keys = generateKey();
  const { run } = project(
    {
      "appsettings.json": {
        Hose: "near HOME",
        Pool: { MinSize: 1, Replica1: "a" },
        Hosts: ["a", "b"],
        Ports: [1],
        Password: { RequiredLength: 8 },
        Db: { Password: createKeyring({ keys }).encrypt("Db:Password", "x"), Url: "Host=h;Password=${Db:Password}" },
        Token: "",
        AnswerTokens: 300,
        Local: "Host=h;Password=;Port=1",
      },
      "appsettings.Production.json": { Pool: { MaxSize: 2, Replica2: "b" }, "Hosts:0": "c", Ports: [2, 3] },
      "mount/Smtp__Password": "x",
    },
    { CONFSTACK_KEYS: keys, Token: "t" },
  );
  expect(await run(`check --strict -f mount${flag}`)).toMatchObject({ status: 0, stderr: "" });
});

test("an environment with no file gets a note", async () => {
  const { run } = project({ "appsettings.json": { A: 1 }, "appsettings.Production.json": {} });
  expect(await run("check -e Prodution")).toMatchObject({
    status: 0,
    stderr: "note: There is no appsettings.Prodution.json.\n",
  });
  expect((await run("check -e production")).stderr).toBe("");
});

test("a plain secret is reported once, and encrypt is advised only where it works", async () => {
  const { run } = project({ "appsettings.json": { Password: "x" }, ".env": "API_KEY=x" });
  expect(problems(await run("check -f appsettings.json -f .env"))).toEqual([
    expect.stringMatching(/^warning: .env:1: .* or a secret mount.$/),
    expect.stringMatching(/^warning: appsettings.json:2: .*"confstack encrypt".$/),
  ]);
});

test("--no-decrypt does not hold ciphertext to the schema", async () => {
  const { run } = project({
    "appsettings.json": { Pin: createKeyring({ keys: generateKey() }).encrypt("Pin", "1"), Port: "abc" },
    "schema.mjs": 'import * as z from "zod"; export default z.object({ pin: z.number(), port: z.number() });',
  });
  const check = "check --no-decrypt --schema schema.mjs";
  expect(problems(await run(check))).toEqual([expect.stringContaining('key "Port"')]);
  expect((await run(`${check} -- Port=1`)).status).toBe(0);
});
