import { addConfiguration, errorField, reasonOf, TypedText } from "@confstack/core";
import { thrownBy } from "@confstack/testing";
import { describe, expect, test, vi } from "vitest";
import { builderOf, changing, configOf, fixed, record } from "./sources.js";

const nodeAt = (config, key) => config.getSection(key).getNode();

describe("data", () => {
  test("entries may repeat a key: sections merge, and a second value is refused", () => {
    function* repeated(second) {
      yield ["A", { X: "1" }];
      yield ["A", [[second, "2"]].values()];
    }
    expect(configOf(fixed(repeated("Y"))).toObject()).toEqual({ A: { X: "1", Y: "2" } });
    expect(thrownBy(() => configOf(fixed(repeated("x"))))).toMatchObject({ code: "DUPLICATE_KEY", key: "A:x" });
    expect(thrownBy(() => configOf({ A: ["no entry"].values() })).code).toBe("INVALID_DATA");
  });

  test("a value keeps its own type until text overrides it, also through a chain", () => {
    const inner = configOf({ A: 1, B: true, C: new TypedText("1.10", "number"), D: 1, E: "1" }, { d: "2" });
    for (const config of [inner, addConfiguration(builderOf([]), inner).build()]) {
      const nodes = config.getNode().children();
      expect(nodes.map((node) => node.type)).toEqual(["number", "boolean", "number", undefined, undefined]);
      expect(config.get("C")).toBe("1.10");
    }
  });

  test("maxKeys counts sections too", () => {
    expect(configOf(fixed({ "A:B": 1 }, { maxKeys: 2 })).get("A:B")).toBe("1");
    expect(thrownBy(() => configOf(fixed({ "A:B:C": 1 }, { maxKeys: 2 }))).code).toBe("LIMIT_EXCEEDED");
  });
});

test("nodes rank their layers, through a transform and a chain", () => {
  const inner = builderOf([
    { Low: "1", Both: { Low: "1" } },
    { High: "2", Both: { High: "2" } },
  ])
    .addTransform(() => [{ key: "Low", value: "rewritten" }])
    .build();
  for (const config of [inner, addConfiguration(builderOf([{}]), inner).build()]) {
    const [low, high, both] = ["Low", "High", "Both"].map((key) => nodeAt(config, key));
    expect(low.valueLayer).toBeLessThan(high.valueLayer);
    expect([both.firstLayer, both.topLayer, both.valueLayer]).toEqual([low.valueLayer, high.valueLayer, -1]);
  }
});

test('with nulls: "clear", null removes a section and {} does not', () => {
  const layers = [{ A: { X: "1" }, B: { X: "1" } }, { A: null, B: {} }, { "A:Y": "2" }];
  const config = builderOf(layers, { nulls: "clear" }).build();
  expect(config.toObject()).toEqual({ A: { Y: "2" }, B: { X: "1" } });
  config.set("B", null);
  expect(config.get("B:X")).toBeUndefined();
  config.set("B", undefined);
  expect(config.get("B:X")).toBe("1");
  expect(thrownBy(() => builderOf([], { nulls: "drop" })).code).toBe("INVALID_ARGUMENT");
});

