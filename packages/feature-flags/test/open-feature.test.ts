import { toOpenFeature } from "@confstack/feature-flags";
import { OpenFeature, ProviderEvents } from "@openfeature/server-sdk";
import { afterEach, expect, test, vi } from "vitest";
import * as z from "zod";
import { audience, BANNER, filtered, listed, open, rollout, USERS } from "./helpers.js";

const single = (id, value) => ({
  id,
  enabled: true,
  variants: [{ name: "only", configuration_value: value }],
  allocation: { default_when_enabled: "only" },
});
const DECLARED = {
  on: false,
  off: true,
  unset: true,
  staff: false,
  half: false,
  swiss: false,
  title: { schema: z.string(), default: "none" },
  limit: { schema: z.number(), default: 0 },
  banner: { schema: z.object({ size: z.int() }), default: { size: 1 } },
};
const FLAGS = [
  { id: "on", enabled: true },
  { id: "off", enabled: false },
  filtered("staff", audience({ Users: ["ann"], Groups: [{ Name: "staff", RolloutPercentage: 100 }] })),
  filtered("half", rollout(50)),
  filtered("swiss", { name: "Swiss" }),
  single("title", 42),
  single("limit", "2.5"),
  BANNER,
];

async function start() {
  const filters = { Swiss: (_, context) => context?.attributes.country === "CH" };
  const opened = open(DECLARED, listed(...FLAGS), { filters });
  const provider = toOpenFeature(opened.flags);
  await OpenFeature.setProviderAndWait(provider);
  return { ...opened, provider, client: OpenFeature.getClient() };
}

afterEach(async () => {
  OpenFeature.clearHandlers();
  await OpenFeature.clearProviders();
});

test.each([
  ["Boolean", "on", {}, { value: true, reason: "STATIC" }],
  ["Boolean", "off", {}, { value: false, reason: "DISABLED" }],
  ["Boolean", "unset", {}, { value: true, reason: "DEFAULT" }],
  ["Boolean", "staff", { targetingKey: "ann" }, { value: true, reason: "TARGETING_MATCH" }],
  ["Boolean", "staff", { groups: ["staff"] }, { value: true, reason: "TARGETING_MATCH" }],
  ["Boolean", "staff", { targetingKey: "bob" }, { value: false, reason: "DEFAULT" }],
  ["Boolean", "swiss", { country: "CH" }, { value: true, reason: "TARGETING_MATCH" }],
  ["Boolean", "banner", { targetingKey: "eve" }, { value: false, variant: "Hidden", reason: "TARGETING_MATCH" }],
  ["String", "title", {}, { value: "42", variant: "only", reason: "DEFAULT" }],
  ["Number", "limit", {}, { value: 2.5, variant: "only" }],
  ["Object", "banner", { groups: ["staff"] }, { value: { size: 10 }, variant: "Small", reason: "TARGETING_MATCH" }],
  ["Boolean", "absent", {}, { value: "mine", reason: "ERROR", errorCode: "FLAG_NOT_FOUND" }],
  ["Number", "title", {}, { value: "mine", reason: "ERROR", errorCode: "TYPE_MISMATCH" }],
  ["String", "on", {}, { value: "mine", errorCode: "TYPE_MISMATCH" }],
  ["Object", "limit", {}, { value: "mine", errorCode: "TYPE_MISMATCH" }],
  ["Boolean", "staff", { groups: "staff" }, { value: "mine", errorCode: "INVALID_CONTEXT" }],
])("%s %s for %j", async (type, key, context, details) => {
  const { client } = await start();
  expect(await client[`get${type}Details`](key, "mine", context)).toMatchObject(details);
});

test("a split gives each user what the flags give, also from the context of a run", async () => {
  const { client, flags } = await start();
  for (const userId of USERS.slice(0, 20)) {
    const details = { value: flags.isEnabled("half", { userId }), reason: "SPLIT" };
    expect(await client.getBooleanDetails("half", false, { targetingKey: userId })).toMatchObject(details);
    expect(await flags.run({ userId }, () => client.getBooleanDetails("half", false))).toMatchObject(details);
  }
});

test("an edit is an event, for as long as the provider is set", async () => {
  const { client, config, provider } = await start();
  const handler = vi.fn();
  OpenFeature.addHandler(ProviderEvents.ConfigurationChanged, handler);
  config.set("FEATURE_ON", false);
  expect(await client.getBooleanValue("on", true)).toBe(false);
  await OpenFeature.clearProviders();
  config.set("FEATURE_OFF", true);
  await OpenFeature.setProviderAndWait(provider);
  config.set("FEATURE_HALF", true);
  await vi.waitFor(() => expect(handler.mock.lastCall[0].flagsChanged).toEqual(["half"]));
  expect(handler.mock.calls.map(([details]) => details.flagsChanged)).toEqual([["on"], ["half"]]);
});
