import { ConfigurationBuilder } from "@confstack/core";
import { addText, parseText } from "@confstack/file";
import { addJsonText, parseJson, parseTypedJson } from "@confstack/json";
import { thrownBy } from "@confstack/testing";
import { nodeTypes } from "@confstack/testing/parsers";
import { expect, test } from "vitest";

const TEXT = '{ "a": 1.10, "b": false, "c": "1", "d": -0, "e": null }';

test("numbers and booleans keep their type beside their text", () => {
  for (const builder of [
    addJsonText(new ConfigurationBuilder(), TEXT),
    addText(new ConfigurationBuilder(), TEXT, parseTypedJson),
  ]) {
    const config = builder.build();
    expect(nodeTypes(config)).toEqual({ a: "number", b: "boolean", d: "number" });
    expect(config.toObject()).toEqual({ a: "1.10", b: "false", c: "1", d: "-0", e: null });
  }
});

test("parseJson gives Maps and text", () => {
  expect(parseText('{ "a": { "b": [1.10, true] } }', parseJson)).toEqual(
    new Map([["a", new Map([["b", ["1.10", "true"]]])]]),
  );
});

test("parseJson's Map lists a repeated name each time, so the core merges sections and refuses values", () => {
  const map = parseText('{ "a": 1, "b": 2, "a": 3 }', parseJson);
  const visited = [];
  map.forEach((value, name) => void visited.push(name + value));
  expect([map.get("a"), map.size, [...map.keys()], [...map.values()], visited]).toEqual([
    "1",
    3,
    ["a", "b", "a"],
    ["1", "2", "3"],
    ["a1", "b2", "a3"],
  ]);

  const load = (text) => addText(new ConfigurationBuilder(), text, parseJson).build();
  expect(load('{ "s": { "a": 1 }, "s": { "b": 2 } }').toObject()).toEqual({ s: { a: "1", b: "2" } });
  expect(thrownBy(() => load('{ "a": 1, "a": 2 }')).code).toBe("DUPLICATE_KEY");
});

test("a wrapper that looks into the provider's data gets Maps and text", () => {
  const builder = addJsonText(new ConfigurationBuilder(), '{ "A": { "B": 1.10, "C": [true] } }');
  const provider = builder.sources[0].build({ basePath: "/", reportError() {} });
  const section = new Map([
    ["B", "1.10"],
    ["C", ["true"]],
  ]);
  expect(provider.load()).toEqual(new Map([["A", section]]));
  const wrapped = { ...provider, load: () => provider.load().get("A") };
  expect(
    new ConfigurationBuilder()
      .add({ build: () => wrapped })
      .build()
      .get("B"),
  ).toBe("1.10");
});
