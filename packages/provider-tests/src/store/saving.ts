import { expect, test } from "vitest";
import { valuesOf } from "../harness.js";
import type { StoreContract } from "./contract.js";
import { failureOf, QUICK, startStore } from "./harness.js";

export function testSaving(contract: StoreContract<object>): void {
  async function startSaver(data: Record<string, string>) {
    const store = await startStore(contract, data);
    const stored = async () => Object.fromEntries(valuesOf((await store.open()).config));
    return { store, stored, config: (await store.open(QUICK)).config };
  }

  test("save adds, changes and deletes keys, which keep their spelling", async () => {
    const { config, stored } = await startSaver({ Name: "first", "Smtp:Host": "old", "Old:A": "1", "Old:B": "2" });
    const awkward = '\'); żółć "$1"\n';
    await config.save({ "smtp:HOST": "new", Added: { Text: awkward }, old: undefined });
    const expected = { Name: "first", "Smtp:Host": "new", "Added:Text": awkward };
    expect(Object.fromEntries(valuesOf(config))).toEqual(expected);
    expect(await stored()).toEqual(expected);
  });

  test("a saved list leaves none of the old items", async () => {
    const { config, stored } = await startSaver({ "Hosts:0": "a", "Hosts:1": "b", "Hosts:2": "c" });
    await config.save({ Hosts: ["x"] });
    expect(await stored()).toEqual({ "Hosts:0": "x" });
  });

  test("savers at once keep each other's keys, and never mix one save with another", async () => {
    const { store, stored } = await startSaver({ Left: "", Right: "" });
    const savers = await Promise.all(["a", "b", "c"].map(async (name) => ({ name, ...(await store.open()) })));
    await Promise.all(savers.map(({ name, config }) => config.save({ Left: name, Right: name, [name]: "saved" })));
    const after = await stored();
    expect(after).toEqual({
      Left: expect.stringMatching(/^[abc]$/),
      Right: after.Left,
      a: "saved",
      b: "saved",
      c: "saved",
    });
  });

  test("a store that changed since it was read is not written to", async () => {
    const { store, config, stored } = await startSaver({ Name: "first" });
    const [provider] = config.providers;
    const { signal } = new AbortController();
    const basis = (await provider?.loadAsync?.(signal)) ?? {};
    await store.write({ Name: "first", Other: "added meanwhile" });
    const error = await failureOf((async () => provider?.save?.(new Map([["Name", "second"]]), basis, signal))());
    expect(error.code).toBe("SAVE_CONFLICT");
    expect(await stored()).toEqual({ Name: "first", Other: "added meanwhile" });
  });

  test("a save during an outage fails, and is not made later", async () => {
    const { store, config, stored } = await startSaver({ Name: "first" });
    await store.fixture.setFault("reset");
    const error = await failureOf(config.save({ Name: "second" }));
    expect(error.code).toBe("STORE_UNAVAILABLE");
    store.expectNoCredentialsIn(error);
    await store.fixture.setFault();
    expect([config.get("Name"), await stored()]).toEqual(["first", { Name: "first" }]);
  });
}
