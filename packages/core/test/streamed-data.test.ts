import { expect, test } from "vitest";
import { builderOf, configOf } from "./sources.js";

const streamed = (writeTo) => ({
  writeTo,
  [Symbol.iterator]() {
    throw new Error("The root iterated data that can write itself.");
  },
});

const childKeys = (section) => section.getChildren().map(({ key }) => key);

test("data that writes itself gives values, sections, lists and types", () => {
  const config = configOf(
    streamed((writer) => {
      writer.section("Mail", () => {
        writer.value("Port", "025", "number");
        writer.list("To", () => writer.value("0", "ops"));
      });
      writer.value("mail:Host", "smtp");
      writer.section("Empty", () => {});
    }),
  );
  expect(["Mail:Port", "Mail:To:0", "Mail:Host"].map((key) => config.get(key))).toEqual(["025", "ops", "smtp"]);
  expect(config.getSection("Mail:Port").getNode().type).toBe("number");
  expect(config.getSection("Mail:To").getNode().isList).toBe(true);
  expect(childKeys(config)).toEqual(["Empty", "Mail"]);
});

test("a value that is written twice is refused by its whole key", () => {
  const data = streamed((writer) => {
    writer.section("Mail", () => writer.value("Host", "a"));
    writer.section("MAIL", () => writer.value("host", "b"));
  });
  expect(() => builderOf([data]).build()).toThrow(expect.objectContaining({ code: "DUPLICATE_KEY", key: "MAIL:host" }));
});

test("a list's items are in key order however they came", () => {
  const backwards = streamed((writer) =>
    writer.list("List", () => {
      for (const name of ["10", "9", "0"]) writer.value(name, name);
    }),
  );
  expect(childKeys(configOf(backwards).getSection("List"))).toEqual(["0", "9", "10"]);
  const mixed = new Map([
    ["List:5", "e"],
    ["List", ["a", undefined, "c"]],
    ["List:1", "b"],
  ]);
  expect(childKeys(configOf(mixed).getSection("List"))).toEqual(["0", "1", "2", "5"]);
});

test("a key that is written too late is refused, and changes nothing", () => {
  let kept;
  const config = configOf(
    streamed((writer) => {
      kept = writer;
    }),
  );
  expect(() => kept.value("Late", "1")).toThrow("was written after writeTo had returned");
  expect(config.get("Late")).toBeUndefined();
});

test.each([() => {}, Symbol("s"), new Date(0), new Set(["a"])])("%s is refused as a value, by its key", (value) => {
  expect(() => builderOf([{ Mail: { Host: value } }]).build()).toThrow(
    expect.objectContaining({ code: "INVALID_DATA", key: "Mail:Host" }),
  );
});
