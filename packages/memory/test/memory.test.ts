import { ConfigurationBuilder, TypedText } from "@confstack/core";
import { addInMemoryCollection } from "@confstack/memory";
import { thrownBy } from "@confstack/testing";
import { expect, test } from "vitest";

const build = (data, options?) => addInMemoryCollection(new ConfigurationBuilder(), data, options).build();

test("flat and nested data mix, and scalars become text", () => {
  const config = build({ "Smtp:Port": 25, Smtp: { To: ["a", 10n], Tls: false, Skipped: undefined } });
  expect(config.toObject()).toEqual({ Smtp: { Port: "25", To: ["a", "10"], Tls: "false" } });
});

test("the data is copied, so a reload leaves it alone", () => {
  const data = { A: { List: ["1"] } };
  const config = build(data);
  data.A.List.push("2");
  config.reload();
  expect(config.toObject()).toEqual({ A: { List: ["1"] } });
});

test("it can be named and marked secret", () => {
  expect(build({ A: "1" }, { name: "vault", secret: true }).getDebugView()).toBe("A=*** (vault)\n");
});

test("duplicates, cycles and values with no text form are refused", () => {
  const cyclic = {};
  Object.assign(cyclic, { left: cyclic, right: cyclic });
  const codes = [{ a: 1, A: 2 }, cyclic, { A: new Set() }].map((data) => thrownBy(() => build(data)).code);
  expect(codes).toEqual(["DUPLICATE_KEY", "LIMIT_EXCEEDED", "INVALID_DATA"]);
});

test("entries are copied with their repeats, and typed text stays a value", () => {
  const entries = [
    ["A", { X: new TypedText("1.10", "number") }],
    ["A", { Y: 2 }],
  ];
  const config = addInMemoryCollection(new ConfigurationBuilder(), entries.values()).build();
  expect([config.reload(), config.toObject()]).toEqual([true, { A: { X: "1.10", Y: "2" } }]);
});
