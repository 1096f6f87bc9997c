import { inspect } from "node:util";
import { closestName, describeOrigin, looksSecret } from "@confstack/core";
import { describe, expect, test } from "vitest";
import { builderOf, configOf, fixed } from "./sources.js";

const file = (name, data) => fixed(data, { name, locate: () => ({ file: `/app/${name}`, line: 4, column: 3 }) });

test("explain gives the winner, then what it overrode, nearest first", () => {
  const config = configOf(
    file("a.json", { K: "1" }),
    { Other: "x" },
    file("b.json", { K: null }),
    fixed({ K: "3" }, { name: "env", locate: () => ({ variable: "K" }) }),
  );
  expect(config.explain("k")).toEqual({
    key: "k",
    value: "3",
    provider: "env",
    location: { variable: "K" },
    overridden: [
      { key: "k", value: undefined, provider: "b.json", location: { file: "/app/b.json", line: 4 } },
      { key: "k", value: "1", provider: "a.json", location: { file: "/app/a.json", line: 4 } },
    ],
  });
  expect([config.layerOf("k"), config.layerOf("other"), config.layerOf("Absent")]).toEqual([3, 1, undefined]);
  expect(config.explain("Absent")).toEqual({ key: "Absent", overridden: [] });
});

test("the debug view is a sorted tree with sources, and escapes control characters", () => {
  const config = configOf(file("a.json", { Z: [], A: { "B\u001b": "x\ny\u009b\u202e" } }));
  expect(config.getDebugView()).toBe("A:\n  B\\u001b=x\\ny\\u009b\\u202e (a.json:4)\nZ=[] (a.json:4)\n");
});

test("describeOrigin and closestName", () => {
  expect(describeOrigin({ provider: "/run/secrets", location: { file: "/run/secrets/a", line: 1 } })).toBe(
    "/run/secrets/a:1",
  );
  expect(describeOrigin({ provider: "env", location: { variable: "A__B" } })).toBe("variable A__B");
  expect(["timeuot", "Prot", "ab", "Unrelated"].map((name) => closestName(name, ["Port", "Timeout", "ac"]))).toEqual([
    "Timeout",
    "Port",
    undefined,
    undefined,
  ]);
});

describe("masking", () => {
  test.each([
    ...["Db:Password", "DB_PASS", "Smtp:Pass", "ClientSecret", "Secrets:Any:Thing", "GITHUB_TOKEN", "Auth:Tokens:0"],
    ...["ApiKey", "API_KEY", "OpenAI:ApiKeys:1", "Jwt:Key", "SigningKey", "AWS_SECRET_ACCESS_KEY", "CONFSTACK_KEYS"],
    ...["Headers:Authorization", "APP_KEY", "AdminTokens", "MaxMindToken", "Stripe:PrivateKey", "GITHUB_TOKEN_PROD"],
  ])("%s is a secret-looking name", (key) => expect(looksSecret(key)).toBe(true));

  test.each([
    "Key",
    "Cache:Key",
    "PartitionKey",
    "MaxTokens",
    "Tokenizer",
    "TokenLifetime",
    "Bypass",
    "Auth:KeyVaultUrl",
    "Passenger",
  ])("%s is not", (key) => expect(looksSecret(key)).toBe(false));

  test.each([
    ["Host=db;Password=x", true],
    ["server=a; PWD = x", true],
    ["AccountName=a;AccountKey=x", true],
    ["Endpoint=sb://a;SharedAccessKey=x", true],
    ["redis://:x@cache:6379", true],
    ["postgres://u:p/w@db/app", true],
    ["https://a.example/c?sv=1&sig=x", true],
    ['{"password": "x"}', true],
    ["-----BEGIN RSA PRIVATE KEY-----", true],
    ['[{"name":"DB_PASSWORD","value":"x"}]', true],
    ["sk_live_x", true],
    ["ghp_x", true],
    ["amqp://localhost:5672", false],
    ["Host=db;Database=app", false],
    ["https://a.example/@me", false],
  ])("%s holds credentials: %s", (value, expected) => expect(looksSecret("Plain", value)).toBe(expected));

  test("no diagnostic shows a secret unless asked to reveal it", () => {
    const config = builderOf([
      { Db: { Password: "canary-old" }, Url: "x://u:canary-url@h", Made: "plain" },
      { "Db:Password": "canary-name" },
      fixed({ Vault: "canary-provider" }, { secret: true }),
      fixed({ One: "canary-single", Open: "visible" }, { isSecret: (key) => key.toUpperCase() === "ONE" }),
    ])
      .addTransform(() => [{ key: "Made", value: "canary-made", secret: true }])
      .addTransform((merged) => [{ key: "Made", value: `${merged.get("Made")}!` }])
      .build();
    const views = [
      config,
      config.snapshot(),
      config.getSection("Db"),
      config.getSection("Vault"),
      config.getChildren(),
      { config },
    ];
    const printed = [
      config.getDebugView(),
      ...config.entries().map(([key]) => JSON.stringify(config.explain(key))),
      ...views.flatMap((view) => [
        JSON.stringify(view),
        inspect(view, { depth: 9 }),
        inspect(view, { depth: 9, customInspect: false, showHidden: true }),
      ]),
    ].join();
    expect(printed).not.toContain("canary");
    expect(printed).toContain("visible");
    expect(config.getDebugView({ reveal: true }).match(/canary/g)).toHaveLength(5);
    expect(config.explain("Db:Password", { reveal: true }).overridden[0].value).toBe("canary-old");
    expect(["Db:Password", "Vault", "Made"].map((key) => config.isSecret(key, { markedOnly: true }))).toEqual([
      false,
      true,
      true,
    ]);
  });
});
