import { inspect } from "node:util";
import { expect, test } from "vitest";
import type { ProviderContract } from "./contract.js";
import { builderFor, createFixture, entriesOf, open, valuesOf } from "./harness.js";

const ORDINARY = entriesOf({ Name: "shop", "Smtp:Host": "mail", "Smtp:Retry:Count": "3" });

const AWKWARD_VALUES = entriesOf({
  Empty: "",
  Zeros: "010",
  Decimal: "1.10",
  Huge: "12345678901234567890",
  Word: "no",
  Nothing: "null",
  Connection: "Server=x;Database=y",
  Colour: "#fff",
  Path: "C:\\new\\table",
  Quotes: 'it\'s "so"',
  Markup: "<a>&amp;</a>",
  Shell: "$HOME ${X} `id`",
  Sql: "'); drop table settings; --",
  Unicode: "żółć 設定 🎉",
  Padded: "  both sides  ",
  Lines: "one\ntwo",
});

const AWKWARD_KEYS = new Map(
  ["__proto__:Polluted", "constructor:prototype:Polluted", "prototype", "toString", "Log:Acme.Web", "Größe"].map(
    (key) => [key, "kept"],
  ),
);

export function testLoading(contract: ProviderContract): void {
  const load = async (entries = ORDINARY, below?: Record<string, string>) =>
    open(builderFor(await createFixture(contract, entries), below));

  test("gives exactly the stored keys, as spelled, and reads them in any case", async () => {
    const { config } = await load();
    expect(valuesOf(config)).toEqual(ORDINARY);
    expect(config.get("sMTP:rETRY:cOUNT")).toBe("3");
  });

  test("has a name and one way to load", async () => {
    const { config } = await load();
    expect(config.providers).toHaveLength(1);
    for (const provider of config.providers) {
      expect(provider.name).toMatch(/\S/);
      expect([provider.load, provider.loadAsync].filter(Boolean)).toHaveLength(1);
    }
  });

  test("loads an empty store", async () => {
    expect(valuesOf((await load(new Map())).config)).toEqual(new Map());
  });

  test("orders list items by number", async () => {
    const items = Array.from({ length: 12 }, (_, index) => `item${index}`);
    const { config } = await load(new Map(items.map((item, index) => [`List:${index}`, item])));
    expect(config.getSection("List").toObject()).toEqual(items);
  });

  for (const [title, awkward] of [
    ["keeps every value as text, unchanged", AWKWARD_VALUES],
    ["treats odd keys as plain data", AWKWARD_KEYS],
  ] as const) {
    test(title, async () => {
      const entries = new Map([
        ...ORDINARY,
        ...[...awkward].filter(([key, value]) => contract.canHold?.(key, value) ?? true),
      ]);
      const { config } = await load(entries);
      expect(valuesOf(config)).toEqual(entries);
      expect(Object.getPrototypeOf(config.toObject())).toBe(Object.prototype);
      expect("Polluted" in {}).toBe(false);
    });
  }

  test("overrides a lower layer key by key, and is named as the source", async () => {
    const { config } = await load(ORDINARY, { "smtp:host": "lower", "Smtp:Port": "25" });
    expect([config.get("Smtp:Host"), config.get("Smtp:Port")]).toEqual(["mail", "25"]);
    expect(config.explain("Smtp:Host")).toMatchObject({
      provider: config.providers[1]?.name,
      overridden: [{ provider: "below" }],
    });
  });

  test("makes an independent provider at each build, and can be disposed twice", async () => {
    const builder = builderFor(await createFixture(contract, ORDINARY));
    const first = await open(builder);
    const second = await open(builder);
    const [provider] = first.config.providers;
    await first.config.dispose();
    await provider?.dispose?.();
    expect(await second.config.reloadAsync()).toBe(true);
    expect(valuesOf(second.config)).toEqual(ORDINARY);
    expect(second.changes).toEqual([]);
  });

  test(contract.secret ? "masks its values in diagnostics" : "shows ordinary values in diagnostics", async () => {
    const { config } = await load(entriesOf({ Plain: "canary4711" }));
    const outputs = [config.getDebugView(), JSON.stringify(config), inspect(config), config.explain("Plain").value];
    for (const output of outputs) expect(output?.includes("canary4711")).toBe(!contract.secret);
    expect(inspect(config.providers, { depth: 8 })).not.toContain("canary4711");
  });

  if (!contract.locates) return;
  test("locates each key in any case, and no other", async () => {
    const { config } = await load();
    const locate = (key: string) => config.providers[0]?.locate?.(key);
    for (const key of ORDINARY.keys()) {
      const location = locate(key);
      expect(location?.variable ?? `${location?.file}:${location?.line}`).toMatch(
        location?.variable ? /\S/ : /.:[1-9]\d*$/,
      );
      expect(locate(key.toLowerCase())).toEqual(location);
    }
    expect(locate("Absent")).toBeUndefined();
  });
}
