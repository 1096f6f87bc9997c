import { execFileSync } from "node:child_process";
import { addCommandLine } from "@confstack/command-line";
import { ConfigurationBuilder } from "@confstack/core";
import { thrownBy } from "@confstack/testing";
import fc from "fast-check";
import { expect, test } from "vitest";

const switchMappings = { "-p": "Server:Port", "--verbose": "Log:Verbose" };
const parse = (args, mappings = switchMappings) =>
  addCommandLine(new ConfigurationBuilder(), { args, switchMappings: mappings }).build().toObject();

test.each([
  ["the five forms", ["A=1", "--B=2", "/C=3", "--D", "4", "/E", "5"], { A: "1", B: "2", C: "3", D: "4", E: "5" }],
  ["the last duplicate wins", ["--Key=1", "key=2", "/KEY", "3"], { Key: "3" }],
  [
    "bare flags",
    ["--A", "--B", "-p", "80", "--C", "/D=1", "--E"],
    { A: "true", B: "true", C: "true", D: "1", E: "true", Server: { Port: "80" } },
  ],
  [
    "values that look like other things",
    ["--A", "-5", "--B", "/tmp", "--C", "x=y", "--D", ""],
    { A: "-5", B: "/tmp", C: "x=y", D: "" },
  ],
  ["untouched values", ['--A="a b"', "--B=010", "--C==", "--D= x "], { A: '"a b"', B: "010", C: "=", D: " x " }],
  [
    "untouched names",
    ["--no-color", "--a.b=1", "--_=3", "--x__y=1"],
    { "no-color": "true", "a.b": "1", _: "3", x__y: "1" },
  ],
  ["mappings without case", ["-P=80", "/Verbose", "yes"], { Server: { Port: "80" }, Log: { Verbose: "yes" } }],
  ["words, paths and unmapped short switches", ["serve", "/usr/bin/x", "-q", "A=1", "/tmp"], { A: "1" }],
  ["-- ends the options", ["--A", "--", "--B=1"], { A: "true" }],
])("%s", (_, args, expected) => expect(parse(args)).toEqual(expected));

test("an unmapped short switch with a value is an error that does not show the value", () => {
  const error = thrownBy(() => parse(["-x=hunter2"]));
  expect(error).toMatchObject({ code: "PARSE_ERROR", message: expect.stringContaining('"-x"') });
  expect(error.message).not.toContain("hunter2");
});

test.each([{ p: "Port" }, { "-p": "A", "-P": "B" }])("the mappings %j are refused", (mappings) => {
  expect(thrownBy(() => parse([], mappings)).code).toBe("INVALID_ARGUMENT");
});

test("any arguments give text that was in them, or a parse error", { timeout: 0 }, () => {
  const argument = fc.string({
    unit: fc.constantFrom("-", "--", "/", "=", "p", "k1", "v0", "_", '"', " ", "no-"),
    maxLength: 4,
  });
  const property = fc.property(fc.array(argument), (args) => {
    let values;
    try {
      values = Object.values(parse(args, { "-p": "Port" }));
    } catch (error) {
      expect(error.code).toBe("PARSE_ERROR");
      return;
    }
    for (const value of values) expect(value === "true" || args.some((given) => given.endsWith(value))).toBe(true);
  });
  fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 300) });
});

test("args defaults to the process's, and yargs-parser is loaded only when there are any", () => {
  const script = `
    const { addCommandLine } = require("@confstack/command-line");
    const { ConfigurationBuilder } = require("@confstack/core");
    const value = addCommandLine(new ConfigurationBuilder()).build().get("A");
    console.log(String(value), String(Object.keys(require.cache).some((path) => path.includes("yargs-parser"))));`;
  const run = (...args) =>
    execFileSync(process.execPath, ["-", ...args], { input: script, cwd: import.meta.dirname, encoding: "utf8" });
  expect([run(), run("--A=1")]).toEqual(["undefined false\n", "1 true\n"]);
});
