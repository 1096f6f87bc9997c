import { statSync } from "node:fs";
import { createKeyring, generateKey } from "@confstack/encryption";
import { writeFiles } from "@confstack/testing";
import { describe, expect, test } from "vitest";
import { getLanguageService, TextDocument } from "vscode-json-languageservice";
import { definition, lines, PRINT_SETTINGS, project } from "./run.js";

const SHOP = {
  "confstack.config.mjs": definition(
    `port: z.int().default(3000).describe("The port to listen on"),
     databaseUrl: z.url(),
     logLevel: z.enum(["info", "debug"]).optional(),
     smtp: z.object({ host: z.string(), password: z.string().default("changeme") }),`,
    '{ variables: { "smtp:host": "MAIL_SERVER" } }',
  ),
};

test("env lists every variable, and leaves out secrets", async () => {
  const { stdout } = await project({ ...SHOP, ".env": "PORT=1" }).run("generate env");
  expect(stdout.slice(stdout.indexOf("\n\n") + 2)).toBe(
    lines(
      "# The port to listen on",
      "# (integer; has a default)",
      "# PORT=3000",
      "",
      "# (URL; required)",
      "DATABASE_URL=",
      "",
      '# ("info" or "debug"; optional)',
      "LOG_LEVEL=",
      "",
      "# (text; required; also SMTP_HOST)",
      "MAIL_SERVER=",
      "",
      "# (text; has a default; secret)",
      "# SMTP_PASSWORD=",
    ),
  );
});

