import { addDecryption, createKeyring, generateKey } from "@confstack/encryption";
import { defineFlags } from "@confstack/feature-flags";
import { defineSettings } from "@confstack/settings";
import { disposeAfter, tempDir } from "@confstack/testing";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { audience, BANNER, filtered, listed, named, open, rollout } from "./helpers.js";

const banner = { schema: z.object({ size: z.int() }), default: { size: 1 } };
const ON = { id: "b", enabled: true };

describe.each(["merge", "replace"])("with arrays: %s", (arrays) => {
  const builder = { arrays, nulls: arrays === "replace" ? "clear" : "hide" };

  test("the highest layer that names a flag supplies all of it, and other flags stay", () => {
    const NAMES = ["a", "b", "c"];
    const rule = fc.oneof(fc.boolean(), fc.subarray(["ann", "bob", "cy"], { minLength: 1 }));
    const rules = fc.array(fc.tuple(fc.constantFrom(...NAMES), rule), { maxLength: 3 });
    const isSwitch = (users) => typeof users === "boolean";
    const documentOf = ({ byName, list }) => ({
      ...named(
        Object.fromEntries(
          byName.map(([id, Users]) => [id, isSwitch(Users) ? Users : { EnabledFor: [audience({ Users })] }]),
        ),
      ),
      ...listed(
        ...list.map(([id, Users]) => (isSwitch(Users) ? { id, enabled: Users } : filtered(id, audience({ Users })))),
      ),
    });
    const layers = fc.array(fc.record({ byName: rules, list: rules }), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(layers, fc.constantFrom("ann", "bob", "cy"), (all, userId) => {
        const { flags } = open({ a: false, b: false, c: false }, all.map(documentOf), { builder });
        const winners = new Map(all.flatMap(({ byName, list }) => [...byName, ...list]));
        for (const name of NAMES) {
          const users = winners.get(name) ?? false;
          expect(flags.isEnabled(name, { userId })).toBe(isSwitch(users) ? users : users.includes(userId));
        }
      }),
    );
  });

  test("a flag under a higher list keeps its variants and lines, and its edits are heard and checked", () => {
    const { flags, edit, errors, file } = open({ banner, b: false }, [listed(BANNER), listed(ON)], { builder });
    const listener = vi.fn();
    flags.onChange(listener);
    expect(flags.variant("banner", { groups: ["staff"] })).toEqual({ name: "Small", value: { size: 10 } });
    edit(listed({ ...BANNER, enabled: false }));
    edit(`\n${JSON.stringify(listed({ ...BANNER, enabled: "maybe" }), null, 2)}`);
    expect(listener.mock.calls).toEqual([[["banner"]]]);
    expect(errors).toMatchObject([{ source: "0.json", location: { file, line: 7 } }]);
    expect(flags.explain("banner")).toMatchObject({ enabled: false, provider: "0.json", location: { file, line: 6 } });
  });

  test("a patch is an error", () => {
    const entry = { feature_management__feature_flags__0__enabled: "false" };
    expect(() => open({ b: false }, listed(ON), { builder, env: entry })).toThrow(/has no id.*variable/);
    const parameter = { FeatureManagement__b__EnabledFor__0__Parameters__Audience__DefaultRolloutPercentage: "5" };
    const document = named({ b: { EnabledFor: [rollout(50)] } });
    expect(() => open({ b: false }, document, { builder, env: parameter })).toThrow("must give all of it");
  });

  test("a secret source's text stays masked under a higher list", () => {
    const vault = { name: "vault", secret: true, load: () => listed({ id: "a", enabled: "canary" }) };
    const prepare = ({ sources }) => sources.unshift({ build: () => vault });
    expect(() => open({ a: false }, listed(ON), { builder, prepare })).toThrow("got *** (vault)");
  });

  test("an encrypted value is decrypted, or refused where a higher layer hides it", () => {
    const env = { CONFSTACK_KEYS: generateKey() };
    const sealed = (at) => ({
      id: "a",
      variants: [
        {
          name: "x",
          configuration_value: createKeyring({ env }).encrypt(`${at}:variants:0:configuration_value`, "text"),
        },
      ],
      allocation: { default_when_disabled: "x" },
    });
    const options = { builder, prepare: (target) => addDecryption(target, { env }) };
    const declared = { a: { schema: z.string(), default: "" } };
    const higher = { id: "b", variants: [{ name: "y", configuration_value: "other" }] };
    const sections = [{ a: sealed("feature_management:feature_flags:a") }, { b: higher }];
    const documents = sections.map((feature_flags) => ({ feature_management: { feature_flags } }));
    expect(open(declared, documents, options).flags.variant("a").value).toBe("text");
    const lists = [listed(sealed("feature_management:feature_flags:0")), listed(higher)];
    expect(() => open(declared, lists, options)).toThrow("cannot be decrypted");
  });
});

// Under defineSettings, this needs `layers({ asWritten: true })` to give each layer's own tree and not the resolved one.
test("an environment's file keeps the flags of appsettings.json", () => {
  const basePath = tempDir({
    "appsettings.json": JSON.stringify(listed({ id: "a", enabled: true }, ON)),
    "appsettings.Production.json": JSON.stringify(listed({ id: "b" })),
  });
  const flags = defineFlags({ a: false, b: false });
  const settings = disposeAfter(defineSettings(z.object({}), { flags, basePath, env: {}, args: [] }).load());
  expect(settings.flags.all()).toEqual({ a: true, b: false });
});
