import { execFileSync } from "node:child_process";
import { addCommandLine } from "@confstack/command-line";
import { ConfigurationBuilder } from "@confstack/core";
import { thrownBy } from "@confstack/testing";
import { describe, expect, test } from "vitest";

const parse = (line, options = {}) =>
  addCommandLine(new ConfigurationBuilder(), { args: line.split(" "), ...options })
    .build()
    .toObject();

describe("after a switch of no known type", () => {
  test.each(["-x", "-xvf", "-j4"])("%s is another switch", (word) => {
    expect(parse(`--verbose ${word} --a=1`)).toEqual({ verbose: "true", a: "1" });
  });

  test.each(["-5", "-.5", "-1e3", "-", "-Infinity", "-createdAt", "-Xmx512m", "-Dfoo=bar", "-Ab3_x9"])(
    "%s is its value",
    (word) => expect(parse(`--key ${word}`)).toEqual({ key: word }),
  );

  test("-x=1 is refused, as it is elsewhere", () => {
    expect(thrownBy(() => parse("--verbose -x=1")).code).toBe("PARSE_ERROR");
  });
});

describe("with typeOf", () => {
  const TYPES = new Map(
    Object.entries({ cache: "boolean", "no-op": "boolean", op: "boolean", tag: "list", port: "value" }),
  );
  const options = {
    typeOf: (key) => TYPES.get(key.toLowerCase()),
    switchMappings: { "-t": "tag", "--fast": "cache" },
  };

  test.each([
    ["--cache", { cache: "true" }],
    ["--cache serve", { cache: "true" }],
    ["--cache port=1", { cache: "true", port: "1" }],
    ["--cache Off", { cache: "Off" }],
    ["--cache=maybe", { cache: "maybe" }],
    ["--no-cache", { cache: "false" }],
    ["--no-fast", { cache: "false" }],
    ["--no-cache --CACHE", { cache: "true" }],
    ["--no-op", { "no-op": "true" }],
    ["--no-port --no-tag", {}],
    ["--tag a,b", { tag: "a,b" }],
    ["--tag a -t b --TAG=c", { tag: ["a", "b", "c"] }],
    ["--port 1 --port 2", { port: "2" }],
    ["--port -x", { port: "-x" }],
    ["/port 1 /tag", { port: "1" }],
    ["--other -x=1 -q --define port=1 --watch --cache", { cache: "true" }],
    ["--cache -- --port 1", { cache: "true" }],
    ["--__proto__ x", {}],
  ])("%s gives %j", (line, expected) => expect(parse(line, options)).toEqual(expected));

  test.each([
    ["--port", "--port=VALUE"],
    ["--tag --cache", "--tag=VALUE"],
    ["--port -- 1", "--port=VALUE"],
    ["--no-cache=hunter2", "takes no value"],
  ])("%s is refused", (line, advice) => {
    const error = thrownBy(() => parse(line, options));
    expect(error).toMatchObject({ code: "PARSE_ERROR", message: expect.stringContaining(advice) });
    expect(error.message).not.toContain("hunter2");
  });

  test.each([
    ["/app/main.js", "false"],
    ["/app/jest.js", "false"],
    ["/app/node_modules/.bin/jest", "undefined"],
    ["C:\\app\\node_modules\\jest\\bin\\jest.js", "undefined"],
    ["/app/node_modules/vitest/vitest.mjs", "undefined"],
  ])("under %s, --no-cache gives %s, and yargs-parser is not loaded", (main, expected) => {
    const script = `
      process.argv[1] = ${JSON.stringify(main)};
      const { addCommandLine } = require("@confstack/command-line");
      const { ConfigurationBuilder } = require("@confstack/core");
      const typeOf = (key) => (key === "cache" ? "boolean" : undefined);
      const value = addCommandLine(new ConfigurationBuilder(), { typeOf }).build().get("cache");
      console.log(String(value), String(Object.keys(require.cache).some((path) => path.includes("yargs-parser"))));`;
    const options = { input: script, cwd: import.meta.dirname, encoding: "utf8" };
    expect(execFileSync(process.execPath, ["-", "--no-cache"], options)).toBe(`${expected} false\n`);
  });
});
