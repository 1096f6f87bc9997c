import { execFileSync } from "node:child_process";
import { tempDir } from "@confstack/testing";
import { expect, test } from "vitest";
import { load } from "./cascade.js";

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

test.each([
  ["millions of escapes", () => `A="${"\\n".repeat(4_000_000)}"`],
  ["millions of line ends", () => `A="${"\r".repeat(8_000_000)}"`],
  ["millions of references", () => `a=x\n${lines(8, (index) => `V${index}=${"$a".repeat(500_000)}`)}`],
])("%s load in a heap of 96 MB", { timeout: 120_000 }, (_, write) => {
  const script = `
    import { ConfigurationBuilder } from "@confstack/core";
    import { addDotenvFile } from "@confstack/dotenv";
    const builder = new ConfigurationBuilder().setBasePath(process.argv[1]);
    console.log(addDotenvFile(builder, ".env", { expand: true }).build().exists());`;
  const args = ["--max-old-space-size=96", "--input-type=module", "-e", script, tempDir({ ".env": write() })];
  expect(execFileSync(process.execPath, args, { cwd: import.meta.dirname, encoding: "utf8" })).toBe("true\n");
});

test.each(["", "x"])("a long value's line ends are read wherever they fall, after %j", (start) => {
  const value = load(`A="${start}${"\\n\r\n".repeat(50_000)}"`).get("A");
  expect(value === start + "\n".repeat(100_000)).toBe(true);
});
