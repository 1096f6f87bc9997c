import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { defineSettings } from "@confstack/settings";
import { disposeAfter, thrownBy } from "@confstack/testing";
import { expect, test } from "vitest";
import * as z from "zod";
import { failure, machine } from "./helpers.js";

test("one error lists every problem, with the variable, description, near miss and files", () => {
  const schema = z.object({
    port: z.int(),
    databaseUrl: z.url(),
    smtp: z.object({ host: z.string().describe("The mail server.") }),
  });
  const options = machine({ files: { ".env": "PORT=eighty\nSMTP_HSOT=mail" }, env: { DATABASE_ULR: "x" } });
  expect(thrownBy(() => defineSettings(schema, options).load()).message.split("\n")).toEqual([
    "The configuration has 3 problems:",
    '  port: expected an integer, got "eighty" (.env:1)',
    "  databaseUrl: is required. Set DATABASE_URL. Is DATABASE_ULR a misspelling?",
    "  smtp:host: is required (The mail server). Set SMTP_HOST. Is SMTP_HSOT (.env:2) a misspelling?",
    expect.stringMatching(
      new RegExp(`^Looked in ${options.basePath} for appsettings.json \\(not found\\), .*\\.env, `),
    ),
  ]);
});

test.each([
  [{ env: { NAME: "" } }, "Set NAME. It is empty now, which counts as not set."],
  [{ files: { ".env": "\nNAME=" } }, "Set NAME. It is blank in .env:2, which counts as not set."],
  [{ env: { NAME: "a" }, envPrefix: "SHOP_" }, "Set SHOP_NAME. NAME is set, but lacks the prefix."],
  [{ env: { APP_TITEL: "a" }, variables: { name: "APP_TITLE" } }, "Set APP_TITLE. Is APP_TITEL a misspelling?"],
  [{ files: { "appsettings.json": { Nmae: "a" } } }, "Set NAME. Is Nmae (appsettings.json:2) a misspelling?"],
])("with %j the advice is: %s", (options, advice) => {
  expect(failure(z.object({ name: z.string() }), options).issues[0].message).toBe(`is required. ${advice}`);
});

const Awkward = z.object({
  path: z.string(),
  hostname: z.string(),
  oauth2: z.object({ clientID: z.string(), "redirect-uri": z.string() }),
  DATABASE_URL: z.string(),
  smtp: z.object({ host: z.string() }),
  smtpHost: z.string(),
  hosts: z.array(z.string()),
  servers: z.array(z.object({ name: z.string(), zone: z.string() })),
  tenants: z.record(z.string(), z.object({ plan: z.string(), ownerName: z.string() })),
});

test.each([
  ["variables", ""],
  ["variables", "SHOP_"],
  [".env", ""],
  [".env", "SHOP__"],
])("following the advice in %s, with the prefix %j, mends every problem", (place, envPrefix) => {
  const tenants = { "big-co": { plan: "a" }, "two words": { plan: "b" }, camelCase: { plan: "c" } };
  const json = { servers: [{ name: "a" }], tenants };
  const options = machine({ files: { "appsettings.json": json }, envPrefix, variables: { smtpHost: "OLD_HOST" } });
  const definition = defineSettings(Awkward, options);
  const { issues } = thrownBy(() => definition.load());
  expect(issues).toHaveLength(12);

  const env = {};
  for (const { key, message } of issues) {
    const [, inFile, variable] = /Set (?:"(.*)" in appsettings\.json|(\w+))/.exec(message);
    if (variable) env[variable] = key;
    else json[inFile] = key;
  }
  writeFileSync(join(options.basePath, "appsettings.json"), JSON.stringify(json));
  const lines = Object.entries(env).map(([name, value]) => `${name}=${value}\n`);
  if (place === ".env") writeFileSync(join(options.basePath, ".env"), lines.join(""));
  const { config } = disposeAfter(definition.load({ env: place === ".env" ? {} : env }));
  for (const { key } of issues) expect(config.get(key)).toBe(key);
});
