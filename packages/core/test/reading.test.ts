import { ConfigurationError } from "@confstack/core";
import { thrownBy } from "@confstack/testing";
import { describe, expect, test } from "vitest";
import { builderOf, configOf, fixed } from "./sources.js";

const childKeys = (config) => config.getChildren().map((child) => child.key);

describe("keys", () => {
  test("the last layer wins, in any case, and the first layer's spelling stays", () => {
    const config = configOf({ Smtp: { Host: "a", Port: 25 } }, { "SMTP:PORT": 587, "smtp:Tls": true });
    expect(config.get("smtp:port")).toBe("587");
    expect(config.toObject()).toEqual({ Smtp: { Host: "a", Port: "587", Tls: "true" } });
  });

  test("null and an empty object hide a lower value but not lower children", () => {
    const config = configOf({ A: "1", B: "2", C: { D: "3" } }, { A: null, B: {}, C: null });
    expect([config.get("A"), config.get("B"), config.get("C:D")]).toEqual([undefined, undefined, "3"]);
    expect(config.getChildren().map((child) => child.exists())).toEqual([false, false, true]);
  });

  test("empty text and an empty list exist", () => {
    const config = configOf({ Text: "", List: [] });
    expect(config.getRequired("Text")).toBe("");
    expect(config.getRequiredSection("List").value).toBeUndefined();
    expect(config.toObject()).toEqual({ Text: "", List: [] });
  });

  test("a later null hides an empty list", () => {
    expect(configOf({ List: [] }, { List: null }).getSection("List").exists()).toBe(false);
  });

  test("empty segments are keys too", () => {
    const config = configOf({ ":a": "1", "a::b": "2", "a:": "3", "": "4" });
    expect([":a", "a::b", "a:", ""].map((key) => config.get(key))).toEqual(["1", "2", "3", "4"]);
    expect(config.getSection("").get("a")).toBe("1");
  });

  test("case is folded one character at a time", () => {
    const config = configOf({ straße: "1", éa: "2", ı: "3" });
    expect(["STRASSE", "STRAßE", "ÉA", "I"].map((key) => config.get(key))).toEqual([undefined, "1", "2", undefined]);
  });

  test("children sort as integers first, then as text without case", () => {
    const order = ["", "-3", "7", "12", "1st", "3000000000", "b10", "B9", "y", "_z"];
    expect(childKeys(configOf(new Map(order.toReversed().map((key) => [key, "v"]))))).toEqual(order);
  });

  test("prototype names are plain data", () => {
    const config = configOf({ "__proto__:x": "1", "constructor:prototype:y": "2" });
    expect(JSON.stringify(config.toObject())).toBe('{"constructor":{"prototype":{"y":"2"}},"__proto__":{"x":"1"}}');
    expect([config.get("toString"), {}.x, {}.y]).toEqual([undefined, undefined, undefined]);
  });

  test("reads stay right after the cache has overflowed", () => {
    const config = configOf({ A: "1" });
    for (let index = 0; index < 20_000; index++) config.get(`missing${index}`);
    expect([config.get("a"), config.get("missing1")]).toEqual(["1", undefined]);
  });
});

describe("sections", () => {
  test("a section is a live view with a key, a path and a value", () => {
    const config = configOf({});
    const section = config.getSection("A").getSection("B:C");
    expect([section.key, section.path, section.exists()]).toEqual(["C", "A:B:C", false]);
    config.getSection("a").set("b:c", 5);
    expect([section.value, section.exists(), section.root]).toEqual(["5", true, config]);
  });

  test("entries are sorted, parents first", () => {
    const config = configOf({ B: { Y: "2", X: "1" }, A: "0" });
    expect(config.entries()).toEqual([
      ["A", "0"],
      ["B", undefined],
      ["B:X", "1"],
      ["B:Y", "2"],
    ]);
    expect(
      config
        .getSection("B")
        .entries()
        .map(([key]) => key),
    ).toEqual(["B", "B:X", "B:Y"]);
    expect(config.getSection("B").entries({ relative: true })).toEqual([
      ["X", "1"],
      ["Y", "2"],
    ]);
  });

  test("toObject loses nothing: not a value beside children, nor an index after a gap", () => {
    const config = configOf({ A: "own", "A:B": "1", "Items:999999999": "x", "List:0": "y" });
    expect(config.toObject()).toEqual({ A: { "": "own", B: "1" }, Items: { 999999999: "x" }, List: ["y"] });
    expect(config.getSection("Nothing").toObject()).toEqual({});
  });

  test("getConnectionString reads under ConnectionStrings", () => {
    expect(configOf({ ConnectionStrings: { Db: "x" } }).getConnectionString("db")).toBe("x");
  });

  test("a snapshot keeps its generation and refuses writes", () => {
    const config = configOf({ A: "1" });
    const snapshot = config.snapshot();
    expect(config.snapshot()).toBe(snapshot);
    config.set("A", "2");
    expect([snapshot.getSection("A").value, config.get("A")]).toEqual(["1", "2"]);
    expect(thrownBy(() => snapshot.set("A", "3")).code).toBe("READ_ONLY");
  });
});

