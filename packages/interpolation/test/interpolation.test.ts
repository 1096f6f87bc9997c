import { inspect } from "node:util";
import { ConfigurationBuilder } from "@confstack/core";
import { addDecryption, createKeyring, generateKey } from "@confstack/encryption";
import { addInterpolation } from "@confstack/interpolation";
import { addJsonFile } from "@confstack/json";
import { addInMemoryCollection } from "@confstack/memory";
import { disposeAfter, nextChange, nextError, tempDir, thrownBy, writeFiles } from "@confstack/testing";
import { describe, expect, test } from "vitest";

const start = () =>
  new ConfigurationBuilder().extend({ addDecryption, addInMemoryCollection, addInterpolation, addJsonFile });
const build = (data, options = {}) => start().addInMemoryCollection(data).addInterpolation(options).build();
const failure = (data, options = {}) => thrownBy(() => build(data, options));

describe("syntax", () => {
  const data = { A: "a", B: "b", Empty: "", Null: null, Db: { Host: "h" }, Via: "<${A}>" };

  test.each([
    ["${A}${B}", "ab"],
    ["${ db:HOST }", "h"],
    ["${Via}", "<a>"],
    ["[${Empty}]", "[]"],
    ["${A:-x}", "a"],
    ["${A:-${Nowhere}}", "a"],
    ["${Empty:-x}${Null:-y}${Db:-z}", "xyz"],
    ["${No:Where:-http://x:-1/}", "http://x:-1/"],
    ["${No:-${Nor:-${B}!}}?", "b!?"],
    ["${No:-}", ""],
    ["${A:-{x}}", "a"],
    ['${No:-{"a":{"b":"${B}"},"c":2}}!', '{"a":{"b":"b"},"c":2}!'],
    ["${No:-$${A}/x}", "${A}/x"],
    ["{${A:-$${B}}}", "{a}"],
    ["$${A}", "${A}"],
    ["$$${A}", "$a"],
    ["$$ $5 {A} } ${A}$", "$$ $5 {A} } a$"],
    ["${No:-$&}", "$&"],
  ])("%s gives %s", (template, expected) => {
    expect(build({ ...data, Out: template }).get("Out")).toBe(expected);
  });

  test.each([
    ["%", "%", "%A%%B%/%Db:Host%", "ab/h"],
    ["%", "%", "100%", "100%"],
    ["%", "%", "a%%20b%%20${A}", "a%20b%20${A}"],
    ["%", "%", "%No:-x%%A%", "xa"],
    ["{{", "}}", "{{ A }} {{{{B}} {B}", "a {{B}} {B}"],
    ["$(", ")", "$(A) $$(A)", "a $(A)"],
  ])("with %s and %s, %s gives %s", (open, close, template, expected) => {
    expect(build({ ...data, Out: template }, { open, close }).get("Out")).toBe(expected);
  });

  test("escaped text stays literal when another value takes it", () => {
    expect(build({ A: "$${B}", C: "${A}" }).get("C")).toBe("${B}");
  });

  test.each(["x${A", "${}", "${A:${B}}", "${No:-x"])("%s is refused", (template) => {
    expect(failure({ Out: template })).toMatchObject({ code: "INVALID_REFERENCE", key: "Out" });
  });

  test("empty marks are refused", () => {
    expect(failure({}, { open: "" }).code).toBe("INVALID_ARGUMENT");
  });

  test("__proto__ is an ordinary key", () => {
    expect(build(JSON.parse('{"__proto__": "p", "A": "${__proto__}${constructor:-c}"}')).get("A")).toBe("pc");
  });

  test("excluded sections stay as written", () => {
    const config = build({ NLog: { Layout: "${date}" }, NLogger: "${NLog:Layout}" }, { exclude: ["nlog"] });
    expect(config.toObject()).toEqual({ NLog: { Layout: "${date}" }, NLogger: "${date}" });
  });

  test("a shell's own variables are left alone, and the app's are expanded", () => {
    const env = { PS1: "${chroot:+x}", npm_lifecycle_script: "node ${X}", URL: "${A}", A: "a" };
    const provider = { name: "env", load: () => env, locate: (variable) => ({ variable }) };
    const builder = start().add({ build: () => provider });
    expect(builder.addInterpolation().build().toObject()).toEqual({ ...env, URL: "a" });
  });
});

describe("errors", () => {
  test("a missing reference shows the file, the chain and the nearest key", () => {
    const directory = tempDir({ "a.json": '{"A": "${B}",\n"B": "${Db:Hots}",\n"Db": {"Host": "h"}}' });
    const error = thrownBy(() => start().setBasePath(directory).addJsonFile("a.json").addInterpolation().build());
    expect(error).toMatchObject({ code: "MISSING_REFERENCE", key: "B", location: { line: 2 } });
    expect(error.message).toMatch(/^a\.json:2: .*"A" -> "B" -> "Db:Hots".*Did you mean "Db:Host"/);
  });

  test.each([
    [{ A: "${a}" }, '"A" -> "A"'],
    [{ A: "${B}", B: "${No:-${C}}", C: "${B}" }, '"A" -> "B" -> "C" -> "B"'],
  ])("a cycle shows its chain", (data, chain) => {
    expect(failure(data)).toMatchObject({ code: "REFERENCE_CYCLE", message: expect.stringContaining(chain) });
  });

  test("all problems come at once", () => {
    expect(failure({ A: "${X}", B: "${B}" }).cause.map(({ code }) => code)).toEqual([
      "MISSING_REFERENCE",
      "REFERENCE_CYCLE",
    ]);
  });
});

