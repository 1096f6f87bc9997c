import { readdirSync } from "node:fs";
import { inspect } from "node:util";
import { PROGRAMS } from "@confstack/secrets/programs";
import { defineSettings } from "@confstack/settings";
import { addSopsFile } from "@confstack/sops";
import { disposeAfter, tempDir } from "@confstack/testing";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { createFolder, failureOf, open } from "./helpers.js";

describe.skipIf(!PROGRAMS)("on the real sops", () => {
  test.each([
    ["a.enc.yaml", "yaml", "shop:\n  city: Oslo\n  motto: canary\n", 3],
    ["a.json.enc", "json", '{"shop":{"city":"Oslo","motto":"canary"}}', 4],
    [".env.production", "dotenv", "shop__city=Oslo\nshop__motto=canary\n", 2],
  ])("%s masks what was encrypted, has its lines and hides its metadata", async (name, format, text, line) => {
    const { write, options } = createFolder();
    const path = write(name, format, text, "--encrypted-regex", "motto");
    const config = await open(path, options);
    expect(config.toObject()).toEqual({ shop: { city: "Oslo", motto: "canary" } });
    expect([config.isSecret("shop:city"), config.isSecret("SHOP:motto")]).toEqual([false, true]);
    expect(config.explain("shop:motto").location).toMatchObject({ file: path, line });
    expect(inspect(config) + config.getDebugView()).not.toContain("canary");
  });

  test("a comment in a list is no item, and moves neither masks nor lines", async () => {
    const { write, options } = createFolder();
    const text = "jobs:\n  - a\n  # why\n  - name_unencrypted: mail\n  - name_unencrypted: sms\n    word: canary\n";
    const config = await open(write("a.yaml", "yaml", text), options);
    expect(config.toObject()).toEqual({
      jobs: ["a", { name_unencrypted: "mail" }, { name_unencrypted: "sms", word: "canary" }],
    });
    const facts = (key) => [config.isSecret(key), config.explain(key).location.line];
    expect(["jobs:0", "jobs:1:name_unencrypted", "jobs:2:word"].map(facts)).toEqual([
      [true, 2],
      [false, 4],
      [true, 6],
    ]);
  });

  test("dotenv values are those that sops gives a program, and export is no part of a name", async () => {
    const { write, options } = createFolder();
    const text = '# note\nA="q" # c\nexport B=$A=`x`\n\nC=one\\ntwo\nD=\n';
    const config = await open(write("a.env", "dotenv", text), options);
    expect(config.toObject()).toEqual({ A: '"q" # c', B: "$A=`x`", C: "one\ntwo", D: "" });
    expect(config.explain("B").location.line).toBe(3);
  });

  test("flat names fill a schema, and stay masked there", async () => {
    const { write, options, folder } = createFolder();
    write("secrets.env", "dotenv", "SMTP_PORT=2525\nSMTP_USER_NAME=canary\n");
    const schema = z.object({ smtp: z.object({ port: z.number(), userName: z.string() }) });
    const sources = (builder) => addSopsFile(builder, "secrets.env", options);
    const settings = disposeAfter(
      await defineSettings(schema, { sources }).loadAsync({ basePath: folder, env: {}, args: [] }),
    );
    expect(settings.current).toEqual({ smtp: { port: 2525, userName: "canary" } });
    expect(JSON.stringify(settings.redacted())).not.toMatch(/canary|2525/);
  });

  test("a name made of flags and shell syntax is only a name, and nothing is written", async () => {
    const { write, options, folder } = createFolder();
    const name = "--in-place $(touch made); 'x' & y.yaml";
    const TMPDIR = tempDir();
    const config = await open(write(name, "yaml", "a: b\n"), { ...options, env: { ...options.env, TMPDIR } });
    expect(config.get("a")).toBe("b");
    expect([readdirSync(folder).sort(), readdirSync(TMPDIR)]).toEqual([[name, "key.txt"], []]);
  });

  test("two megabytes of values arrive whole", async () => {
    const { write, options } = createFolder();
    const items = Array.from({ length: 4 }, (_, index) => `${index}ż`.repeat(100_000));
    const path = write("a.json", "json", JSON.stringify({ items, more: "x".repeat(1_000_000) }));
    expect((await open(path, options)).toObject().items).toEqual(items);
  });

  test("what sops would drop or garble is refused", async () => {
    const { write, options } = createFolder();
    const failure = (text) => failureOf(open(write("a.yaml", "yaml", text), options));
    expect((await failure("a: 1\n---\nb: 2\n")).message).toMatch(/a.yaml:\d+.* a file of its own/);
    expect((await failure("a: !!binary /w==\n")).code).toBe("INVALID_ENCODING");
    const config = await open(write("a.json", "json", JSON.stringify({ a: "\ufffd \\ufffd" })), options);
    expect(config.get("a")).toBe("\ufffd \\ufffd");
  });
});
