import { defineFlags } from "@confstack/feature-flags";
import { defineSettings } from "@confstack/settings";
import { disposeAfter, tempDir } from "@confstack/testing";
import { expect, test } from "vitest";
import * as z from "zod";
import { filtered, listed, rollout } from "./helpers.js";

const flags = defineFlags({ newCheckout: false, search: true });
const schema = z.object({ port: z.int().default(80) });
const ON = JSON.stringify(listed(filtered("NewCheckout", rollout(100))));

function load({ files = {}, ...options }) {
  const basePath = tempDir({ "appsettings.json": ON, ...files });
  return disposeAfter(defineSettings(schema, { flags, basePath, env: {}, args: [], ...options }).load());
}

test("settings have flags, which a test's settings have at their defaults", () => {
  expect(load({}).flags.all({})).toEqual({ newCheckout: true, search: true });
  expect(defineSettings(schema, { flags }).forTest({}).flags.all({})).toEqual({ newCheckout: false, search: true });
});

test.each([
  { env: { FEATURE_NEW_CHECKOUT: "false" } },
  { env: { FeatureManagement__NewCheckout: "false" } },
  { env: { SHOP_FEATURE_NEW_CHECKOUT: "false" }, envPrefix: "SHOP_" },
  { env: { SHOP_FeatureManagement__NewCheckout: "false" }, envPrefix: "SHOP_" },
  { files: { ".env": "FEATURE_NEW_CHECKOUT=false" } },
  { files: { ".env": "NO=false\nFEATURE_NEW_CHECKOUT=${NO}" } },
])("a flag is switched off by %j", (options) => {
  expect(load(options).flags.isEnabled("newCheckout", {})).toBe(false);
});

test("an invalid flag stops the load", () => {
  expect(() => load({ env: { FEATURE_SEARCH: "maybe" } })).toThrow("(variable FEATURE_SEARCH)");
});
