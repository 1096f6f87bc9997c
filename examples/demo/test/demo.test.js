import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";

test("the demo shows every layer, a live edit and a rejected one, then exits by itself", async () => {
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [join(import.meta.dirname, "../main.js")]);
  const expected = [
    "databaseUrl: 'postgres://db.example.com/shop'",
    "password=*** (.env:2)",
    "useTls=true (schema defaults)",
    "databaseUrl comes from variable DATABASE_URL, over appsettings.json:3",
    "the log level is now debug",
    "the port is still 2525",
    'smtp:port: expected an integer, got "abc" (.env:1)',
  ];
  for (const line of expected) expect(stdout).toContain(line);
  expect([stderr, stdout.includes("demo-only")]).toEqual(["", false]);
});