describe("mapKey", () => {
  const NAMES = {
    OLD: "New:Name",
    OLDER: "New:Name",
    WORD: { key: "Open", secret: true },
    HOSTS: { key: "Hosts", replaces: true },
  };
  const mapKey = (key) => (key === "Dropped" ? undefined : (NAMES[key] ?? key));
  const locate = (key) => ({ variable: key });
  const build = (...layers) => builderOf(layers, { mapKey }).build();

  test("renames before the merge, and explain keeps the name as written", () => {
    const config = build(
      { New: { Name: "low" }, Hosts: ["a"] },
      fixed({ OLD: "high", Dropped: 1, HOSTS: "b" }, { locate }),
    );
    expect(config.toObject()).toEqual({ New: { Name: "high" }, Hosts: "b" });
    expect(config.explain("new:name")).toMatchObject({
      writtenAs: "OLD",
      location: { variable: "OLD" },
      overridden: [{ value: "low" }],
    });
    expect([config.keyWrittenAs("OLD"), config.keyWrittenAs("Absent")]).toEqual(["New:Name", undefined]);
    config.set("OLDER", "set");
    expect(config.get("New:Name")).toBe("set");
    config.set("OLD", undefined);
    expect(config.get("New:Name")).toBe("high");
  });

  test("its marks count in a layer in which it renames nothing", () => {
    const config = builderOf([{ Hosts: ["a"] }, { Hosts: "b", Word: "c" }], {
      mapKey: (key, _, value) => ({ key, secret: key === "Word", replaces: value === "b" }),
    }).build();
    expect(JSON.parse(JSON.stringify(config))).toEqual({ Hosts: "b", Word: "***" });
  });

  test("two keys that meet must agree, and the error shows no value", () => {
    expect(build({ OLD: "same", OLDER: "same" }).get("New:Name")).toBe("same");
    const error = thrownBy(() => build({ OLD: "canary-1", OLDER: "canary-2" }));
    expect([error.code, error.key, error.message.includes("canary")]).toEqual(["DUPLICATE_KEY", "New:Name", false]);
  });

  test("a value stays secret by its mark, its provider or its old name", () => {
    const config = builderOf([fixed({ WORD: "a", OLD: "b", Password: "c" }, { isSecret: (key) => key === "OLD" })], {
      mapKey: (key) => (key === "Password" ? "Plain" : mapKey(key)),
    }).build();
    expect(JSON.parse(JSON.stringify(config))).toEqual({ Open: "***", New: { Name: "***" }, Plain: "***" });
  });
});

test("a transform's fallback is explained as its own source", () => {
  const config = builderOf([{ Port: null }])
    .addTransform(() => [{ key: "Port", value: "80", source: "defaults" }])
    .build();
  expect(config.explain("Port")).toMatchObject({
    value: "80",
    provider: "defaults",
    overridden: [{ provider: "fixed" }],
  });
});

test("a transform can hide a value", () => {
  const config = builderOf([{ A: "1" }])
    .addTransform(() => [{ key: "A", value: "", hide: true }])
    .build();
  expect(config.get("A")).toBeUndefined();
});

test("findKeys follows changes, and tests no value twice", () => {
  const config = configOf({ B: { Z: "$1", Y: "plain" }, A: "$2", C: "$3" }, { C: "hidden" });
  const tested = vi.fn((value) => value.startsWith("$"));
  expect(config.findKeys(tested)).toEqual(["A", "B:Z"]);
  config.set("A", "gone");
  config.set("B:X", "$4");
  expect(config.findKeys(tested)).toEqual(["B:X", "B:Z"]);
  config.set("D", "1");
  config.findKeys(tested);
  expect(tested.mock.calls.filter(([value]) => value === "plain").length).toBeLessThanOrEqual(2);
});

test("everyGeneration hears of a reload that only moves a value to another layer", () => {
  const high = changing({});
  const config = configOf({ A: "1" }, high);
  const { changes } = record(config);
  const [validator, listener] = [vi.fn(), vi.fn()];
  config.addValidator(validator, undefined, { everyGeneration: true });
  config.onChange(listener, { everyGeneration: true });
  high.update({ A: "1" });
  expect([changes, validator.mock.calls.length, listener.mock.calls]).toEqual([[], 2, [[[]]]]);
});

test("readsCandidate shows the candidate to that validator alone", () => {
  const config = configOf({ A: "old" });
  const seen = [];
  config.addValidator(() => seen.push(config.get("A")) < 3, undefined, { readsCandidate: true });
  config.addValidator(() => void seen.push(config.get("A")));
  expect(() => config.set("A", "new")).toThrow("rejected");
  expect([seen, config.get("A")]).toEqual([["old", "old", "new", "old"], "old"]);
});

test("errorField and reasonOf take anything that can be thrown", () => {
  const thrown = [new Error("real"), "text", null, undefined, Object.create(null), { code: "E", message: 5 }];
  expect(thrown.map(reasonOf)).toEqual(["real", "text", "no message", "undefined", "no message", "no message"]);
  expect(thrown.map((error) => errorField(error, "code")).filter(Boolean)).toEqual(["E"]);
});
