import { spawnSync } from "node:child_process";
import { writeFiles } from "@confstack/testing";
import { describe, expect, test } from "vitest";
import { BIN, lines, project } from "./run.js";

const SHOP = {
  "appsettings.json": { Smtp: { Host: "mail", Port: 25, Password: "one" }, Tags: [], Name: "" },
  "appsettings.Development.json": { Smtp: { Host: "localhost", Password: "two" }, Debug: true, Name: null },
};

describe("show", () => {
  test("prints the merge with sources, masked, and without unrelated variables", async () => {
    const { run } = project(SHOP, { Smtp__Port: "26", DEBUG: "false", Cache__Size: "5", __CF_ENCODING: "x" });
    expect(await run("show --environment Development -- --Extra 1")).toEqual({
      status: 0,
      stderr: "",
      stdout: lines(
        "Cache",
        "  Size = 5  (variable Cache__Size)",
        "Debug = false  (variable DEBUG)",
        "Extra = 1  (command line)",
        "Name = (no value)  (appsettings.Development.json:7)",
        "Smtp",
        "  Host = localhost  (appsettings.Development.json:3)",
        "  Password = ***  (appsettings.Development.json:4)",
        "  Port = 26  (variable Smtp__Port)",
        "Tags = []  (appsettings.json:7)",
      ),
    });
    expect((await run("show --all")).stdout).toContain("(variable PATH)");
  });

  test("takes a folder, a section, a prefix and JSON output", async () => {
    const { run } = project(
      { "app/appsettings.json": '{"A": {"Token": "t"}, "__proto__": 1}' },
      { X_B: "2", A__C: "3" },
    );
    expect((await run("show -d app --prefix X_ --format json")).stdout.replace(/\s/g, "")).toBe(
      '{"A":{"Token":"***"},"B":"2","__proto__":"1"}',
    );
    expect(JSON.parse((await run("show a --dir app --format json --reveal")).stdout)).toEqual({ C: "3", Token: "t" });
  });

  test("--file takes every format, in order, below the environment", async () => {
    const files = {
      "a.jsonc": '{"Json": 1, "Last": "json", "Env": "file"} // note',
      "b.yml": "Yaml: 010",
      "c.xml": "<c><Xml>3</Xml></c>",
      "web.config": '<configuration><appSettings><add key="Config" value="4"/></appSettings></configuration>',
      "d.ini": "Ini=a;b",
      ".env.local": "Dot__Env=6",
      "e.txt": "Last: text",
      "mount/Mounted": "8\n",
    };
    const args = Object.keys(files).map(
      (name) => `--file ${name.replace("/Mounted", "").replace("e.txt", "yaml:e.txt")}`,
    );
    const { stdout } = await project(files, { Env: "variable" }).run(`show --format json --reveal ${args.join(" ")}`);
    expect(JSON.parse(stdout)).toEqual({
      Json: "1",
      Yaml: "010",
      Xml: "3",
      Config: "4",
      Ini: "a;b",
      Dot: { Env: "6" },
      Last: "text",
      Mounted: "8",
      Env: "variable",
    });
  });

  test("stops quietly when its reader goes away", async () => {
    const { child, done } = project({ "appsettings.json": { A: Array(5000).fill("x".repeat(100)) } }).start("show");
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await done).toMatchObject({ status: 0, stderr: "" });
  });
});

test("get prints the exact value, and masks a secret", async () => {
  const { run } = project(SHOP);
  expect((await run(["get", "a", "--", "A= x\ny"])).stdout).toBe(" x\ny\n");
  expect(await run("get smtp:password")).toMatchObject({
    stdout: "***\n",
    stderr: expect.stringContaining("--reveal"),
  });
  expect((await run("get smtp:password --reveal")).stdout).toBe("one\n");
});

