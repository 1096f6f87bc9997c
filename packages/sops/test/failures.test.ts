import { chmodSync, existsSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { ConfigurationBuilder } from "@confstack/core";
import { PROGRAMS } from "@confstack/secrets/programs";
import { addSopsFile } from "@confstack/sops";
import { nextError, tempDir, thrownBy, valueBecomes } from "@confstack/testing";
import { describe, expect, test, vi } from "vitest";
import { createFolder, failureOf, open, replace, SOPS } from "./helpers.js";

const MARKED = "sops:\n  lastmodified: x\n";

describe("without running sops", () => {
  test.each([{ format: "ini" }, { command: "" }, { env: "A=1" }, { timeout: 0 }, { timeout: Number.NaN }])(
    "refuses %j",
    (options) => {
      const error = thrownBy(() => addSopsFile(new ConfigurationBuilder(), "a.yaml", options));
      expect(error).toMatchObject({
        code: "INVALID_ARGUMENT",
        message: expect.stringContaining(Object.keys(options)[0]),
      });
    },
  );

  test.each([
    ["a.txt", "", "INVALID_ARGUMENT", "Pass format"],
    ["a.yaml", "word: canary\n", "INVALID_DATA", "no SOPS metadata"],
    ["a.json", '{\n"a" canary}', "PARSE_ERROR", "a.json:2"],
    ["a.env", "A=1\ncanary\n", "PARSE_ERROR", "a.env:2"],
    ["a.yaml", `a: 1\nA: 2\n${MARKED}`, "DUPLICATE_KEY", "a.yaml:2"],
    ["a.yaml", MARKED, "SOPS_NOT_FOUND", "Install sops"],
  ])("%s with %j is %s", async (name, text, code, words) => {
    const folder = tempDir({ [name]: text });
    const error = await failureOf(open(join(folder, name), { command: join(folder, "absent") }));
    expect(error).toMatchObject({ code, message: expect.stringContaining(words) });
    expect(inspect(error)).not.toContain("canary");
  });

  test("a missing file is an error, or if optional an empty layer", async () => {
    const path = join(tempDir(), "a.yaml");
    expect((await failureOf(open(path))).code).toBe("FILE_NOT_FOUND");
    const config = await open(path, { optional: true });
    expect([config.toObject(), config.files()]).toEqual([{}, [{ path, found: false }]]);
  });
});

describe.skipIf(!PROGRAMS)("on the real sops", () => {
  async function openWatched(more = () => ({})) {
    const made = createFolder();
    const path = made.write("a.yaml", "yaml", "word: first\nhost_unencrypted: h\n");
    const config = await open(path, { ...made.options, reloadOnChange: true, ...more(made) });
    config.onError(() => {});
    return { ...made, path, config, edit: () => made.write("a.yaml", "yaml", "word: second\n") };
  }

  /** Has sops ask a script for the key. While the file "slow" exists, it writes sops's process id there and waits. */
  function withSlowKey({ folder, keyFile, options }) {
    const [script, slow] = [join(folder, "key.sh"), join(folder, "slow")];
    const wait = `if [ -e ${slow} ]; then echo $PPID > ${slow}; while [ -e ${slow} ]; do sleep 0.1; done; fi`;
    writeFileSync(script, `#!/bin/sh\n${wait}\ncat ${keyFile}\n`);
    chmodSync(script, 0o755);
    return { env: { ...options.env, SOPS_AGE_KEY_FILE: undefined, SOPS_AGE_KEY_CMD: script } };
  }

  test.each([
    ["a plain value changed", (text) => text.replace("unencrypted: h", "unencrypted: x"), "altered"],
    ["a key renamed", (text) => text.replace("word:", "other:"), "altered"],
    ["a line removed", (text) => text.replace(/^word.*\n/, ""), "altered"],
    ["its MAC removed", (text) => text.replace(/^ +mac:.*\n/m, ""), "altered"],
    ["a value typed in", (text) => text.replace(/^word.*/, "word: canary"), 'a.yaml:1: "word" is not encrypted'],
  ])("a file with %s is refused, and the last good data stays", async (_, alter, words) => {
    const { config, path } = await openWatched();
    const reported = nextError(config);
    replace(path, alter(readFileSync(path, "utf8")));
    const error = await reported;
    expect(error).toMatchObject({ code: "DECRYPTION_FAILED", message: expect.stringContaining(words) });
    expect(inspect(error)).not.toMatch(/canary|first|[\dA-F]{64}/);
    expect([config.get("word"), config.isSecret("word")]).toEqual(["first", true]);
  });

  test("an edit that came while the key was missing arrives once the key is back", async () => {
    const { config, keyFile, edit } = await openWatched();
    const reported = nextError(config);
    renameSync(keyFile, `${keyFile}.away`);
    edit();
    expect(await reported).toMatchObject({ code: "MISSING_ENCRYPTION_KEY", message: expect.stringContaining(keyFile) });
    expect(config.get("word")).toBe("first");
    renameSync(`${keyFile}.away`, keyFile);
    await valueBecomes(config, "word", "second");
  });

  test("a key given in place of its path is not printed", async () => {
    const { write, options, keyFile } = createFolder();
    const [key] = readFileSync(keyFile, "utf8").match(/AGE-SECRET-KEY-\w+/);
    const env = { ...options.env, SOPS_AGE_KEY_FILE: key };
    const error = await failureOf(open(write("a.yaml", "yaml", "a: b\n"), { ...options, env }));
    expect(error.code).toBe("MISSING_ENCRYPTION_KEY");
    for (const piece of key.slice(15).match(/.{8}/g)) expect(inspect(error)).not.toContain(piece);
  });

  test("a program that has gone keeps the last good data", async () => {
    const command = join(tempDir(), "sops");
    symlinkSync(SOPS, command);
    const { config, edit } = await openWatched(() => ({ command }));
    const reported = nextError(config);
    rmSync(command);
    edit();
    expect([(await reported).code, config.get("word")]).toEqual(["SOPS_NOT_FOUND", "first"]);
  });

  test("a time-out keeps the last good data, and is tried again", async () => {
    const { config, folder, edit } = await openWatched((made) => ({ ...withSlowKey(made), timeout: 4000 }));
    const reported = nextError(config);
    writeFileSync(join(folder, "slow"), "");
    edit();
    expect([(await reported).code, config.get("word")]).toEqual(["SOPS_TIMEOUT", "first"]);
    rmSync(join(folder, "slow"));
    await valueBecomes(config, "word", "second");
  });

  test("the event loop runs during a reload, and dispose ends sops", async () => {
    const { config, folder, edit } = await openWatched((made) => ({ ...withSlowKey(made), timeout: 600_000 }));
    const slow = join(folder, "slow");
    writeFileSync(slow, "");
    edit();
    await vi.waitFor(() => expect(readFileSync(slow, "utf8")).toMatch(/\d\n/), 20_000);
    const sops = `/proc/${readFileSync(slow, "utf8").trim()}`;
    expect(existsSync(sops)).toBe(true);
    await config.dispose();
    await vi.waitFor(() => expect(existsSync(sops)).toBe(false), 20_000);
  });
});
