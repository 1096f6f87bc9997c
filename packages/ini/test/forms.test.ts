import { ConfigurationBuilder } from "@confstack/core";
import { addIniText } from "@confstack/ini";
import { thrownBy } from "@confstack/testing";
import { expectRefusal } from "@confstack/testing/parsers";
import { describe, expect, test } from "vitest";

const load = (text, options) => addIniText(new ConfigurationBuilder(), text, options).build();
const npm = { dialect: "npm" };

describe("forms of other INI dialects", () => {
  test.each([
    ["Start=/bin/app \\\n  --password=hunter2", "line continuation"],
    ["Start=/bin/app \\\nhunter2", "line continuation"],
    ["Start=/bin/app\\\n\thunter2", "line continuation"],
    ["s3 =\n  key = hunter2", "indented lines under a key"],
    ["s3 = ; note\n  key = hunter2", "indented lines under a key"],
    ["hosts =\n  hunter2", "indented lines under a key"],
    ["note = one\n  hunter2", "continues on an indented line"],
    ["needs = one\n  hunter2>=2.0", "continues on an indented line"],
    ['a = "one\nhunter2"', "several lines"],
    ["a=1\nurl: http://x/?q=hunter2", "key: value"],
    ["a=1\nurl:http://x/#top?q=hunter2", "key: value"],
    ["a=1\nurl : hunter2=", "key: value"],
    ["a=1\nsection:", "key: value"],
    ['a=1\npw = """hunter2', "triple quotes"],
  ])("the npm dialect names the form of %j", (text, cause) => {
    expectRefusal(() => load(text, npm), "PARSE_ERROR", cause);
  });

  test.each([
    ['pw = """#a;b"""', { pw: "#a;b" }],
    ["pw = '''say \"#a\"''' ; note", { pw: 'say "#a"' }],
    ["dir = C:\\temp\\\nverbose", { dir: "C:\\temp\\", verbose: "true" }],
    ["[core]\n\teditor =\n\tbare\n\tpager = less", { core: { editor: "", bare: "true", pager: "less" } }],
    ["a =\n[s]\n  b = 1", { a: "", s: { b: "1" } }],
    ["a = 1\n  b = c==", { a: "1", b: "c==" }],
    ["@shop:registry=https://x/?q=1", { "@shop": { registry: "https://x/?q=1" } }],
    ["//x/:_authToken=a: b", { "//x/": { _authToken: "a: b" } }],
  ])("the npm dialect reads %j", (text, expected) => {
    expect(load(text, npm).toObject()).toEqual(expected);
  });

  test("the default dialect reads them as .NET does", () => {
    expect(load('a=x \\\n  b=1\ns3 =\n  c = 2 # note\npw = """#"""').toObject()).toEqual({
      a: "x \\",
      b: "1",
      s3: "",
      c: "2 # note",
      pw: '""#""',
    });
  });
});

describe.each(["dotnet", "npm"])("a repeated key in the %s dialect", (dialect) => {
  const text = "[php]\nextension=curl\nlimit=1\n[other]\nextension=x\n[PHP]\nExtension=gd\nextension=curl";

  test("is an error that names the option", () => {
    expect(thrownBy(() => load(text, { dialect }))).toMatchObject({
      code: "DUPLICATE_KEY",
      key: "php:Extension",
      location: { line: 7 },
      message: expect.stringContaining('{ repeats: "list" }'),
    });
  });

  test("makes a list whose items have their lines", () => {
    const config = load(text, { dialect, repeats: "list" });
    expect(config.toObject()).toEqual({
      php: { extension: ["curl", "gd", "curl"], limit: "1" },
      other: { extension: "x" },
    });
    expect([0, 1, 2].map((index) => config.explain(`php:extension:${index}`).location.line)).toEqual([2, 7, 8]);
  });

  test("or gives its last value", () => {
    const config = load("a=1\nA=2", { dialect, repeats: "last" });
    expect([config.get("a"), config.explain("a").location.line]).toEqual(["2", 2]);
  });
});

test("refuses an unknown value of repeats", () => {
  expect(thrownBy(() => load("", { repeats: true })).code).toBe("INVALID_ARGUMENT");
});
