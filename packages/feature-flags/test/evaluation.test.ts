import { createHash } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import { inspect } from "node:util";
import { defineFlags } from "@confstack/feature-flags";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { audience, BANNER, filtered, listed, named, open, rollout, timeWindow, USERS, usersOf } from "./helpers.js";

const banner = { schema: z.object({ size: z.int() }), default: { size: 1 } };

test("a flag has its default until a layer defines it, in either schema and any case", () => {
  const declared = { a: true, b: false, c: false, d: true, e: false };
  const { flags } = open(declared, { ...named({ C: "yes", d: 0 }), ...listed({ id: "E", enabled: "1" }) });
  expect(flags.all()).toEqual({ a: true, b: false, c: true, d: false, e: true });
  expect(flags.explain("a")).toEqual({ enabled: true, variant: undefined, rule: expect.stringContaining("default") });
});

test("a user's bucket is that of node:crypto's SHA-256, for an id of any length and script", () => {
  const percentile = Array.from({ length: 1000 }, (_, at) => ({ variant: `${at}`, from: at / 10, to: (at + 1) / 10 }));
  const variants = percentile.map(({ variant }) => ({ name: variant }));
  const { flags } = open({ a: false }, listed({ id: "a", enabled: true, variants, allocation: { percentile } }));
  const check = (userId) => {
    const bucket = (createHash("sha256").update(`${userId}\nallocation\na`).digest().readUInt32LE() / 0xffffffff) * 100;
    expect(flags.variant("a", { userId }).name).toBe(`${Math.floor(bucket * 10)}`);
  };
  for (let length = 0; length < 400; length++) for (const unit of ["x", "€", "\ud800"]) check(unit.repeat(length));
  fc.assert(fc.property(fc.string({ unit: "binary", maxLength: 200, size: "max" }), check));
});

describe("variants", () => {
  test("have their schema's type, or the default", () => {
    const { flags } = open({ banner }, listed(BANNER));
    expect(flags.variant("banner", { groups: ["staff"] })).toEqual({ name: "Small", value: { size: 10 } });
    expect(flags.variant("banner")).toEqual({ name: "Bare", value: { size: 1 } });
    expect(open({ banner }, {}).flags.all()).toEqual({ banner: { enabled: false, value: { size: 1 } } });
    expect(flags.isEnabled("banner", { userId: "eve" })).toBe(false);
  });

  test("cannot be changed by one request for the next", () => {
    const { flags } = open({ banner }, listed(BANNER));
    for (const context of [undefined, { groups: ["staff"] }]) {
      expect(() => Object.assign(flags.variant("banner", context).value, { size: 0 })).toThrow(TypeError);
    }
    expect(Object.isFrozen(banner.default)).toBe(false);
  });

  test("`all` and printing show no rule and no user", () => {
    const { flags } = open({ banner }, listed(BANNER));
    expect(flags.all({ groups: ["staff"] })).toEqual({ banner: { enabled: true, name: "Small", value: { size: 10 } } });
    expect(inspect(flags, { depth: null, showHidden: true })).not.toContain("eve");
  });
});

describe("overrides", () => {
  test.each([
    ["newCheckout", "FEATURE_NEW_CHECKOUT"],
    ["new-checkout", "FEATURE_NEW_CHECKOUT"],
    ["useHTTPCache2", "FEATURE_USE_HTTP_CACHE2"],
    ["Shop.Beta", "FEATURE_SHOP_BETA"],
    ["management", "FEATURE_MANAGEMENT"],
    ["newCheckout", "FeatureManagement__NewCheckout"],
  ])("%s is switched off by %s", (name, variable) => {
    const documents = [listed(filtered(name, rollout(100))), named({ [name]: { EnabledFor: [rollout(100)] } })];
    for (const document of documents) {
      const { flags } = open({ [name]: true }, document, { env: { [variable]: "false" } });
      expect(flags.explain(name, {})).toMatchObject({ enabled: false, location: { variable } });
    }
  });

  test.each(["FEATURE_BANNER", "FeatureManagement__Banner"])("%s chooses a variant by name", (variable) => {
    const all = (value) => open({ banner }, listed({ ...BANNER, enabled: false }), { env: { [variable]: value } });
    expect(all("Big").flags.all({ userId: "eve" }).banner).toEqual({ enabled: true, name: "Big", value: { size: 30 } });
    expect(all("Hidden").flags.isEnabled("banner")).toBe(false);
    expect(() => all("Huge")).toThrow(`variants "Big", "Small", "Bare", "Hidden", got "Huge" (variable ${variable})`);
  });

  test("a switch keeps each user's variant, and no status override undoes it", () => {
    const namesIn = (flags) => USERS.map((userId) => flags.variant("banner", { userId }).name);
    const { flags } = open({ banner }, listed({ ...BANNER, enabled: false }), { env: { FEATURE_BANNER: "on" } });
    expect(namesIn(flags)).toEqual(namesIn(open({ banner }, listed(BANNER)).flags));
    expect(flags.isEnabled("banner", { userId: "eve" })).toBe(true);
    const off = open({ banner }, listed(BANNER), { env: { FEATURE_BANNER: "false" } });
    expect(off.flags.all().banner).toMatchObject({ enabled: false, name: "Small" });
  });

  test("a flag in upper-case variables keeps the spelling that is hashed", () => {
    const filter = "FEATUREMANAGEMENT__BETA__ENABLEDFOR__0__";
    const env = { [`${filter}NAME`]: "Targeting", [`${filter}PARAMETERS__AUDIENCE__DEFAULTROLLOUTPERCENTAGE`]: "50" };
    const wanted = usersOf(open({ beta: false }, listed(filtered("Beta", rollout(50)))).flags, "beta");
    for (const document of [named({ Beta: { EnabledFor: [rollout(10)] } }), listed(filtered("Beta", rollout(10)))]) {
      expect(usersOf(open({ beta: false }, document, { env }).flags, "beta")).toEqual(wanted);
    }
  });

  test("an empty variable is not set, and a later layer beats a variable", () => {
    expect(open({ a: false }, named({ a: true }), { env: { FEATURE_A: "" } }).flags.isEnabled("a")).toBe(true);
    const { flags, config } = open({ a: false }, {}, { env: { FEATURE_A: "false" } });
    config.set("FeatureManagement:a", true);
    expect(flags.isEnabled("a")).toBe(true);
  });
});

