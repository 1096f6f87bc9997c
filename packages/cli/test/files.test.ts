import { readdirSync, readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { describe, expect, test } from "vitest";
import { definition, lines, problems, project } from "./run.js";

describe("diff of two files", () => {
  const files = {
    ".env": lines("A=1", "B=2", "API_KEY=one", "HOOK=one"),
    ".env.production": lines("B=3", "C=4", "API_KEY=two", "HOOK=two"),
    "same.json": { a: 1, b: 2, api_key: "one", hook: "one" },
    "test/keep": "",
  };

  test("compares the files alone, in any formats", async () => {
    const { run } = project(files, { B: "real" });
    expect(await run("diff .env .env.production --exit-code")).toEqual({
      status: 1,
      stderr: "",
      stdout: lines("- A = 1", "~ API_KEY = *** -> ***", "~ B = 2 -> 3", "+ C = 4", "~ HOOK = one -> two"),
    });
    expect(await run("diff .env same.json --exit-code")).toMatchObject({ status: 0, stdout: "" });
  });

  test("masks the definition's secrets", async () => {
    const { run } = project({
      ...files,
      "confstack.config.mjs": definition("hook: z.string()", '{ secrets: ["hook"] }'),
    });
    expect((await run("diff .env .env.production")).stdout).toContain("~ HOOK = *** -> ***");
  });

  test.each([
    ["diff .env .env.prodution", 2, "neither a file nor an environment"],
    ["diff a.json b.json", 2, "neither a file nor an environment"],
    ["diff config/a config/b", 2, "neither a file nor an environment"],
    ["diff .env Production", 2, "two files or two environments"],
    ["diff test Production.EU", 0, "have the same values"],
  ])("%s exits with %i", async (args, status, words) => {
    expect(await project(files).run(args)).toMatchObject({ status, stderr: expect.stringContaining(words) });
  });
});

describe("advice", () => {
  test.each([
    ["a.ini", "bare\nA=1", "--dialect npm", "1"],
    ["a.ini", "B=1\nB=2\nA=1", "--repeats list", "1"],
    [".env", "A=0\nA=1", "--repeats last", "1"],
    ["a.yaml", "A: 0\n---\nA: 1", "--documents merge", "1"],
    ["a.yaml", "A: 0\n---\nA: 1", "--documents 0", "0"],
    [
      "a.config",
      '<configuration><appSettings file="b.config"><add key="A" value="1"/></appSettings></configuration>',
      "--ignore-includes",
      "1",
    ],
    ["a.ini", Buffer.from("A=\xe9", "latin1"), "--encoding", "é", " windows-1252"],
  ])("about %s can be followed (%#)", async (name, text, flag, value, argument = "") => {
    const { run } = project({ [name]: text });
    expect(await run(`get A -f ${name}`)).toMatchObject({ status: 1, stderr: expect.stringContaining(flag) });
    expect((await run(`get A -f ${name} ${flag}${argument}`)).stdout).toBe(`${value}\n`);
  });

  test("about limits can be followed", async () => {
    const { run } = project({ "a.json": { A: 1, B: 2, C: 3 } });
    expect((await run("get A -f a.json --max-keys 2")).stderr).toContain("--max-keys");
    expect((await run("get A -f a.json --max-bytes 2")).stderr).toContain("--max-bytes");
    expect((await run("get A -f a.json --max-keys many")).status).toBe(2);
  });

  test.skipIf(process.platform === "win32")("about a named pipe can be followed", async () => {
    const { run, exec, path } = project();
    exec("mkfifo", [".env"]);
    expect((await run("get A -f .env")).stderr).toContain("--pipe-timeout");
    const [result] = await Promise.all([run("check -f .env --pipe-timeout 20000"), writeFile(path(".env"), "A=1")]);
    expect(result).toMatchObject({ status: 0, stderr: "" });
  });

  test("has a flag for every option that a file provider's messages advise", async () => {
    const { stdout } = await project().run("show --help");
    const advised = ["file", "json", "yaml", "toml", "xml", "ini", "dotenv", "key-per-file"].flatMap((name) => {
      const folder = new URL(`../../${name}/src/`, import.meta.url);
      const sources = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".ts"));
      const code = sources.map((file) =>
        readFileSync(new URL(file, folder), "utf8").replace(/^\s*(\/\/|\/?\*).*/gm, ""),
      );
      return Array.from(code.join("").matchAll(/\b(?:use|with|pass|or|set) \{ (\w+): /gi), ([, option]) => option);
    });
    const flags = [...new Set(advised)].map((option) => `--${option.replace(/[A-Z]/g, "-$&").toLowerCase()}`);
    expect(flags).toContain("--dialect");
    expect(flags.filter((flag) => !stdout.includes(flag))).toEqual([]);
  });
});

test("check warns of INI lines that .NET reads in a surprising way", async () => {
  const { run } = project({
    "a.ini": lines(
      "port = 3306 # note",
      "Start=/bin/app \\",
      "  --flag=1",
      "s3 =",
      "  region = eu",
      "url: http://x/?q=1",
      'motto = """#a;b"""',
      "name = 'x'",
      "[Fine]",
      "  colour = #fff",
      "  db = Server=x;Database=y",
      "  spaced = Server=x; Database=y",
      "  folder = C:\\temp\\",
      "  empty =",
      '  quoted = "a # b"',
    ),
    "npm.ini": "port = 3306 # note",
  });
  const result = await run("check -f a.ini");
  expect(result.status).toBe(0);
  expect(problems(result).toSorted()).toEqual(
    [/:1: .*comment/, /:2: .*continue/, /:4: .*indented/, /:6: .*name=value/, /:7: .*triple/, /:8: .*single/].map(
      (pattern) => expect.stringMatching(pattern),
    ),
  );
  expect((await run("check -f npm.ini --dialect npm")).stderr).toBe("");
});

test("check warns of the secrets that masking knows by name, shape and content", async () => {
  const { run } = project({
    "a.yaml": lines(
      "POSTGRES_PW: abc",
      "env:",
      "  - name: DB_PASSWORD",
      "    value: abc",
      "dsn: me:abc@tcp(db)/shop",
      "PasswordMinLength: 8",
      "PartitionKey: tenant",
      "UseToken: true",
      "Auth: ApiKey",
    ),
  });
  const found = JSON.parse((await run("check -f a.yaml --format json")).stdout).warnings.map(({ key }) => key);
  expect(found.toSorted()).toEqual(["POSTGRES_PW", "dsn", "env:0:value"]);
});
