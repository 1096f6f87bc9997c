import { bind } from "@confstack/binder";
import { ConfigurationBuilder } from "@confstack/core";
import { addJsonFile } from "@confstack/json";
import { tempDir } from "@confstack/testing";
import { expect, test } from "vitest";
import * as z from "zod";
import { configOf, failureOf, problemsOf } from "./helpers.js";

const Smtp = z.object({ host: z.string(), useTls: z.boolean() });

test("the error ends, once, with the files that were looked for", () => {
  const directory = tempDir({ "local.json": '{"port": "x"}' });
  const builder = new ConfigurationBuilder().setBasePath(directory);
  for (const name of ["appsettings.json", "local.json"]) addJsonFile(builder, name, { optional: true });
  const config = builder.build();
  expect(
    failureOf(() => bind(config, Smtp))
      .message.split("\n")
      .slice(3),
  ).toEqual([`Looked in ${directory} for appsettings.json (not found), local.json.`]);
  expect(failureOf(() => bind(config, z.object({ port: z.int() }))).notes).toEqual([]);
});

test.each([
  [{ SMTP_HOST: "a" }, '"SMTP_HOST" is set, but is another key'],
  [{ "smtp.host": "a" }, '"smtp.host" is set, but is another key'],
  [{ Smpt: { Host: "a" } }, 'is "Smpt" a misspelling?'],
  [{ Smpt: { Other: "a" } }, "is required; set it"],
])("%j is a near miss, or none, from the section and from the top", (data, hint) => {
  const config = configOf(data);
  expect(problemsOf(() => bind(config.getSection("Smtp"), Smtp))[0]).toContain(hint);
  expect(problemsOf(() => bind(config, z.object({ smtp: Smtp })))[0]).toContain(hint);
});

test("too many levels are a near miss too", () => {
  const config = configOf({ "SMTP:USE:TLS": true, "SMTP:HOST": "a" });
  expect(problemsOf(() => bind(config.getSection("Smtp"), Smtp))[0]).toContain('"SMTP:USE:TLS" is set');
});
