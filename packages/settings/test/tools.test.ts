import { defineSettings } from "@confstack/settings";
import { disposeAfter } from "@confstack/testing";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import { machine } from "./helpers.js";

const Schema = z.object({ path: z.string().default("/"), smtp: z.object({ host: z.string(), port: z.int() }) });

test("tools can translate between keys and variables", () => {
  const tools = defineSettings(Schema, { variables: { "smtp:host": "RELAY" }, secrets: ["smtp"] })["~confstack"];
  expect(["smtp:host", "smtp:port", "path"].map(tools.variablesFor)).toEqual([
    ["RELAY", "SMTP_HOST"],
    ["SMTP_PORT"],
    [],
  ]);
  expect(["RELAY", "Smtp.Port", "path", "OTHER"].map(tools.keyFor)).toEqual([
    "smtp:host",
    "smtp:port",
    "path",
    undefined,
  ]);
  expect(["smtp:port", "path"].map(tools.isSecret)).toEqual([true, false]);
});

test("an invalid configuration can be inspected", async () => {
  const files = { "appsettings.json": { Smtp: { Prot: 1 } }, ".env": "TOOL=a\nOTHER=${TOOL}" };
  const definition = defineSettings(Schema, machine({ files, env: { SMTP_HSOT: "a", PATH: "/bin" } }));
  const inspection = await definition["~confstack"].inspect();
  disposeAfter(inspection.config);
  expect(() => inspection.bind()).toThrow("2 problems");
  expect(inspection.dotenvVariables().get("OTHER")).toMatchObject({ value: "a", line: 2 });
  expect(inspection.unreadKeys().map(({ key, kind, meant }) => [key, kind, meant])).toEqual([
    ["OTHER", "dotenv", undefined],
    ["smtp:Prot", "file", "smtp:port"],
    ["SMTP_HSOT", "variable", "smtp:host"],
    ["TOOL", "dotenv", undefined],
  ]);
});

test("inspecting tells no store that its data was accepted", async () => {
  const onAccepted = vi.fn();
  const sources = (builder) => builder.add({ build: () => ({ name: "store", load: () => ({}), onAccepted }) });
  const { config } = await defineSettings(Schema, machine({ sources }))["~confstack"].inspect();
  await config.dispose();
  expect(onAccepted).not.toHaveBeenCalled();
});