test("explain shows the winner, its inputs and what it overrode", async () => {
  const { run } = project(SHOP, { Smtp__Host: "h${Smtp:Port}" });
  expect((await run("explain Smtp:Host -e Development --interpolate")).stdout).toBe(
    lines(
      "Smtp:Host = h25",
      "  from      variable Smtp__Host",
      "  template  h${Smtp:Port}",
      "  uses      Smtp:Port = 25  (appsettings.json:4)",
      "  overrides localhost  (appsettings.Development.json:3)",
      "  overrides mail  (appsettings.json:3)",
    ),
  );
  expect(JSON.parse((await run("explain Smtp:Port --format json")).stdout).location.line).toBe(4);
});

test("explain masks what a secret overrode", async () => {
  const { run } = project({ "appsettings.json": { Login: "old" }, "mount/Login": "new" });
  expect((await run("explain Login -f mount")).stdout).toContain("overrides ***  (appsettings.json:2)");
});

test("diff lists added, removed and changed keys, masked", async () => {
  const { run } = project(SHOP);
  expect(await run("diff Production Development --exit-code")).toEqual({
    status: 1,
    stderr: lines("note: There is no appsettings.Production.json."),
    stdout: lines("+ Debug = true", '- Name = ""', "~ Smtp:Host = mail -> localhost", "~ Smtp:Password = *** -> ***"),
  });
  expect(await run("diff Development development --exit-code")).toMatchObject({ status: 0, stdout: "" });
});

test("watch prints changes and rejected edits, and stops on a signal", async () => {
  const { start, directory } = project({ "appsettings.json": { A: 1, B: 1 } });
  const { child, prints, done } = start("watch");
  await prints("Watching appsettings.json");
  writeFiles(directory, { "appsettings.json": '{"A": 2, "Token": "t"}' });
  await prints("+ Token = ***");
  writeFiles(directory, { "appsettings.json": '{"A": }' });
  await prints("appsettings.json:1:7");
  writeFiles(directory, { "appsettings.json": '{"A": 3}' });
  await prints("~ A = 2 -> 3  (appsettings.json:1)");
  child.kill("SIGINT");
  expect(await done).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^[\d:]{8} ~ A = 1 -> 2 .*\n[\d:]{8} - B = 1\n/),
    stderr: expect.stringContaining("rejected: "),
  });
});

describe("--builder", () => {
  const files = {
    "app/appsettings.Staging.json": { File: "staging" },
    "app/config.mjs": `
      import { createDefaultBuilder } from "@confstack/defaults";
      const remote = { name: "remote", loadAsync: async () => ({ Remote: "async" }) };
      setInterval(() => {}, 1000);
      export const make = (options) => createDefaultBuilder(options).add({ build: () => remote });
      export const root = await make().buildAsync();
      export const other = 1;
      export default make();`,
  };

  test.each(["", "#root", "#make"])("config.mjs%s shows what the app sees, and none of our arguments", async (name) => {
    const { stdout } = await project(files).run(
      `show -d app -e Staging --builder app/config.mjs${name} --format json -- A=1`,
    );
    expect(JSON.parse(stdout)).toEqual({ A: "1", File: "staging", Remote: "async" });
  });

  test("what the module logs stays out of the result", async () => {
    const { run } = project({
      "loud.mjs": `import { createDefaultBuilder } from "@confstack/defaults";
        console.log("starting");
        export default (options) => (process.stdout.write("building\\n"), createDefaultBuilder(options));`,
    });
    const stderr = "starting\nbuilding\n";
    expect(await run("export --builder loud.mjs -- A=1")).toEqual({ status: 0, stdout: "export A='1'\n", stderr });
    expect(await run("get A --builder loud.mjs -- A=1")).toEqual({ status: 0, stdout: "1\n", stderr });
  });

  test("diff needs a function", async () => {
    const { run } = project(files);
    expect((await run("diff Production Staging -d app --builder config.mjs#make")).stdout).toBe("+ File = staging\n");
    expect((await run("diff Production Staging -d app --builder config.mjs")).status).toBe(2);
    expect((await run("show -d app --builder config.mjs#other")).status).toBe(2);
  });
});

