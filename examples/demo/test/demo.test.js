import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";

test("the demo shows every layer, a live edit and a rejected one, then exits by itself", async () => {
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [join(import.meta.dirname, "../main.js")]);
  const expected = [
    "Orders=*** (appsettings.json:10)",
    "Port=2525 (appsettings.Staging.json:4)",
    "Timeout=10 (variable SHOP_Smtp__Timeout)",
    "Sender=shop@example.com (command line)",
    "the host is now relay.staging.example.com",
    "the port is still 2525",
    'Smtp:Port: expected an integer, got "abc" (appsettings.Staging.json:4)',
  ];
  for (const line of expected) expect(stdout).toContain(line);
  expect([stderr, stdout.includes("demo-only")]).toEqual(["", false]);
});
