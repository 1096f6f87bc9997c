import { execFileSync } from "node:child_process";
import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ConfigurationBuilder } from "@confstack/core";
import { addText, createMemoryFileProvider, decodeText } from "@confstack/file";
import { tempDir, thrownBy } from "@confstack/testing";
import { describe, expect, test } from "vitest";
import { load, parsePairs } from "./pairs.js";

const fileWith = (content) => join(tempDir({ "app.pairs": content }), "app.pairs");

describe("paths", () => {
  test("a relative path starts at the base path and is shown relative; dot-files are read", () => {
    const directory = tempDir({ "conf/.hidden": "\r\nA=1\rB=2" });
    const config = load("conf/.hidden", {}, new ConfigurationBuilder().setBasePath(directory));
    expect(config.explain("b")).toMatchObject({
      provider: join("conf", ".hidden"),
      location: { file: join(directory, "conf/.hidden"), line: 3 },
    });
  });

  test("a file URL works, as an object or as text", () => {
    const url = pathToFileURL(join(tempDir({ "my app#1": "A=1" }), "my app#1"));
    expect([load(url).get("A"), load(url.href).get("A")]).toEqual(["1", "1"]);
  });

  test("a missing file is an error with its path, unless it is optional", () => {
    const path = join(fileWith(""), "below-a-file");
    expect(thrownBy(() => load(path))).toMatchObject({
      code: "FILE_NOT_FOUND",
      message: expect.stringContaining(path),
    });
    expect(load(path, { optional: true }).exists()).toBe(false);
  });

  test("a broken file is an error with line and column, even if it is optional", () => {
    const file = fileWith("A=1\nhunter2");
    expect(thrownBy(() => load(file, { optional: true }))).toMatchObject({
      code: "PARSE_ERROR",
      message: `${file}:2:8: expected "=".`,
      location: { file, line: 2, column: 8 },
    });
  });

  test("lines stay those of the data in force when an edit is rejected", () => {
    const file = fileWith("A=1");
    const config = load(file);
    config.onError(() => {});
    config.addValidator((candidate) => candidate.get("A") === "1");
    writeFileSync(file, "\n\nA=2");
    config.reload();
    expect(config.explain("A").location.line).toBe(1);
    writeFileSync(file, "\nA=1");
    config.reload();
    expect(config.explain("A").location.line).toBe(2);
  });
});

describe("encodings", () => {
  const text = "A=é€🎉";
  const utf16 = (content) => Buffer.from(content, "utf16le");
  const utf32 = (content) =>
    Buffer.from(Uint32Array.from([...content], (character) => character.codePointAt(0)).buffer);

  test.each([
    ["utf-8", false, Buffer.from(text)],
    ["utf-8", true, Buffer.from(`\ufeff${text}`)],
    ["utf-16le", true, utf16(`\ufeff${text}`)],
    ["utf-16be", true, utf16(`\ufeff${text}`).swap16()],
    ["utf-16le", false, utf16(text)],
    ["utf-16be", false, utf16(text).swap16()],
    ["utf-32le", true, utf32(`\ufeff${text}`)],
    ["utf-32be", true, utf32(`\ufeff${text}`).swap32()],
  ])("%s, with a byte order mark: %s", (encoding, hasBom, bytes) => {
    expect(load(fileWith(bytes)).get("A")).toBe("é€🎉");
    expect(decodeText(bytes, { file: "x" })).toEqual({ text, encoding, hasBom });
  });

  test("a code page is refused with its line and the remedy, and read once it is named", () => {
    const file = fileWith(Buffer.from("A=1\nB=caf\xe9 \x80\x93", "latin1"));
    expect(thrownBy(() => load(file))).toMatchObject({
      code: "INVALID_ENCODING",
      location: { line: 2, column: 6 },
      message: expect.stringContaining("encoding option"),
    });
    expect(load(file, { encoding: "windows-1252" }).get("B")).toBe("café €“");
  });

  test("a byte order mark beats the option, and an unknown name is refused", () => {
    expect(load(fileWith("\ufeffA=é"), { encoding: "windows-1252" }).get("A")).toBe("é");
    expect(thrownBy(() => load(fileWith("A=1"), { encoding: "klingon" })).code).toBe("INVALID_ENCODING");
  });

  test("one stray NUL does not make a file UTF-16", () => {
    expect(decodeText(Buffer.from("\0#A=1\n"), { file: "x" }).encoding).toBe("utf-8");
  });

  test("UTF-16 that is cut short is refused", () => {
    expect(thrownBy(() => load(fileWith(utf16("\ufeffA=1").subarray(0, -1)))).code).toBe("INVALID_ENCODING");
  });
});

describe("limits", () => {
  test("a file past 32 MiB is refused before it is read", () => {
    const file = fileWith("");
    truncateSync(file, 2 ** 33);
    expect(thrownBy(() => load(file))).toMatchObject({
      code: "LIMIT_EXCEEDED",
      message: expect.stringMatching(/32 MiB.*maxBytes/),
    });
  });

  test("maxBytes holds for files, other file providers and text", () => {
    const fileProvider = createMemoryFileProvider({ a: "A=é" });
    const loads = [
      (maxBytes) => load(fileWith("A=é"), { maxBytes }),
      (maxBytes) => load("a", { maxBytes, fileProvider }),
      (maxBytes) => addText(new ConfigurationBuilder(), "A=é", parsePairs, { maxBytes }).build(),
    ];
    for (const loadWith of loads)
      expect([loadWith(4).get("A"), thrownBy(() => loadWith(3)).code]).toEqual(["é", "LIMIT_EXCEEDED"]);
  });

  test("a key past 128 segments is refused with its line", () => {
    const error = thrownBy(() => load(fileWith(`A=1\n${"k:".repeat(500)}=1`)));
    expect(error).toMatchObject({ code: "LIMIT_EXCEEDED", location: { line: 2 } });
  });

  test.skipIf(process.platform === "win32")("a FIFO, a device or a directory is refused without waiting", () => {
    const directory = tempDir();
    execFileSync("mkfifo", [join(directory, "pipe")]);
    for (const path of [join(directory, "pipe"), "/dev/zero", directory]) {
      expect(thrownBy(() => load(path, { optional: true })).code).toBe("NOT_A_FILE");
    }
  });
});
