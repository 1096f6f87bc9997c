import { describe, expect, test } from "vitest";
import { getLanguageService, TextDocument } from "vscode-json-languageservice";
import { definition, lines, problems, project } from "./run.js";

const DEFINITION = definition(
  "port: z.int().default(80)",
  "{ flags }",
  `import { defineFlags } from "@confstack/feature-flags";
   export const flags = defineFlags(
     { newCheckout: false, search: true, banner: { schema: z.object({ size: z.int() }), default: { size: 1 } } },
     { filters: { "Shop.Age": { schema: z.object({ least: z.int() }), evaluate: () => true } } },
   );`,
);

const FLAGS = `{ "feature_management": { "feature_flags": [
  { "id": "NewCheckout", "enabled": true, "conditions": { "client_filters": [
    { "name": "Microsoft.Targeting", "parameters": { "Audience": {
      "Users": ["ann"],
      "Groups": [{ "Name": "staff", "RolloutPercentage": 100 }] } } }] } },
  { "id": "Banner", "enabled": true, "description": "At the top",
    "variants": [{ "name": "Big", "configuration_value": { "size": 30 } }],
    "allocation": { "default_when_enabled": "Big" } },
  { "id": "Theirs", "enabled": "sometimes" }] } }`;

const shop = (files = {}) => project({ "confstack.config.mjs": DEFINITION, "appsettings.json": FLAGS, ...files });

describe("flags", () => {
  test("lists every declared flag with its rule", async () => {
    expect(await shop().run("flags --user ann")).toEqual({
      status: 0,
      stderr: "",
      stdout: lines(
        "newCheckout  on       the user is listed  (appsettings.json:4)",
        "search       on       no layer defines the flag, so it has its default",
        "banner       on, Big  the flag is switched on  (appsettings.json:6)",
      ),
    });
  });

  test("explains one flag, for people and for programs", async () => {
    const { run } = shop({ ".env": "FEATURE_BANNER=Big" });
    expect((await run("flags Banner")).stdout).toBe(
      lines(
        "banner is on, Big",
        "  because   the flag is switched on  (.env:1)",
        "  variant   it is chosen by name  (.env:1)",
        "  set with  FEATURE_BANNER",
      ),
    );
    const { stdout } = await run("flags newCheckout --group other --group staff --format json");
    expect(JSON.parse(stdout)).toMatchObject({ name: "newCheckout", enabled: true, location: { line: 5 } });
  });

  test.each([
    ["flags newChekout", {}, 'Did you mean "newCheckout"?'],
    ["flags", { ".env": "FEATURE_SEARCH=maybe" }, 'got "maybe" (.env:1)'],
    ["flags", { "confstack.config.mjs": definition("") }, "The app has no flags."],
  ])("%s fails with %j", async (command, files, message) => {
    expect(await shop(files).run(command)).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining(message) });
  });
});

describe("check", () => {
  test("takes flags and their variables for read", async () => {
    const files = { ".env": "FEATURE_SEARCH=false\nFeatureManagement__Banner=Big" };
    expect(await shop(files).run("check --strict")).toMatchObject({ status: 0, stderr: "" });
  });

  test("holds a manifest's variables to the flags, unless their values are unknown", async () => {
    const podWith = (entry) => `{ apiVersion: v1, kind: Pod, metadata: { name: shop },
      spec: { containers: [{ name: shop, image: shop, env: [{ name: FEATURE_BANNER, ${entry} }] }] } }`;
    const check = (entry) => shop({ "pod.yaml": podWith(entry) }).run("check --manifest pod.yaml");
    expect(await check("value: Huge")).toMatchObject({ status: 1, stderr: expect.stringContaining('variants "Big"') });
    expect(await check("valueFrom: { configMapKeyRef: { name: other, key: banner } }")).toMatchObject({ status: 0 });
  });

  test("lists bad flags beside bad settings, and names that are nearly declared", async () => {
    const result = await shop({
      "appsettings.json": FLAGS.replace('"Users"', '"User"').replace("Theirs", "Serch"),
      ".env": "PORT=x\nFEATURE_NEWCHECKOUT=1",
    }).run("check");
    expect(result.status).toBe(1);
    expect(problems(result)).toEqual([
      expect.stringMatching(/^error: \.env:1: key "port"/),
      expect.stringMatching(/^error: appsettings\.json:4: .*Did you mean "Users"\?/),
      expect.stringMatching(/^warning: .*Did you mean "search"\? \(appsettings\.json:9\)/),
      expect.stringMatching(/^warning: .*Did you mean "FEATURE_NEW_CHECKOUT"\? \(\.env:2\)/),
    ]);
  });
});

test("generate schema lets an editor pass good flags and mark bad ones", async () => {
  const { stdout } = await shop().run("generate schema");
  const service = getLanguageService({});
  service.configure({ schemas: [{ uri: "memory://schema", fileMatch: ["*"], schema: JSON.parse(stdout) }] });
  async function complaints(text) {
    const document = TextDocument.create("memory://appsettings.json", "json", 1, text);
    return (await service.doValidation(document, service.parseJSONDocument(document))).map(({ message }) => message);
  }
  const byName = (flag) => JSON.stringify({ FeatureManagement: { Search: flag } });
  const age = (least) => byName({ EnabledFor: [{ Name: "Age", Parameters: { least } }] });
  for (const good of [FLAGS, FLAGS.toLowerCase(), byName(true), byName("Big"), age("18")]) {
    expect(await complaints(good)).toEqual([]);
  }
  const edits = [
    ["client_filters", "client_filter"],
    ['"Users"', '"User"'],
    ["100", "101"],
    ["Microsoft.Targeting", "TargetingFilter"],
    ['"size": 30', '"size": "big"'],
    ['"enabled": true', '"enabled": "maybe"'],
  ];
  for (const bad of [...edits.map(([from, to]) => FLAGS.replace(from, to)), byName({ Enabled: true }), age("old")]) {
    expect(await complaints(bad), bad).not.toEqual([]);
  }
});

describe("the other commands", () => {
  test("diff and show count flags as the app's settings", async () => {
    const { run } = shop({ "appsettings.Staging.json": '{ "FeatureManagement": { "Search": false } }' });
    expect(await run("diff Production Staging --exit-code")).toMatchObject({
      status: 1,
      stdout: lines("+ FeatureManagement:Search = false"),
    });
    expect((await run("show")).stdout).toContain("NewCheckout");
  });

  test("explain points to flags, which tells of a misspelt one", async () => {
    const { run } = shop({ "appsettings.json": FLAGS.replace("NewCheckout", "NewChekout") });
    expect((await run("explain newCheckout")).stderr).toContain('Run "confstack flags newCheckout".');
    expect((await run("flags")).stderr).toMatch(/NewChekout.*newCheckout/);
  });
});
