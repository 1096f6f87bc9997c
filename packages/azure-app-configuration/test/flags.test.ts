import { featureFlagContentType, featureFlagPrefix } from "@azure/app-configuration";
import { defineFlags } from "@confstack/feature-flags";
import { nextError } from "@confstack/testing";
import { eventually, failureOf, valuesOf } from "@confstack/testing/store-suite";
import { expect, test } from "vitest";
import { open } from "./helpers.js";
import { startAppConfiguration } from "./server.js";

const definition = defineFlags({ beta: false, search: false });

function setFlag(store, id, enabled, { label, filters = [] } = {}) {
  const flag = { id, description: "", display_name: null, enabled, conditions: { client_filters: filters } };
  store.set(featureFlagPrefix + id, JSON.stringify(flag), { label, contentType: featureFlagContentType });
}

const onlyAnn = [{ name: "Microsoft.Targeting", parameters: { Audience: { Users: ["ann"], Groups: [] } } }];

test("flags load beside the settings, from every page", async () => {
  const store = await startAppConfiguration({ "App:Name": "shop" });
  store.pageSize = 2;
  for (const id of ["A", "Another:App", "Search"]) setFlag(store, id, true);
  setFlag(store, "Beta", true, { filters: onlyAnn });
  const config = await open(store, { selectors: [{ keyFilter: "App:*" }], featureFlags: true });
  const flags = definition.bind(config);
  expect(config.get("App:Name")).toBe("shop");
  expect(flags.all({ userId: "ann" })).toEqual({ beta: true, search: true });
  expect(flags.all({ userId: "bob" })).toEqual({ beta: false, search: true });
});

test("selectors choose flags by name and label, and a later one replaces a flag whole", async () => {
  const store = await startAppConfiguration({ Name: "shop" });
  setFlag(store, "Beta", true, { filters: onlyAnn });
  setFlag(store, "Search", true);
  setFlag(store, "Other", true);
  setFlag(store, "Beta", true, { label: "test" });
  const featureFlags = [{ keyFilter: "Beta,Sea*" }, { labelFilter: "test" }];
  const config = await open(store, { selectors: [], featureFlags });
  expect(definition.bind(config).all()).toEqual({ beta: true, search: true });
  expect(JSON.stringify(valuesOf(config))).not.toMatch(/Other|shop/);
});

test("a flag changes without its sentinel, while settings wait for theirs", async () => {
  const store = await startAppConfiguration({ Name: "first", Release: "1" });
  setFlag(store, "Beta", false);
  const config = await open(store, { featureFlags: true, sentinels: [{ key: "Release" }], pollInterval: 20 });
  const flags = definition.bind(config);
  store.set("Name", "second");
  setFlag(store, "Beta", true);
  await eventually(() => expect(flags.isEnabled("beta")).toBe(true));
  expect(config.get("Name")).toBe("first");

  const refused = nextError(config);
  setFlag(store, "Beta", "maybe");
  expect((await refused).message).toMatch(
    /feature_flags:Beta:enabled: expected true or false.*Azure App Configuration/,
  );
  expect(flags.isEnabled("beta")).toBe(true);
});

test("bad JSON, twin names and bad options are refused", async () => {
  const store = await startAppConfiguration({ Name: "shop" });
  store.set(`${featureFlagPrefix}Broken`, "{");
  for (const id of ["Beta", "beta"]) setFlag(store, id, true, { label: "twins" });
  const failure = (featureFlags) => failureOf(open(store, { featureFlags }));
  expect(await failure(true)).toMatchObject({ code: "PARSE_ERROR", message: expect.stringContaining("/Broken") });
  expect(await failure([{ labelFilter: "twins" }])).toMatchObject({ code: "DUPLICATE_KEY" });
  for (const wrong of ["yes", [{ label: "x" }], [{ labelFilter: "*" }]]) {
    expect(await failure(wrong)).toMatchObject({ code: "INVALID_ARGUMENT" });
  }
});
