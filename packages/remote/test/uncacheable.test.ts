import { existsSync } from "node:fs";
import { join } from "node:path";
import { tempDir } from "@confstack/testing";
import { expect, test, vi } from "vitest";
import { open } from "./helpers.js";

test("data that the store calls uncacheable is served, never written, and reported once", async () => {
  const cache = { path: join(tempDir(), "store.cache") };
  const read = vi.fn(async () => ({ data: { A: `${Math.random()}` }, uncacheable: "It expires." }));
  const { config, errors } = await open({ read }, { cache, pollInterval: 5 });
  await vi.waitFor(() => expect(read.mock.calls.length).toBeGreaterThan(5), 20_000);
  expect(config.get("A")).toBeDefined();
  await config.dispose();
  expect(errors).toMatchObject([{ code: "CACHE_FAILED", message: "store: nothing is cached. It expires." }]);
  expect(existsSync(cache.path)).toBe(false);
});
