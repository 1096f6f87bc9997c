import { defineFlags } from "@confstack/feature-flags";
import { thrownBy } from "@confstack/testing";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { audience, BANNER, filtered, listed, named, open, rollout, timeWindow } from "./helpers.js";

const filter = (entry) => listed(filtered("a", entry));
const allocating = (allocation) => listed({ id: "a", variants: [{ name: "x" }], allocation });
const SUNDAY = { Start: "2031-05-04T10:00:00Z", End: "2031-05-04T12:00:00Z" };
const recurring = (Pattern, Range = { Type: "NoEnd" }, dates = {}) =>
  filter(timeWindow({ ...SUNDAY, ...dates, Recurrence: { Pattern, Range } }));

test.each([
  [
    'conditions:client_filter: is not known here. Did you mean "client_filters"?',
    listed({ id: "a", conditions: { client_filter: [] } }),
  ],
  ["0:client_filters: is not known here", listed({ id: "a", enabled: true, client_filters: [rollout(5)] })],
  ["0:conditions: expected a section", listed({ id: "a", enabled: true, conditions: [rollout(5)] })],
  ["client_filters: expected a list", listed({ id: "a", enabled: true, conditions: { client_filters: "Targeting" } })],
  ["client_filters:0: expected a section", filter("Targeting")],
  ['enabled: expected true or false, got "maybe"', listed({ id: "a", enabled: "maybe" })],
  ["feature_flags:0: has no id", listed({ enabled: false })],
  ["a:Enabled: is not known here", named({ a: { Enabled: true } })],
  ['a: expected true or false, got "maybe"', named({ a: "maybe" })],
  ["RequirementType: expected one of Any, All", named({ a: { RequirementType: "Both" } })],
  ["FeatureManagement: is JSON text", named('{"a":true}')],
  ['Did you mean "Targeting"?', filter({ name: "TargetingFilter" })],
  ["client_filters:0: has no name", filter({ parameters: { Value: 5 } })],
  ["has no Audience", filter({ name: "Targeting" })],
  ['Did you mean "Exclusion"?', filter(audience({ Exclusions: { Users: ["eve"] } }))],
  ['Exclusion:Users: expected a list, got "eve"', filter(audience({ Exclusion: { Users: "eve" } }))],
  ["Groups:0: expected a section", filter(audience({ Groups: ["staff"] }))],
  ["Groups:0: has no Name", filter(audience({ Groups: [{ RolloutPercentage: 5 }] }))],
  ["RolloutPercentage: expected a number", filter(audience({ Groups: [{ Name: "x", RolloutPercentage: "half" }] }))],
  ...[101, -1, "", "50%", "9,9"].map((value) => [`from 0 to 100, got "${value}"`, filter(rollout(value))]),
  ["Value: expected a whole number", filter({ name: "Percentage", parameters: { Value: 12.5 } })],
  ...["Mon, 04 May 2031 10:00:00 GMT", "2031-02-30Z", "2031-05-04T24:00Z", "2031-05-04 10:00 PST", 1935655200].map(
    (Start) => ["Start: expected a date", filter(timeWindow({ Start }))],
  ),
  ["needs both Start and End", recurring({ Type: "Daily" }, undefined, { End: "" })],
  ["has no Range", recurring({ Type: "Daily" }, null)],
  ["must include Sunday", recurring({ Type: "Weekly", DaysOfWeek: ["Monday"] })],
  ['got "Mondy"', recurring({ Type: "Weekly", DaysOfWeek: ["Sunday", "Mondy"] })],
  ["repeats before its window", recurring({ Type: "Daily" }, undefined, { End: "2031-05-05T10:00:01Z" })],
  ["Interval: expected a whole number from 1", recurring({ Interval: 0 })],
  ["EndDate: is before Start", recurring({ Type: "Daily" }, { Type: "EndDate", EndDate: "2031-01-01Z" })],
  ["has from 60 above to 40", allocating({ percentile: [{ variant: "x", from: 60, to: 40 }] })],
  ["seed: is empty", allocating({ seed: "", percentile: [{ variant: "x", from: 0, to: 40 }] })],
  ["user:0: has no users", allocating({ user: [{ variant: "x" }] })],
  ["status_override: expected one of", listed({ id: "a", variants: [{ name: "x", status_override: "On" }] })],
])("refused, with its line: %s", (message, document) => {
  const error = thrownBy(() => open({ a: false }, document));
  expect(error).toMatchObject({ code: "BINDING_FAILED", message: expect.stringContaining(message) });
  expect(error.message).toMatch(/ \(0\.json:\d+\)$/);
});

test("one error lists every flag's problems, each on its own line of the file", () => {
  const text = `{ "feature_management": { "feature_flags": [
    { "id": "a", "enabled": true,
      "condition":
        { "client_filters": [] } },
    { "id": "b", "variants": [{ "name": "x",
      "configuration_value": "many" }] }] } }`;
  const { issues } = thrownBy(() => open({ a: false, b: { schema: z.int(), default: 0 } }, text));
  expect(issues.map(({ code, location }) => `${code} ${location.line}`)).toEqual(["UNKNOWN_KEY 3", "INVALID_VALUE 6"]);
});

