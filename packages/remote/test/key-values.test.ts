import { ConfigurationBuilder } from "@confstack/core";
import { addRemote, keyValuesToData, planKeyValueWrites } from "@confstack/remote";
import { disposeAfter } from "@confstack/testing";
import { expect, test } from "vitest";

const pairsOf = (stored) => Object.entries(stored).map(([key, value]) => ({ key, value }));

async function writesFor(stored, values, options, rules = {}) {
  const all = { name: "store", ...options };
  let writes;
  const builder = addRemote(new ConfigurationBuilder(rules), {}, () => ({
    name: "store",
    read: async () => ({ data: keyValuesToData(pairsOf(stored), all) }),
    async write(changes) {
      writes = planKeyValueWrites(changes, pairsOf(stored), all);
    },
  }));
  await disposeAfter(await builder.buildAsync()).save(values);
  return Object.fromEntries(writes);
}

test("slashes nest below the prefix, folders are skipped, and without a parser JSON stays text", () => {
  const stored = { "shop/": "", "shop/a/b": Buffer.from("é"), "shop/list": "[1.10]", "shops/c": "1" };
  const data = keyValuesToData(pairsOf(stored), { name: "store", prefix: "shop/" });
  expect(Object.fromEntries(data)).toEqual({ "a:b": "é", list: "[1.10]" });
});

test("writes keep the store's spelling, and leave out what is already so", async () => {
  const stored = { "shop/Smtp/Host": "a", "shop/same": "1", "shop/old": "1" };
  const values = { "smtp:host": "b", "smtp:port": 1, same: 1, old: undefined };
  expect(await writesFor(stored, values, { prefix: "shop/" })).toStrictEqual({
    "shop/Smtp/Host": "b",
    "shop/Smtp/port": "1",
    "shop/old": undefined,
  });
});

test.each(["merge", "replace"])("a JSON list is replaced in its own form, with arrays: %s", async (arrays) => {
  const options = { parseJson: (text) => JSON.parse(text) };
  expect(await writesFor({ hosts: '["a","b"]' }, { hosts: ["c"] }, options, { arrays })).toEqual({ hosts: '["c"]' });
});
