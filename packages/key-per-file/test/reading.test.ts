import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { ConfigurationBuilder } from "@confstack/core";
import { addKeyPerFile } from "@confstack/key-per-file";
import { tempDir, thrownBy } from "@confstack/testing";
import { swapKubernetesData } from "@confstack/testing/mounts";
import { expect, test } from "vitest";

const load = (directory, options = {}) => addKeyPerFile(new ConfigurationBuilder(), directory, options).build();

test("names nest on __, and exactly one final newline and a byte order mark go", () => {
  const directory = tempDir({ Db__User: "\ufeffapp\n", Crlf: "x\r\n", Two: " x\n\n", Empty: "" });
  const config = load(directory);
  expect(config.toObject()).toEqual({ Db: { User: "app" }, Crlf: "x", Two: " x\n", Empty: "" });
  expect(config.explain("db:user")).toMatchObject({
    value: "***",
    location: { file: join(directory, "Db__User"), line: 1 },
  });
  expect(load(directory, { secret: false }).explain("db:user").value).toBe("app");
});

test("subfolders, dot-files, dangling links and ignored names are skipped", () => {
  const directory = tempDir({ A: "1", ".hidden": "1", "sub/B": "1", "ignore.C": "1", "IGNORE.D": "1" });
  symlinkSync("nowhere", join(directory, "Dangling"));
  const keys = (options) => Object.keys(load(directory, options).toObject());
  expect(keys({})).toEqual(["A", "IGNORE.D"]);
  expect(keys({ ignorePrefix: null })).toEqual(["A", "ignore.C", "IGNORE.D"]);
  expect(keys({ ignorePrefix: "" })).toEqual([]);
  expect(keys({ ignore: (name) => name === "A" })).toEqual(["ignore.C", "IGNORE.D"]);
});

test("a relative folder starts at the base path; a missing one is an error unless optional", () => {
  const builder = () => new ConfigurationBuilder().setBasePath(tempDir({ "secrets/A": "1" }));
  expect(addKeyPerFile(builder(), "secrets").build().get("A")).toBe("1");
  expect(addKeyPerFile(builder(), "absent", { optional: true }).build().exists()).toBe(false);
  expect(thrownBy(() => addKeyPerFile(builder(), "absent").build()).code).toBe("FILE_NOT_FOUND");
  expect(thrownBy(() => addKeyPerFile(builder(), "secrets/A").build()).code).toBe("READ_FAILED");
});

test("two files for one key are an error that names both", () => {
  const error = thrownBy(() => load(tempDir({ A__B: "1", "A:B": "2" })));
  expect(error).toMatchObject({ code: "DUPLICATE_KEY", message: expect.stringMatching(/A__B.*\/A:B/) });
});

test("an oversized file and a FIFO are refused", () => {
  const directory = tempDir({ A: "12345" });
  expect(thrownBy(() => load(directory, { maxBytes: 4 })).code).toBe("LIMIT_EXCEEDED");
  execFileSync("mkfifo", [join(directory, "pipe")]);
  expect(thrownBy(() => load(directory)).code).toBe("NOT_A_FILE");
});

test("a swap in the middle of a read never gives half old, half new", () => {
  const directory = tempDir();
  swapKubernetesData(directory, { A: "old", B: "old", Gone: "old" });
  let swaps = 0;
  const ignore = (name) => {
    if (name === "B" && !swaps++) swapKubernetesData(directory, { A: "new", B: "new", Added: "new" });
    return false;
  };
  expect(load(directory, { ignore }).toObject()).toEqual({ A: "new", B: "new", Added: "new" });
});
