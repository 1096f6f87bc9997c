import type { Configuration } from "@confstack/core";
import { expect, test } from "vitest";
import { valuesOf } from "../harness.js";
import type { StoreContract } from "./contract.js";
import { failureOf, QUICK, startStore } from "./harness.js";
import { EDITS, expectSavedOrRefused, FORMS, type Model, START } from "./save-model.js";

/** A list as a binder reads it: the items of its text, or else of `outer`, and over them its keys. */
function listAt(config: Configuration, key: string, outer?: string | string[]): string[] | undefined {
  const own = config.get(key) ?? outer;
  const opened = typeof own !== "string" ? own : own.startsWith("[") ? JSON.parse(own) : own.split(",").filter(Boolean);
  const items = config.getSection(key).getChildren();
  if (!items.length) return opened;
  return Object.assign([...(opened ?? [])], Object.fromEntries(items.map((item) => [item.key, item.value])));
}

function modelOf(config: Configuration): Model {
  const text = JSON.parse(config.get("smtp") ?? "{}");
  const host = config.get("smtp:host") ?? text.host;
  const maxSize = config.get("smtp:maxSize") ?? text.maxSize ?? text.MaxSize;
  return { hosts: listAt(config, "hosts"), smtp: { host, maxSize, tags: listAt(config, "smtp:tags", text.tags) } };
}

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

  for (const [form, entries] of Object.entries(FORMS)) {
    test(`a save over ${form} makes the store say what was asked, or is refused`, async () => {
      const { store, config } = await startSaver(entries);
      const { config: reader } = await store.open();
      const saver = {
        save: config.save.bind(config),
        async read() {
          expect(await reader.reloadAsync()).toBe(true);
          return modelOf(reader);
        },
      };
      for (const edit of EDITS) {
        await store.write(entries);
        await expectSavedOrRefused(saver, START, edit, form);
      }
    });
  }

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