test("env gives the defaults back when its lines are switched on, whatever text they hold", async () => {
  const texts = ["a b # c", "${HOME}", "it's\n$HOME", "one\nINJECTED=1", '"', "\x1b[2J", "\\n"];
  const properties = texts.map(
    (text, index) => `v${index}: z.string().default(${JSON.stringify(text)}).describe(${JSON.stringify(text)})`,
  );
  const { run, exec, directory } = project({
    "confstack.config.mjs": definition(`${properties}, injected: z.string().optional(),
      tags: z.array(z.string()).default(["a,b"]), size: z.string().transform((text) => text.length).default(5)`),
    "print.mjs": PRINT_SETTINGS,
  });
  const before = exec(process.execPath, ["print.mjs"]).stdout;
  const { stdout } = await run("generate env");
  expect(stdout).not.toContain("\x1b");
  expect(stdout).toContain("# V0='a b # c'");
  writeFiles(directory, { ".env": stdout.replace(/^# (?=(V_?\d|TAGS|SIZE)=)/gm, "") });
  expect(exec(process.execPath, ["print.mjs"])).toMatchObject({ stdout: before, stderr: "" });
});

test("docs is a table in which text stays text", async () => {
  const { run } = project({
    "confstack.config.mjs": definition(`
      a: z.string().default("x|y").describe("<b>one</b> | *two*\\n[three](url)"),
      b: z.string().default("\`"), apiKey: z.string().default("k"), hosts: z.array(z.url()),
      tls: z.object({ ca: z.string() }).optional(),
      wait: z.string().transform((text) => parseInt(text) * 1000).default(5000),
      pause: z.string().transform((text) => parseInt(text) * 1000).prefault("5"),`),
  });
  expect((await run("generate docs")).stdout).toBe(
    lines(
      "| Setting | Variable | Type | Default | Description |",
      "| --- | --- | --- | --- | --- |",
      "| `a` | `A` | text | `x\\|y` | &lt;b&gt;one&lt;/b&gt; \\| \\*two\\* \\[three\\](url) |",
      '| `b` | `B` | text | <code>"\\`"</code> |  |',
      "| `apiKey` | `API_KEY` | text, secret | (secret) |  |",
      "| `hosts` | `HOSTS` | list of URL | **required** |  |",
      "| `tls:ca` | `TLS_CA` | text |  |  |",
      "| `wait` | `WAIT` | text | `5000` (after the transform) |  |",
      "| `pause` | `PAUSE` | text | `5` |  |",
    ),
  );
});

test("--out writes, --check tells whether the file is stale, and the app's own files are safe", async () => {
  const { run, read, path, directory } = project({ ...SHOP, ".env": "A=1" });
  const command = "generate docs --out docs/settings.md";
  expect(await run(`${command} --check`)).toMatchObject({ status: 1, stderr: expect.stringContaining("missing") });
  expect((await run(command)).stdout).toBe("Wrote docs/settings.md.\n");
  expect(statSync(path("docs/settings.md")).mode & 0o044).toBe(0o044);
  writeFiles(directory, { "docs/settings.md": read("docs/settings.md").replaceAll("\n", "\r\n") });
  expect((await run(`${command} --check`)).status).toBe(0);
  writeFiles(directory, { "docs/settings.md": "old" });
  expect([(await run(`${command} --check`)).status, read("docs/settings.md")]).toEqual([1, "old"]);
  expect([(await run("generate env --out .env")).status, read(".env")]).toEqual([2, "A=1"]);
  expect((await run("generate env --check")).status).toBe(2);
});

describe("schema, in the JSON language service of VS Code", () => {
  const files = {
    "confstack.config.mjs": definition(
      `port: z.int().default(3000).describe("The port to listen on"), ratio: z.number().optional(), name: z.string().optional(),
       level: z.enum(["info", "debug"]).optional(), when: z.date().optional(), home: z.url().optional(),
       smtp: z.strictObject({ host: z.string().default("h"), useTls: z.boolean().optional() }), required: z.string(),
       servers: z.array(z.object({ port: z.int() })).optional(), ports: z.array(z.int()).optional(),
       pair: z.tuple([z.string(), z.int()]).optional(), limits: z.record(z.string(), z.int()).optional(),
       ssl: z.union([z.literal(false), z.object({ depth: z.int() })]).optional(), "a/b": z.int().optional(),
       tree: Tree.optional(), anything: z.unknown().optional(),`,
      "{}",
      "const Tree = z.object({ size: z.int().optional(), get children() { return z.array(Tree).optional(); } });",
    ),
  };

  async function editor(made) {
    const schema = JSON.parse((await made.run("generate schema")).stdout);
    const service = getLanguageService({
      workspaceContext: { resolveRelativePath: (path, base) => new URL(path, base).href },
    });
    service.configure({
      schemas: [{ uri: "file:///appsettings.schema.json", fileMatch: ["appsettings.json"], schema }],
    });
    function open(text) {
      const document = TextDocument.create("file:///appsettings.json", "json", 1, text);
      return [document, service.parseJSONDocument(document)];
    }
    return {
      errorsIn: async (content) =>
        (await service.doValidation(...open(JSON.stringify(content)))).map(({ message }) => message),
      async completions(text) {
        const [document, parsed] = open(text.replace("|", ""));
        return (await service.doComplete(document, document.positionAt(text.indexOf("|")), parsed)).items;
      },
    };
  }

  test("completes keys and values", async () => {
    const { completions } = await editor(project(files));
    const labels = async (text) => (await completions(text)).map(({ label }) => label);
    expect(await completions("{|}")).toContainEqual(
      expect.objectContaining({ label: "port", documentation: "The port to listen on" }),
    );
    expect(await labels('{"Smtp": {|}}')).toEqual(["host", "useTls"]);
    expect(await labels('{"tree": {"children": [{|}]}}')).toEqual(["size", "children"]);
    expect(await labels('{"Level": |}')).toEqual(expect.arrayContaining(['"info"', '"debug"']));
    expect(await labels('{"smtp": {"useTls": |}}')).toEqual(expect.arrayContaining(["true", "false"]));
  });

  test("finds values of the wrong type", async () => {
    const { errorsIn } = await editor(project(files));
    expect(await errorsIn({ Port: "abc" })).toEqual(["Expected integer."]);
    for (const content of [
      { port: true },
      { port: 1.5 },
      { port: {} },
      { name: [1] },
      { home: 5 },
      { LEVEL: "loud" },
      { level: 3 },
      { Smtp: { use_tls: "maybe" } },
      { smtp: { useTls: 2 } },
      { smtp: 5 },
      { servers: [{ Port: "x" }] },
      { pair: ["a", "b"] },
      { limits: { a: "x" } },
      { ssl: { depth: "x" } },
      { "A/B": "x" },
      { tree: { children: [{ children: [{ Size: "x" }] }] } },
    ]) {
      expect(await errorsIn(content), JSON.stringify(content)).not.toEqual([]);
    }
  });

  test("requires nothing, and has no error for a file that the app accepts", async () => {
    const keys = generateKey();
    const made = project(files, { CONFSTACK_KEYS: keys, REQUIRED: "x" });
    const { errorsIn } = await editor(made);
    const accepted = [
      {},
      {
        $schema: "./appsettings.schema.json",
        Port: "0x50",
        Ratio: "1e-3",
        Name: 5,
        Level: "INFO",
        When: "2030-01-02",
        Other: 1,
      },
      {
        PORT: createKeyring({ keys }).encrypt("Port", "80"),
        Smtp: { "use-tls": "Yes" },
        Ports: "1,2",
        Limits: '{"a":1}',
        Ssl: "off",
      },
      {
        port: null,
        smtp: null,
        servers: null,
        level: null,
        name: true,
        ports: 5,
        anything: [{}],
        ssl: false,
        tree: {},
      },
      {
        "Smtp:Host": "h",
        smtp: { useTls: 1 },
        port: "1.048576e+06",
        servers: { 0: { port: 1 } },
        pair: ["a", "1"],
        limits: {},
      },
    ];
    for (const [index, content] of accepted.entries()) {
      expect(await errorsIn(content), JSON.stringify(content)).toEqual([]);
      writeFiles(made.directory, { [`appsettings.Case${index}.json`]: JSON.stringify(content) });
    }
    expect(JSON.parse((await made.run("check --all-environments --format json")).stdout)).toMatchObject({
      errors: [],
      environments: { length: accepted.length + 1 },
    });
  });
});
