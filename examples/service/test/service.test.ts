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
const settings = readFileSync(join(example, ".env"), "utf8");

function start(directory) {
  const service = spawn(process.execPath, [join(example, "main.js")], {
    cwd: directory,
    env: { PORT: "0", DATABASE_URL: "postgres://shop:canary@db/shop" },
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
      expect(line.value).not.toContain("canary");
      if (line.value.includes(text)) return JSON.parse(line.value);
    }
    throw new Error(`The service ended without logging "${text}"`);
  };
}

async function running() {
  const directory = tempDir({ ".env": settings });
  const logged = start(directory);
  const url = (await logged("Listening on")).msg.split(" ").at(-1);
  const get = async (path) => (await fetch(url + path)).json();
  const edit = (from, to) => writeFiles(directory, { ".env": settings.replace(from, to) });
  return { url, logged, get, edit };
}

test("a slow request keeps its price through an edit", async () => {
  const { url, logged, get, edit } = await running();
  const order = request(`${url}/order`, { method: "POST" });
  order.write("tea\n");
  await logged("Order started");
  edit("12.5", "20");
  await logged("Settings changed");
  expect(await get("/price")).toEqual({ currency: "EUR", unitPrice: 20 });
  const [response] = await once(order.end("cake\n"), "response");
  expect(await json(response)).toEqual({ total: 25, currency: "EUR" });
});

test("an invalid edit shows in the health route until it is mended, and the log level is live", async () => {
  const { logged, get, edit } = await running();
  edit("12.5", "free");
  expect((await logged("Edit rejected")).msg).toBe(
    'Edit rejected: shop:unitPrice: expected a number, got "free" (.env:4)',
  );
  expect(await get("/price")).toEqual({ currency: "EUR", unitPrice: 12.5 });
  expect(await get("/health")).toEqual({ status: "stale", generation: 1, rejected: "BINDING_FAILED", troubled: [] });

  edit("info", "debug");
  expect(await logged("Settings changed")).toMatchObject({ logLevel: "debug", databaseUrl: "[Redacted]" });
  expect(await get("/health")).toEqual({ status: "ok", generation: 2, troubled: [] });
  await get("/price");
  expect((await logged("Price asked")).level).toBe(20);
});
