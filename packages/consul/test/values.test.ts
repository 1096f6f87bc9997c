import { inspect } from "node:util";
import { valueBecomes } from "@confstack/testing";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { AGENT, failureOf, open, until, useFolder } from "./helpers.js";

const read = async (values, more) => (await open({ ...(await useFolder(values)).options, ...more })).config.toObject();
const refusal = async (values, more) => failureOf({ ...(await useFolder(values)).options, ...more });

describe.skipIf(!AGENT)("on a real agent", () => {
  test("the prefix matches at a slash, however it is written, and folders are skipped", async () => {
    const { options } = await useFolder({
      "shop/": "",
      "shop/smtp/": "",
      "shop/smtp/host": "mail",
      "shop2/x": "1",
      shop: "1",
    });
    for (const prefix of [options.prefix, `${options.prefix}/`, `/${options.prefix}`]) {
      expect((await open({ ...options, prefix })).config.toObject()).toEqual({ smtp: { host: "mail" } });
    }
  });

  test("a prefix stays text in the URL", async () => {
    const { options } = await useFolder({ "shop ?dc=x#é%2F/a": "1" });
    expect((await open({ ...options, prefix: `${options.prefix} ?dc=x#é%2F` })).config.get("a")).toBe("1");
  });

  test("JSON objects and arrays nest under their key, with exact numbers, beside plain keys", async () => {
    const values = {
      "shop/db": '\n{ "rate": 1.10, /* note */ "id": 12345678901234567890 }',
      "shop/db/host": "x",
      "shop/ports": "[80, 443]",
      "shop/sinks": '[{ "name": "file" }]',
    };
    expect(await read(values)).toEqual({
      db: { rate: "1.10", id: "12345678901234567890", host: "x" },
      ports: ["80", "443"],
      sinks: [{ name: "file" }],
    });
  });

  test.each(["[::1]:80", "[{Time:HH:mm} {Level}] {Message}", "{3f2504e0-4f89}", '"quoted"', "null"])(
    "%s is text",
    async (a) => {
      expect(await read({ "shop/a": a })).toEqual({ a });
    },
  );

  test("the json option overrules the guess", async () => {
    const values = { "shop/a": '"x"', "shop/b": "[1]" };
    expect(await read(values, { json: true })).toEqual({ a: "x", b: ["1"] });
    expect(await read(values, { json: false })).toEqual({ a: '"x"', b: "[1]" });
    expect(await read(values, { json: (key) => key.endsWith("shop/a") })).toEqual({ a: "x", b: "[1]" });
  });

  test.each(['{\n"a": canary', '[\n"canary"', '[{\n"a": "canary"]'])(
    "broken JSON names its key and line: %j",
    async (text) => {
      const error = await refusal({ "shop/db": text }, { optional: true });
      expect(error).toMatchObject({
        code: "PARSE_ERROR",
        message: expect.stringMatching(/shop\/db:2:\d+: .*json option/),
      });
      expect(inspect(error)).not.toContain("canary");
    },
  );

  test.each([
    ["DUPLICATE_KEY", { "shop/a/b": "1", "shop/a:b": "2" }],
    ["DUPLICATE_KEY", { "shop/a": "1", "shop/A": "2" }],
    ["DUPLICATE_KEY", { "shop/a": '{"b": 1}', "shop/a/b": "2" }],
    ["INVALID_ENCODING", { "shop/a": Buffer.from([0xff]) }],
    ["INVALID_DATA", { "shop/": "1" }],
    ["STORE_NOT_FOUND", { "shop2/a": "1" }],
  ])("%s for %j", async (code, values) => {
    expect((await refusal(values)).code).toBe(code);
  });

  test("an optional prefix fills in, and deleting all of it is a change", async () => {
    const { options, write } = await useFolder({});
    const { config, errors } = await open({ ...options, optional: true, reloadOnChange: true });
    await write({ "shop/a": "1" });
    await valueBecomes(config, "a", "1");
    const required = await open({ ...options, reloadOnChange: true });
    await write({});
    for (const reader of [config, required.config]) await valueBecomes(reader, "a", undefined);
    expect(errors.map(({ code }) => code)).toEqual(["STORE_EMPTY", "STORE_EMPTY"]);
    expect(required.errors).toMatchObject([
      { code: "STORE_EMPTY", message: expect.stringContaining("Check the prefix") },
    ]);
  });

  test("key reads one JSON document", async () => {
    const { options, root, write } = await useFolder({ "app.json": '{ "a": 1 }', "app.json.old": "{" });
    const { config } = await open({ ...options, prefix: undefined, key: `${root}app.json`, reloadOnChange: true });
    expect(config.toObject()).toEqual({ a: "1" });
    await write({ "app.json": '{ "a": 2 }' });
    await valueBecomes(config, "a", "2");
  });

  test("parse reads a document of another format, and its errors quote nothing", async () => {
    const { options, root, write } = await useFolder({ "app.yaml": "smtp:\n  ports: [25]" });
    const document = { ...options, prefix: undefined, key: `${root}app.yaml`, parse };
    expect((await open(document)).config.toObject()).toEqual({ smtp: { ports: ["25"] } });
    await write({ "app.yaml": "a: 1\npassword: canary: x" });
    const error = await failureOf(document);
    expect(error).toMatchObject({ code: "PARSE_ERROR", message: expect.stringContaining("app.yaml:2:") });
    expect(inspect(error)).not.toContain("canary");
  });

  test('with whenEmpty: "allow", a prefix may be missing', async () => {
    expect(await read({}, { whenEmpty: "allow" })).toEqual({});
  });

  test('with whenEmpty: "fail", an emptied prefix keeps its last good data', async () => {
    const { options, write } = await useFolder({ "shop/a": "1" });
    const { config, errors } = await open({ ...options, reloadOnChange: true, whenEmpty: "fail" });
    await write({});
    await until(() => errors.length);
    expect([errors[0].code, config.get("a")]).toEqual(["STORE_EMPTY", "1"]);
    await write({ "shop/a": "back" });
    await valueBecomes(config, "a", "back");
  });
});