describe("explain", () => {
  const text = `{ "FeatureManagement": { "Beta": { "EnabledFor": [{
    "Name": "Targeting",
    "Parameters": { "Audience": {
      "Users": ["ann",
        "bob"],
      "Groups": [{ "Name": "staff", "RolloutPercentage": 100 }],
      "DefaultRolloutPercentage": 0.001,
      "Exclusion": { "Groups": ["banned"] } } } }] } } }`;

  test.each([
    [undefined, false, "needs a context", 2],
    [{ userId: "bob" }, true, "the user is listed", 5],
    [{ groups: ["staff"] }, true, "a group's rollout of 100%", 6],
    [{ userId: "cy" }, false, "outside the rollout of 0.001%", 7],
    [{ userId: "bob", groups: ["banned"] }, false, "excluded", 8],
  ])("gives the rule and its line for %j", (context, enabled, rule, line) => {
    const { flags, file } = open({ beta: false }, text);
    const explanation = { enabled, rule: expect.stringContaining(rule), provider: "0.json", location: { file, line } };
    expect(flags.explain("beta", context)).toMatchObject(explanation);
  });

  test("says which rule chose a variant, and that its status decided", () => {
    const at = "feature_management:feature_flags:0:";
    expect(open({ banner }, listed(BANNER)).flags.explain("banner", { userId: "eve" })).toMatchObject({
      enabled: false,
      variant: "Hidden",
      key: `${at}variants:3:status_override`,
      allocation: { rule: "the user is listed", key: `${at}allocation:user:0:users:0` },
    });
  });

  test("follows a rule that moves, and stays with the flags in force after a bad edit", () => {
    const { flags, edit } = open({ beta: false }, text);
    edit(`\n\n${text}`);
    edit(`\n\n\n\n${text.replace("0.001", "101")}`);
    expect(flags.explain("beta", { userId: "bob" }).location.line).toBe(7);
  });
});

describe("run", () => {
  test("fixes the context, the flags and the clock across await", async () => {
    let now = new Date("2031-01-01T00:00:00Z");
    const others = [
      filtered("ann", audience({ Users: ["ann"] })),
      filtered("sale", timeWindow({ End: "2032-01-01Z" })),
    ];
    const document = (enabled) => listed({ id: "plain", enabled }, ...others);
    const { flags, edit } = open({ plain: false, ann: false, sale: false }, document(true), { now: () => now });
    const request = (userId) =>
      flags.run({ userId }, async () => {
        await setImmediate();
        return flags.all().plain === flags.isEnabled("plain") && flags.all();
      });
    const requests = [request("ann"), request("bob")];
    now = new Date("2033-01-01T00:00:00Z");
    edit(document(false));
    requests.push(request("ann"));
    edit(document(true));
    expect(await Promise.all(requests)).toEqual([
      { plain: true, ann: true, sale: true },
      { plain: true, ann: false, sale: true },
      { plain: false, ann: true, sale: false },
    ]);
    expect(flags.all()).toEqual({ plain: true, ann: false, sale: false });
  });

  test("a given context wins, and two sets of flags keep their own", () => {
    const make = () => open({ a: false }, listed(filtered("a", audience({ Users: ["ann"] })))).flags;
    const [one, two] = [make(), make()];
    const answers = () => [one.isEnabled("a"), two.isEnabled("a"), two.isEnabled("a", { userId: "ann" })];
    expect(one.run({ userId: "ann" }, () => two.run({ userId: "bob" }, answers))).toEqual([true, false, true]);
  });

  test("a random percentage is drawn for each call, but once in a run", () => {
    const { flags } = open({ a: false }, listed(filtered("a", { name: "Percentage", parameters: { Value: 30 } })));
    const passes = (ask) => Array.from({ length: 10_000 }, ask).filter(Boolean).length;
    const ask = () => flags.isEnabled("a", { userId: "ann" });
    for (const count of [passes(ask), passes(() => flags.run({}, ask))])
      expect(Math.abs(count - 3000)).toBeLessThan(350);
    expect(flags.run({}, () => passes(ask)) % 10_000).toBe(0);
  });
});

