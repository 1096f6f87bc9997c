import { ConfigurationBuilder } from "@confstack/core";
import { addDotenvFile } from "@confstack/dotenv";
import { addDecryption, createKeyring, generateKey } from "@confstack/encryption";
import { expect, test } from "vitest";
import { definition, lines, PRINT_SETTINGS, problems, project } from "./run.js";

const KEY = generateKey();
const SEALED = /confstack-enc:v1:[\w:-]+/g;
const keyed = (files) => project({ "print.mjs": PRINT_SETTINGS, ...files }, { CONFSTACK_KEYS: KEY });

function settingsOf({ exec }, env = {}) {
  const { stdout, stderr } = exec(process.execPath, ["print.mjs"], env);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

test("only the values change, and decrypting gives every byte back", async () => {
  const layout = (...values) =>
    `\ufeff# note\r\nexport A = ${values[0]}  # why\r\n\r\nB='${values[1]}'\r\nSmtp__C="${values[2]}"\r\nD=\`${values[3]}\`\r\nA=${values[0]}\r\nEMPTY=\r\nE='${values[4]}'`;
  const text = layout("plain text", '$HOME # "x"', "one\\ntwo", "it's", "one\r\ntwo");
  const { run, read, path } = keyed({ ".env": text });
  const load = () =>
    addDecryption(addDotenvFile(new ConfigurationBuilder(), path(".env")), { keys: KEY })
      .build()
      .toObject();
  const before = load();

  expect(await run("encrypt .env **")).toEqual({ status: 0, stdout: "Encrypted 6 values in .env.\n", stderr: "" });
  expect(read(".env").replace(SEALED, "#")).toBe(layout("#", "#", "#", "#", "#"));
  expect(load()).toEqual(before);
  expect((await run("encrypt .env **")).stdout).toContain("0 values");

  const both = `${generateKey()},${KEY}`;
  expect((await run("rotate .env", { env: { CONFSTACK_KEYS: both } })).stdout).toContain("6 values");
  await run("decrypt .env", { env: { CONFSTACK_KEYS: both.split(",")[0] } });
  expect(read(".env")).toBe(text);
});

test.each(["", "SHOP_"])(
  "with no pattern it takes every secret setting, and the app reads the same (%j)",
  async (prefix) => {
    const app = keyed({
      "confstack.config.mjs": definition(
        `port: z.int(), hook: z.string(), databaseUrl: z.string(), built: z.string(), apiToken: z.string(),
       emptySecret: z.string().default("d"), smtp: z.object({ password: z.string() }), relaySecret: z.string()`,
        `{ envPrefix: "${prefix}", secrets: ["hook"], variables: { relaySecret: "RELAY" } }`,
      ),
      ".env": lines(
        ...[
          "PORT=1",
          "HOOK=old",
          "HOOK=a\\$b",
          "SMTP_PASSWORD=abc",
          "DATABASE_URL=postgres://me:abc@db",
          `BUILT=postgres://me:\${${prefix}SMTP_PASSWORD}@db`,
          "API_TOKEN_FILE=token.txt",
          "EMPTY_SECRET=",
        ].map((line) => prefix + line),
        "RELAY=abc",
        "PRISMA_SECRET=abc",
      ),
      "token.txt": "t",
      "appsettings.json": { Smtp: { Password: "abc" }, Port: 2 },
    });
    const before = settingsOf(app);
    const result = await app.run("encrypt .env");
    expect(result.status).toBe(0);
    expect(result.stderr).toMatch(/PRISMA_SECRET" is no setting.*\n.*BUILT" stays plain/);
    const sealedNames = app.read(".env").match(/^\w+(?==confstack-enc)/gm);
    expect(sealedNames).toEqual([
      ...["HOOK", "HOOK", "SMTP_PASSWORD", "DATABASE_URL"].map((name) => prefix + name),
      "RELAY",
    ]);
    expect((await app.run("encrypt appsettings.json")).stdout).toContain("1 value");
    expect(settingsOf(app)).toEqual(before);
    await app.run("decrypt .env");
    expect(settingsOf(app)).toEqual(before);
  },
);

test("decrypting text with $, # or quotes does not change what the app reads", async () => {
  const texts = [
    "${HOME}",
    "$HOME",
    "a\\$b",
    "a#b",
    "a #b",
    "'",
    '"',
    `"'\``,
    "it's $HOME",
    "it's\n$HOME",
    " a ",
    "a\\nb",
    "a\rb",
    "\\",
    "'a'",
  ];
  const keyring = createKeyring({ keys: KEY });
  const names = texts.flatMap((_, index) => ["A", "B", "C"].map((letter) => `V_${letter}${index}`));
  const app = keyed({
    "confstack.config.mjs": definition("v: z.record(z.string(), z.string())"),
    ".env": lines(
      ...names.map((name, index) => {
        const mark = ["", '"', "'"][index % 3];
        return `${name}=${mark}${keyring.encrypt(name, texts[Math.floor(index / 3)])}${mark} # note`;
      }),
    ),
  });
  const before = settingsOf(app);
  expect(new Set(Object.values(before.v))).toEqual(new Set(texts));
  expect(await app.run("decrypt .env")).toMatchObject({ status: 0, stderr: "" });
  expect(app.read(".env")).not.toMatch(SEALED);
  expect(settingsOf(app)).toEqual(before);
});

test.each([
  ["encrypt .env A B", "A=1\nB=${A}", '.env:2: key "B" holds a reference'],
  ["encrypt .env B", "a=1\nB=x$a", "holds a reference"],
  ["encrypt .env B", "B=$SET_IN_PRODUCTION", "holds a reference"],
  ["encrypt .env B", "B=a\\$b", "single quotes"],
  ["encrypt .env NODE_ENV", "NODE_ENV=test", "before anything is decrypted"],
  ["encrypt .env", "API_KEY=1", "PATTERN is missing"],
  ["encrypt .env A", "A=1\nnonsense", ".env:2"],
  ["decrypt .env", `B=${createKeyring({ keys: KEY }).encrypt("A", "1")}`, "moved here from another key"],
])("%s refuses %j and leaves the file as it was", async (args, text, words) => {
  const { run, read } = keyed({ ".env": text });
  const result = await run(args);
  expect([result.status > 0, problems(result)[0], read(".env")]).toEqual([true, expect.stringContaining(words), text]);
});

test("JSON text is secret if the definition names a key inside it", async () => {
  const app = keyed({
    "confstack.config.mjs": definition(
      "servers: z.array(z.object({ login: z.string() }))",
      '{ secrets: ["servers:*:login"] }',
    ),
    ".env": 'SERVERS=[{"login":"a"}]',
  });
  expect((await app.run("encrypt .env")).stdout).toContain("1 value");
  expect(settingsOf(app)).toEqual({ servers: [{ login: "a" }] });
});