test.each([
  ["get Smtp:Prot", 1, 'Did you mean "Smtp:Port"?'],
  ["get Smtp", 1, "is a section"],
  ["explain Smtp", 1, "is a section"],
  ["explain Nothing", 1, "is missing"],
  ["show Nothing", 1, "is missing"],
  ["show --dir nowhere", 1, "was not found"],
  ["show --file nowhere.json", 1, "was not found"],
  ["show --file broken.json", 1, "broken.json:2:1"],
  ["show --builder throws.mjs", 1, "Error: no luck"],
  ["shwo", 2, 'Did you mean "show"?'],
  ["constructor", 2, "no command"],
  ["show --revael", 2, "Did you mean --reveal?"],
  ["show --reveal=false", 2, "takes no value"],
  ["show --dir --all", 2, "needs a value"],
  ["show --format xml", 2, "text or json"],
  ["show --file throws.mjs", 2, "does not tell its format"],
  ["show --builder throws.mjs --prefix A", 2, "cannot be used with"],
  ["show -- Smtp:Port 25", 2, 'Argument 1 after "--" is not KEY=VALUE'],
  ["check -- --A 1 /B 2 C=3 -e Development", 2, 'Argument 6 after "--"'],
  ["get", 2, "KEY is missing"],
  ["get A B=1", 2, "too many"],
  ["secrets", 2, "Usage:"],
])("%s exits with %i, and says why on stderr with no stack", async (args, status, words) => {
  const files = { ...SHOP, "broken.json": "{\n", "throws.mjs": 'throw new Error("no luck")' };
  const result = await project(files).run(args);
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(words) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

test("help fits 80 columns, and --version prints one", async () => {
  const { run } = project();
  for (const args of ["--help", "help show", "diff -h", "check -h", "export -h", "encrypt -h", "secrets set -h"]) {
    const { status, stdout } = await run(args);
    expect([status, stdout.includes("Usage:")]).toEqual([0, true]);
    expect(stdout.split("\n").filter((line) => line.length > 80)).toEqual([]);
  }
  expect((await run("--version")).stdout).toMatch(/^\d+\.\d+\.\d+/);
});

describe("control characters", () => {
  const text = "\x1b[2J\x07\r\x9b\u202e";
  const files = { "appsettings.json": { [`K${text}`]: text, A: text }, "appsettings.B.json": { [`K${text}x`]: text } };
  const raw = (output) => [...text.replace("[2J", "")].filter((character) => output.includes(character));

  test.each([
    "show",
    "show --format json",
    `explain K${text}`,
    `get K${text}y`,
    "diff A B",
    "check -e B",
    "export --skip-invalid",
    "export --format json",
    `secrets set K${text} v --id a`,
  ])("are escaped by %j", async (args) => {
    const { stdout, stderr } = await project(files).run(args);
    expect(stdout + stderr).toContain("\\u001b");
    expect(raw(stdout + stderr)).toEqual([]);
  });

  const hasScript = process.platform === "linux" && !spawnSync("script", ["--version"]).error;

  test.runIf(hasScript)("are escaped by get on a terminal, which alone gets colour", () => {
    const { directory, env } = project(files);
    const onTerminal = (args, more = {}) =>
      spawnSync("script", ["-qec", `"$NODE" "$BIN" ${args}`, "/dev/null"], {
        cwd: directory,
        env: { ...env, NODE: process.execPath, BIN, ...more },
        encoding: "utf8",
      }).stdout.replaceAll("\r\n", "\n");
    expect(onTerminal("get A")).toBe("\\u001b[2J\\u0007\\r\\u009b\\u202e\n");
    expect(onTerminal("show")).toContain("\x1b[36mA\x1b[0m");
    expect(onTerminal("show", { NO_COLOR: "1" })).toMatch(/^A = \\u001b/);
  });
});