describe("filters of the app's own", () => {
  const document = (name, parameters) => listed(filtered("A", { name, parameters }));

  test("get their parameters, the context, the flag and the time", () => {
    const [filter, now, context] = [vi.fn(() => true), new Date(5), { attributes: { browser: "Edge" } }];
    const options = { filters: { "Shop.Browser": filter }, now: () => now };
    expect(open({ a: false }, document("browser", { Allowed: [1] }), options).flags.isEnabled("a", context)).toBe(true);
    expect(filter).toHaveBeenCalledExactlyOnceWith({ Allowed: ["1"] }, context, { flag: "A", now });
  });

  test("with a schema, have their parameters checked at load", () => {
    const filters = { Age: { schema: z.object({ least: z.int() }), evaluate: ({ least }) => least === 18 } };
    expect(open({ a: false }, document("Age", { Least: "18" }), { filters }).flags.isEnabled("a")).toBe(true);
    expect(() => open({ a: false }, document("Age", { least: "old" }), { filters })).toThrow(/least: .*0\.json:12/);
    expect(() => open({ a: false }, document("Age"), { filters })).toThrow(/least: .*0\.json:9/);
  });

  test.each([
    ["throws", () => JSON.parse("")],
    ["rejects", async () => JSON.parse("")],
    ["returns text", () => "yes"],
  ])("one that %s does not pass, and is reported once", async (_, Broken) => {
    const { flags, warnings } = open({ a: true }, document("Broken"), { filters: { Broken } });
    expect([flags.isEnabled("a"), flags.isEnabled("a")]).toEqual([false, false]);
    expect(warnings).toMatchObject([{ code: "FILTER_FAILED" }]);
    await setImmediate();
  });
});

test("no argument makes an evaluation throw", () => {
  const sale = filtered("sale", timeWindow({ Start: "2001-01-01Z" }), rollout(50));
  const { flags } = open({ banner, sale: false }, listed(BANNER, sale), { now: () => null });
  const anything = fc.anything({ withBigInt: true, withSet: true, withNullPrototype: true });
  const contexts = fc.oneof(anything, fc.record({ userId: anything, groups: anything }));
  fc.assert(
    fc.property(fc.oneof(fc.constantFrom("banner", "sale", "__proto__"), anything), contexts, (name, context) => {
      expect(flags.explain(name, context).enabled).toBe(flags.run(context, () => flags.isEnabled(name)));
      expect(flags.all(context).sale).toBe(true);
    }),
  );
});

test("a number is an id, and an undeclared name is off with a warning", () => {
  const { flags, warnings } = open(
    { a: false },
    listed(filtered("a", audience({ Users: [7] })), { id: "b", enabled: true }),
  );
  expect([flags.isEnabled("A", { userId: 7 }), flags.isEnabled("b")]).toEqual([true, false]);
  expect(warnings).toMatchObject([{ code: "UNKNOWN_FLAG" }]);
});

test("forTest sets flags without a configuration", () => {
  const definition = defineFlags({ a: false, b: true, banner, other: banner });
  expect(definition.forTest({ a: true, banner: { size: 5 }, other: true }).all()).toEqual({
    a: true,
    b: true,
    banner: { enabled: true, value: { size: 5 } },
    other: { enabled: true, value: { size: 1 } },
  });
  expect(() => definition.forTest({ c: true })).toThrow("not a declared flag");
  expect(() => definition.forTest({ a: "yes" })).toThrow("true or false");
});

test.each([
  [{ "a:b": true }],
  [{ a: "yes" }],
  [{ a: { schema: z.string() } }],
  [{ newUi: true, "new-ui": true }],
  [{ newUi: true, newui: true }],
  [["a"]],
  [{ a: true }, { filters: { Mine: true } }],
  [{ a: true }, { now: new Date() }],
])("defineFlags refuses %j", (declared, options = {}) => {
  expect(() => defineFlags(declared, options)).toThrow(expect.objectContaining({ code: "INVALID_ARGUMENT" }));
});
