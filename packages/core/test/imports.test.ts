import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

test("the core imports nothing from outside, and nothing in a circle", () => {
  const source = join(import.meta.dirname, "../src");
  const importsOf = (file) =>
    Array.from(readFileSync(join(source, file), "utf8").matchAll(/ from "(.*)";$/gm), ([, name]) => {
      expect(name).toMatch(/^\./);
      return join(dirname(file), name.replace(/js$/, "ts"));
    });
  const checked = new Set();
  function visit(file, above) {
    expect(above).not.toContain(file);
    if (checked.has(file)) return;
    for (const imported of importsOf(file)) visit(imported, [...above, file]);
    checked.add(file);
  }
  visit("index.ts", []);
  expect(checked.size).toBe(readdirSync(source, { recursive: true }).filter((name) => name.endsWith(".ts")).length);
});
