import { ConfigurationBuilder } from "@confstack/core";
import { thrownBy } from "@confstack/testing";
import { nodeTypes } from "@confstack/testing/parsers";
import { addYamlText } from "@confstack/yaml";
import { expect, test } from "vitest";

const load = (text, documents) => addYamlText(new ConfigurationBuilder(), text, { documents }).build();

const PROFILES = `---
server: { port: 80, hosts: [a, b], tls: { on: false } }
---
# nothing here
---
profile: prod
Server:
  Port: 443
  hosts: [c]
  tls: strict
---
profile: test
server: { port: 0 }
`;

test("a second document is an error that names the option", () => {
  expect(thrownBy(() => load(PROFILES))).toMatchObject({
    location: { line: 6 },
    message: expect.stringMatching(/documents: "merge".*documents: 0/),
  });
});

test("merged, mappings combine, and anything else replaces what came before", () => {
  const config = load(PROFILES, "merge");
  expect(config.toObject()).toEqual({ profile: "test", server: { port: "0", hosts: ["c"], tls: "strict" } });
  expect(["server:port", "server:hosts:0"].map((key) => config.explain(key).location.line)).toEqual([13, 9]);
});

test("an index chooses among the documents that are not empty", () => {
  expect(load(PROFILES, 1).get("server:port")).toBe("443");
  expect(thrownBy(() => load(PROFILES, 3)).message).toContain("no document 3, counting from 0: the text has 3");
});

test("a function chooses those to merge", () => {
  const forProfile = (name) => (document) => (document.get("profile") ?? name) === name;
  expect(load(PROFILES, forProfile("prod")).get("server:port")).toBe("443");
  expect(load(PROFILES, forProfile("dev")).toObject().server.hosts).toEqual(["a", "b"]);
  expect(load(PROFILES, (_, index) => index > 2).exists()).toBe(false);
});

test.each([
  ["a: 1\n---\nb: 1\nb: 2", "DUPLICATE_KEY", 4],
  ["a: 1\nA: 2\n---\na: 3", "DUPLICATE_KEY", 2],
  ["a: &x 1\n---\nb: *x", "PARSE_ERROR", 3],
  ["a: 1\n---\n- b", "PARSE_ERROR", 3],
])("merging does not hide the fault in %j", (text, code, line) => {
  expect(thrownBy(() => load(text, "merge"))).toMatchObject({ code, location: { line } });
});

test.each(["all", -1, 0.5])("refuses documents: %j", (documents) => {
  expect(thrownBy(() => load("", documents)).code).toBe("INVALID_ARGUMENT");
});

test("numbers and booleans keep their type beside their text", () => {
  const config = load('a: 1.10\nb: True\nc: "1"\nd: no\ne: 010\nf: !!str 1\ng: !!int "0x1F"\nh: 1.2.3');
  expect(nodeTypes(config)).toEqual({ a: "number", b: "boolean", g: "number" });
  expect([config.get("a"), config.get("b")]).toEqual(["1.10", "True"]);
});
