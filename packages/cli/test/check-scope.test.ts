// What check and generate look at beyond the app's own files in one environment.
import { writeFiles } from "@confstack/testing";
import { expect, test } from "vitest";
import { definition, project } from "./run.js";

const report = async (made, args, options) =>
  JSON.parse((await made.run(`check --format json ${args}`, options)).stdout);
const YAML = 'import { addYamlFile } from "@confstack/yaml";';

test("--all-environments always checks Production", async () => {
  const made = project({ "confstack.config.mjs": definition("url: z.string()"), ".env.development": "URL=x" });
  expect(await report(made, "--all-environments")).toMatchObject({
    environments: ["development", "Production"],
    errors: [{ key: "url", environments: ["Production"] }],
  });
});

test.each([
  ["`env/${name}.yaml`, { optional: true }", "env/NAME.yaml"],
  ["`env/${name}/app.yaml`", "env/NAME/app.yaml"],
])("--all-environments finds the files of %s", async (code, path) => {
  const sources = `{ sources(builder) { const name = builder.environment.name.toLowerCase(); addYamlFile(builder, ${code}); } }`;
  const files = { staging: "port: x", production: "port: 1", "qa.bak": "port: x" };
  const made = project({
    "confstack.config.mjs": definition("port: z.int()", sources, YAML),
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [path.replace("NAME", name), text])),
  });
  expect(await report(made, "--all-environments")).toMatchObject({
    environments: ["production", "staging"],
    errors: [{ key: "port", environments: ["staging"] }],
  });
});

test("a variable that hides a value of a -f file is a warning", async () => {
  const made = project({
    "confstack.config.mjs": definition(
      "port: z.int(), hosts: z.array(z.string()), password: z.string(), same: z.int()",
    ),
    "prod.env": "PORT=eighty\nPASSWORD=hunter-1\nSAME=1",
    "prod.json": { hosts: ["a"] },
  });
  const env = { PORT: "8080", HOSTS: "b,c", PASSWORD: "hunter-2", SAME: "1" };
  const result = await report(made, "-f prod.env -f prod.json", { env });
  const hidden = result.warnings.filter(({ code }) => code === "HIDDEN_VALUE");
  expect(hidden.map(({ key }) => key).sort()).toEqual(["hosts", "password", "port"]);
  expect(hidden.find(({ key }) => key === "port").message).toMatch(/^prod\.env:1: .*variable PORT/);
  expect(JSON.stringify(result)).not.toContain("hunter");
});

test.each([
  ["app.yaml", "apiVersion: v1\nkind: ConfigMap\nmetadata: {}\n---\napiVersion: v1\nkind: Pod"],
  ["app.json", JSON.stringify({ apiVersion: "v1", kind: "List", items: [] })],
  ["stack.yml", "services:\n  web:\n    image: shop"],
])("-f %s points to --manifest", async (name, text) => {
  const result = await project({ [name]: text }).run(`check -f ${name}`);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("--manifest") });
});

test("settings that only look like a manifest are still checked", async () => {
  const { run } = project({
    "confstack.config.mjs": definition("services: z.record(z.string(), z.object({ image: z.string() }))"),
    "a.yaml": "services:\n  web:\n    image: shop",
  });
  expect([(await run("check -f a.yaml")).status, (await run("check --no-definition -f yaml:a.yaml")).status]).toEqual([
    0, 0,
  ]);
});

test("generate says which committed file supplies a setting", async () => {
  const sources = `{ sources(builder) {
    for (const name of ["base", "ignored", "local"]) addYamlFile(builder, name + ".yaml");
    builder.add({ build: () => ({ name: "store", loadAsync: () => process.exit(9) }) });
  } }`;
  const texts = "a b c d e f g".split(" ").map((name) => `${name}: z.string()`);
  const { run, exec, directory } = project(
    {
      "confstack.config.mjs": definition(`${texts}, hosts: z.array(z.string())`, sources, YAML),
      "appsettings.json": { a: "1", hosts: ["h"], g: null },
      "appsettings.Production.json": { f: "1" },
      "base.yaml": "b: x",
      "ignored.yaml": "c: x\na: x",
      "local.yaml": "d: x",
      ".env": "E=x\nHOSTS=x,y",
      ".gitignore": "ignored.yaml",
    },
    { G: "x", B: "x" },
  );
  exec("git", ["init"]);
  const example = (await run("generate env")).stdout;
  expect(example.match(/set in .*\n.*/g)).toEqual([
    "set in appsettings.json)\n# A=",
    "set in base.yaml)\n# B=",
    "set in appsettings.json)\n# HOSTS=",
  ]);
  expect(example.match(/required/g)).toHaveLength(5);
  writeFiles(directory, { ".env.local": "E=mine" });
  exec("git", ["add", ".env"]);
  expect((await run("generate env")).stdout).toContain("set in .env)\n# E=");
  expect((await run("generate docs")).stdout).toContain("| text | set in `base.yaml` |");
});