test("a secret source's text is not quoted", () => {
  const vault = { name: "vault", secret: true, load: () => filter(rollout("canary")) };
  const { message } = thrownBy(() =>
    open({ a: false }, {}, { prepare: (builder) => builder.add({ build: () => vault }) }),
  );
  expect(message).toContain("got *** (vault)");
});

test("describing members, and other apps' flags, are left alone", () => {
  const described = { ...BANNER, description: "x", display_name: "x", telemetry: { enabled: true } };
  const { flags, warnings } = open({ banner: false }, listed(described, filtered("theirs", { name: "Unknown" })));
  expect([flags.isEnabled("banner"), warnings]).toEqual([true, []]);
});

describe("warnings", () => {
  test("a date without a zone is UTC, and is told of once", () => {
    const document = filter(timeWindow({ Start: "2031-05-04 10:00" }));
    let now = Date.parse("2031-05-04T10:00:00Z");
    const { flags, warnings, edit, file } = open({ a: false }, document, { now: () => new Date(now--) });
    edit({ other: 1, ...document });
    expect([flags.isEnabled("a"), flags.isEnabled("a")]).toEqual([true, false]);
    expect(warnings).toMatchObject([{ code: "DATE_WITHOUT_ZONE", location: { file, line: 12 } }]);
  });

  test.each([
    ["ends before it starts", filter(timeWindow({ Start: SUNDAY.End, End: SUNDAY.Start }))],
    ["neither Start nor End", filter(timeWindow({}))],
    ["never passes", filter({ name: "Percentage" })],
    ["without a name", filter({ name: "" })],
    ['"X" is not a variant', allocating({ default_when_enabled: "X" })],
    ['unless Type is "Numbered"', recurring({ Type: "Daily" }, { NumberOfOccurrences: 2 })],
    ["is not feature_flags", { feature_management: { flags: [{ id: "a" }] } }],
  ])("%s", (message, document) => {
    const warning = { code: "DOUBTFUL_FLAG", message: expect.stringContaining(message) };
    expect(open({ a: false }, document).warnings).toMatchObject([warning]);
  });

  test("tools hear of names that are nearly declared", () => {
    const env = { FEATURE_NEWCHECKOUT: "1", FEATURE_NEW_CHECKOUT: "1", FEATURE_OTHER: "1" };
    const { config } = open({}, named({ NewChekout: true, NEWCHECKOUT2: true, Unrelated: true }), { env });
    const found = defineFlags({ newCheckout: false, newCheckout2: false })["~flags"].check(config).warnings;
    expect(found.map(({ key }) => key)).toEqual(["FeatureManagement:NewChekout", "FEATURE_NEWCHECKOUT"]);
  });
});

describe("edits", () => {
  test("a bad one keeps the last good flags, and the next good one applies", () => {
    const { flags, edit, errors } = open({ a: false, b: false }, named({ a: true }));
    expect(edit(named({ a: false, b: "maybe" }))).toBe(false);
    expect(errors).toMatchObject([{ key: "FeatureManagement:b", location: { line: 4 } }]);
    expect(flags.all()).toEqual({ a: true, b: false });
    edit(named({ a: false, b: true }));
    expect(flags.all()).toEqual({ a: false, b: true });
  });

  test("one that another validator refuses does not apply", () => {
    const { flags, config, edit } = open({ a: false }, {});
    config.addValidator((candidate) => !candidate.get("bad"));
    edit({ bad: 1, ...named({ a: true }) });
    expect(flags.isEnabled("a")).toBe(false);
  });

  test("onChange names the flags whose rules changed, until the configuration ends", async () => {
    const [a, b] = [filtered("a", rollout(10)), filtered("b", rollout(10))];
    const { flags, config, edit } = open({ a: false, b: false }, listed(a, b));
    const listener = vi.fn();
    flags.onChange(listener);
    edit(listed(b, a, { id: "theirs" }));
    edit(listed(filtered("b", rollout(20)), a));
    config.set("FEATURE_A", true);
    await config.dispose();
    edit({});
    expect(listener.mock.calls).toEqual([[["b"]], [["a"]]]);
    expect(flags.isEnabled("a")).toBe(true);
  });

  test("flags are compiled for a change of theirs, and not for an evaluation or another key", () => {
    const compiled = vi.fn((value) => value);
    const declared = { a: { schema: z.int().transform(compiled), default: 0 } };
    const { flags, config } = open(declared, listed({ id: "a", variants: [{ name: "x", configuration_value: 1 }] }));
    flags.all();
    config.set("other", 1);
    expect(compiled).toHaveBeenCalledTimes(1);
    config.set("FEATURE_A", "x");
    expect([flags.variant("a").value, compiled.mock.calls.length]).toEqual([1, 2]);
  });
});