describe("limits", () => {
  const chain = (length, template) =>
    Object.fromEntries(Array.from({ length }, (_, index) => [`${index}`, template(`\${${index + 1}}`)]));

  test("a chain of 50,000 resolves", () => {
    expect(build({ ...chain(50_000, (next) => next), 50000: "end" }).get("0")).toBe("end");
  });

  test("a long chain is shortened in its error", () => {
    expect(failure(chain(100, (next) => next)).message).toContain('"5" -> (89 more) -> "95"');
  });

  test("doubling stops at 1 MiB, and empty doubling takes linear time", () => {
    const doubling = chain(80, (next) => next + next);
    expect(failure({ ...doubling, 80: "x" })).toMatchObject({ code: "LIMIT_EXCEEDED", key: "59" });
    expect(build({ ...doubling, 80: "" }).get("0")).toBe("");
  });

  test("many large values stop at 32 MiB together", () => {
    const error = failure({ Big: "-".repeat(1_000_000), Copies: Array(40).fill("x${Big}") });
    expect(error.message).toContain("32 MiB");
  });

  test("deeply nested fallbacks are refused", () => {
    expect(failure({ A: "${X:-".repeat(100_000) }).code).toBe("LIMIT_EXCEEDED");
  });
});

test("values follow set and reload, and a bad edit is rejected", async () => {
  const directory = tempDir({ "a.json": '{"Host": "one"}' });
  const builder = start().setBasePath(directory).addJsonFile("a.json", { reloadOnChange: true });
  const config = disposeAfter(builder.addInMemoryCollection({ Url: "//${Host}" }).addInterpolation().build());
  writeFiles(directory, { "a.json": '{"Host": "two"}' });
  expect(await nextChange(config)).toEqual(["Host", "Url"]);
  expect(config.get("Url")).toBe("//two");
  writeFiles(directory, { "a.json": "{}" });
  expect((await nextError(config)).code).toBe("MISSING_REFERENCE");
  config.set("Host", "three");
  expect(config.get("Url")).toBe("//three");
  expect(thrownBy(() => config.set("Host", "${Url}")).code).toBe("REFERENCE_CYCLE");
  expect(config.get("Url")).toBe("//three");
});

describe("secrets", () => {
  const withVault = (data) =>
    start()
      .addInMemoryCollection({ Vault: { Pw: "hunter${2}" } }, { secret: true })
      .addInMemoryCollection(data)
      .addInterpolation()
      .build();

  test("a secret is inserted literally and masks all that is made from it", () => {
    const config = withVault({ Db: { Password: "${Vault:Pw}" }, A: "<${Db:Password}>", B: "${No:-${A}}" });
    expect(config.get("B")).toBe("<hunter${2}>");
    expect(config.getDebugView() + inspect(config.explain("B"))).not.toContain("hunter");
  });

  test("explain shows a template that holds no secret, with its inputs", () => {
    const template = "Host=${Host};Password=${Vault:Pw}";
    expect(withVault({ Host: "db", Connection: template }).explain("Connection")).toMatchObject({
      value: "***",
      template,
      inputs: [
        { key: "Host", value: "db" },
        { key: "Vault:Pw", value: "***" },
      ],
    });
  });

  test.each([
    ["Connection", "Host=${Host};Password=hunter"],
    ["Connection", "Password=${No:-hunter}"],
    ["Connection", "Password=${Host}hunter"],
    ["Url", "pg://me:hunter@${Host}"],
    ["Url", "x ${Db:Password:-hunter}"],
    ["Url", "x ${Vault:Pw:-hunter}"],
    ["Password", "hunter${Host}"],
    ["Password", "a${hunter:-}b"],
  ])("%s = %s keeps its secret out of diagnostics", (key, template) => {
    const config = withVault({ Host: "db", [key]: template, Copy: `\${${key}}` });
    expect(config.getDebugView() + inspect([config.explain(key), config.explain("Copy")])).not.toContain("hunter");
    expect(config.explain(key, { reveal: true }).template).toBe(template);
  });

  test.each(["a${hunter}b", "a${hunter", "hunter${No}", "${No:-hunter${Password}}"])(
    "an error about the password %s does not quote it",
    (Password) => expect(inspect(failure({ Password, A: "${Password}" }), { depth: 9 })).not.toContain("hunter"),
  );

  test("a missing reference that fills a whole field is named", () => {
    expect(failure({ Password: "${Vault:Pw}" }).message).toContain('"Password" -> "Vault:Pw"');
  });

  describe("with decryption", () => {
    const keys = generateKey();
    const data = { Pw: createKeyring({ keys }).encrypt("Pw", "${Other}"), A: "<${Pw:-none}>", B: "${A}", Other: "o" };

    test("decryption runs first, whatever the order of the calls", () => {
      const config = start().addInterpolation().addDecryption({ keys }).addInMemoryCollection(data).build();
      expect([config.get("B"), config.isSecret("B")]).toEqual(["<${Other}>", true]);
    });

    test("a value that needs a failed decryption fails with that error and no other", () => {
      const seen = [];
      const builder = start().addInterpolation().addDecryption({ keys: [] }).addInMemoryCollection(data);
      builder.add((earlier) => void seen.push(earlier.get("Other"), thrownBy(() => earlier.get("B")).key));
      const error = thrownBy(() => builder.build());
      expect(seen).toEqual(["o", "Pw"]);
      expect(error).toMatchObject({ code: "MISSING_ENCRYPTION_KEY", key: "Pw" });
      expect(error.message.split("\n")).toHaveLength(1);
    });
  });
});
