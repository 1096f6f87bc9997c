import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { json } from "node:stream/consumers";
import { tempDir, writeFiles } from "@confstack/testing";
import { expect, onTestFinished, test } from "vitest";

const example = join(import.meta.dirname, "..");
const settings = readFileSync(join(example, "appsettings.json"), "utf8");

function start(directory) {
  const service = spawn(process.execPath, [join(example, "main.js")], {
    cwd: directory,
    env: { ...process.env, SERVICE_Server__Port: "0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(service, "close");
  onTestFinished(async () => {
    service.kill();
    await closed;
  });
  const lines = createInterface({ input: service.stdout })[Symbol.asyncIterator]();
  return async function logged(text) {
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      if (line.value.includes(text)) return line.value;
    }
    throw new Error(`The service ended without logging "${text}"`);
  };
}

test("a slow request keeps its values through an edit, and an invalid edit is rejected", async () => {
  const directory = tempDir({ "appsettings.json": settings });
  const setPrice = (price) => writeFiles(directory, { "appsettings.json": settings.replace("12.5", price) });
  const logged = start(directory);
  const url = (await logged("Listening on")).split(" ").at(-1);
  const price = async () => (await fetch(`${url}/price`)).json();

  const order = request(`${url}/order`, { method: "POST" });
  order.write("tea\n");
  await logged("Order started");
  setPrice("20");
  await logged("Now selling at 20 EUR");
  expect(await price()).toEqual({ currency: "EUR", unitPrice: 20 });
  const [response] = await once(order.end("cake\n"), "response");
  expect(await json(response)).toEqual({ total: 25, currency: "EUR" });

  setPrice('"free"');
  expect(await logged("Shop:UnitPrice")).toBe(
    'Edit rejected: Shop:UnitPrice: expected a number, got "free" (appsettings.json:4)',
  );
  expect(await price()).toEqual({ currency: "EUR", unitPrice: 20 });

  setPrice("30");
  await logged("Now selling at 30 EUR");
  expect(await price()).toEqual({ currency: "EUR", unitPrice: 30 });
});