describe("arrays", () => {
  const layers = [{ Items: [{ N: 1, Extra: 1 }, { N: 2 }, { N: 3 }] }, { Items: [{ N: 9 }] }];

  test("merge by index by default", () => {
    expect(configOf(...layers).toObject().Items).toEqual([{ N: "9", Extra: "1" }, { N: "2" }, { N: "3" }]);
  });

  test("replace drops the earlier array, while an indexed key still patches one item", () => {
    const config = builderOf([...layers, { "Items:0:M": "8" }], { arrays: "replace" }).build();
    expect(config.toObject().Items).toEqual([{ M: "8", N: "9" }]);
    expect(config.explain("Items:1:N")).toMatchObject({
      value: undefined,
      provider: undefined,
      overridden: [{ value: "2" }],
    });
  });

  test("replace lets an empty array clear the list", () => {
    expect(
      builderOf([layers[0], { Items: [] }], { arrays: "replace" })
        .build()
        .toObject(),
    ).toEqual({ Items: [] });
  });

  test("an unknown mode is refused", () => {
    expect(thrownBy(() => builderOf([], { arrays: "append" })).code).toBe("INVALID_ARGUMENT");
  });
});

describe("errors", () => {
  test.each(["Smpt:Host", "smtp:hots", "Smtp.Host", "Smtp__Host"])("%s suggests Smtp:Host", (key) => {
    const error = thrownBy(() => configOf({ Smtp: { Host: "x", Port: 1 } }).getRequired(key));
    expect(error).toBeInstanceOf(ConfigurationError);
    expect(error).toMatchObject({
      code: "MISSING_KEY",
      key,
      message: expect.stringContaining('Did you mean "Smtp:Host"?'),
    });
  });

  test("a missing key with no neighbour names the sources and the variable", () => {
    const config = configOf(fixed({ Other: "1" }, { variableFor: (key) => `APP_${key}` }));
    expect(thrownBy(() => config.getRequiredSection("Queue")).message).toBe(
      'Key "Queue" is missing. Set it in a source (fixed) or as the variable APP_Queue.',
    );
  });

  const nested = (levels) => (levels === 1 ? { a: "x" } : { a: nested(levels - 1) });
  const cyclic = {};
  cyclic.self = cyclic;

  test("64 levels and 128 segments are within the limits", () => {
    const key = Array(128).fill("k").join(":");
    const config = configOf(nested(64), { [key]: "y" });
    expect([config.get(Array(64).fill("a").join(":")), config.get(key)]).toEqual(["x", "y"]);
  });

  test.each([
    ["a duplicate in another case", { a: { b: 1 }, "A:B": 2 }, "DUPLICATE_KEY", 'key "A:B" is a duplicate'],
    ["65 levels", nested(65), "LIMIT_EXCEEDED", "64 levels"],
    ["a cycle", cyclic, "LIMIT_EXCEEDED", "64 levels"],
    ["129 segments", { [":".repeat(128)]: 1 }, "LIMIT_EXCEEDED", "128 segments"],
    ["a Date", { When: new Date() }, "INVALID_DATA", 'key "When" cannot be of type Date'],
    ["a function", { Run() {} }, "INVALID_DATA", "Function"],
    ["an array at the top", ["a"], "INVALID_DATA", "Array"],
    ["a promise from load()", Promise.resolve({}), "INVALID_DATA", "Promise"],
  ])("%s is refused", (_, data, code, message) => {
    expect(thrownBy(() => configOf(fixed(data)))).toMatchObject({
      code,
      source: "fixed",
      message: expect.stringContaining(message),
    });
  });
});
