import { execFileSync, spawn } from "node:child_process";
import { rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { nextError, promptly, tempDir, thrownBy } from "@confstack/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { load } from "./pairs.js";

function pipeFedBy(script) {
  const pipe = join(tempDir(), "pipe");
  execFileSync("mkfifo", [pipe]);
  if (script) {
    const writer = spawn("sh", ["-c", `exec > "$0"; ${script}`, pipe], { stdio: "ignore" });
    onTestFinished(() => void writer.kill());
  }
  return pipe;
}

describe.skipIf(process.platform === "win32")("a named pipe", () => {
  test("is refused with the option's name, and its writer is left waiting", () => {
    const pipe = pipeFedBy("echo A=1");
    expect(thrownBy(() => load(pipe)).message).toContain("{ pipeTimeout: 10000 }");
    expect(load(pipe, { pipeTimeout: 20_000 }).get("A")).toBe("1");
  });

  test("is read to its end once, and remembered for reloads and other builds", () => {
    const pipe = pipeFedBy("printf A=1; sleep 0.2; printf '2\\nB='; head -c 200000 /dev/zero | tr '\\0' x");
    const config = load(pipe, { pipeTimeout: 20_000, reloadOnChange: true });
    expect([config.get("A"), config.get("B").length, config.explain("B").location.line]).toEqual(["12", 200_000, 2]);
    expect([config.reload(), config.get("A"), load(pipe, { pipeTimeout: 0 }).get("A")]).toEqual([true, "12", "12"]);
  });

  test.each([
    ["nobody writes", undefined, "nothing was written"],
    ["the writer never finishes", "printf A=1; exec sleep 60", "within 300 ms"],
  ])("is an error, even if optional, when %s", (_name, script, cause) => {
    expect(thrownBy(() => load(pipeFedBy(script), { pipeTimeout: 300, optional: true }))).toMatchObject({
      code: "READ_FAILED",
      message: expect.stringContaining(cause),
    });
  });

  test("leaves Node able to follow symlinks, as pnpm needs", () => {
    const pipe = pipeFedBy("echo A=1");
    const directory = tempDir({ "real/module.cjs": "" });
    symlinkSync("real", join(directory, "link"));
    const { resolve } = createRequire(join(directory, "main.cjs"));
    resolve("./real/module.cjs");
    load(pipe, { pipeTimeout: 20_000 });
    expect(resolve("./link/module.cjs")).toBe(join(directory, "real/module.cjs"));
  });

  test("that never ends is held to maxBytes", () => {
    expect(thrownBy(() => load(pipeFedBy("exec yes"), { pipeTimeout: 20_000, maxBytes: 1e6 })).code).toBe(
      "LIMIT_EXCEEDED",
    );
  });

  test("that takes the place of a watched file is reported without waiting", async () => {
    const file = join(tempDir({ app: "A=1" }), "app");
    const config = load(file, { pipeTimeout: 600_000, reloadOnChange: true });
    rmSync(file);
    execFileSync("mkfifo", [file]);
    expect([(await promptly(nextError(config))).code, config.get("A")]).toEqual(["NOT_A_FILE", "1"]);
  });
});
