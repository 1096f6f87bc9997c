import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import type { StoreContract } from "./contract.js";
import { eventually, failureOf, QUICK, startStore } from "./harness.js";

const KEY = `confstack-key-${Buffer.alloc(32, "test").toString("base64url")}`;

export function testCache(contract: StoreContract<object>): void {
  async function startWithCache() {
    const folder = mkdtempSync(join(tmpdir(), "confstack-"));
    onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
    const cache = { path: join(folder, "store.cache"), keys: KEY };
    const store = await startStore(contract);
    const { config } = await store.open({ cache });
    await eventually(() => expect(existsSync(cache.path)).toBe(true));
    await config.dispose();
    return { store, cache, isSecret: config.isSecret("Name") };
  }

  test("a start during an outage serves the cache, says so and catches up", async () => {
    const { store, cache, isSecret } = await startWithCache();
    expect(readFileSync(cache.path, "utf8")).not.toContain("first");
    await store.write({ Name: "second" });
    await store.fixture.setFault("reset");
    const { config, errors } = await store.open({ ...QUICK, cache });
    expect([config.get("Name"), config.isSecret("Name")]).toEqual(["first", isSecret]);
    expect(config.status().sources[0]).toMatchObject({ state: "cached", error: { code: "STORE_UNAVAILABLE" } });
    await eventually(() => expect(errors[0]?.message).toContain("cache"));
    await store.fixture.setFault();
    await eventually(() => expect([config.get("Name"), config.status().sources[0]?.state]).toEqual(["second", "ok"]));
  });

  test("a store that hangs does not make a cached start wait for its retries", async () => {
    const { store, cache } = await startWithCache();
    await store.fixture.setFault("hang");
    const { config } = await store.open({ cache, timeout: 300, retries: 1_000_000 });
    expect([config.get("Name"), config.status().sources[0]?.state]).toEqual(["first", "cached"]);
  });

  test("another store's cache is not used", async () => {
    const { cache } = await startWithCache();
    const other = await startStore(contract);
    await other.fixture.setFault("reset");
    const error = await failureOf(other.open({ ...QUICK, cache }));
    expect(error).toMatchObject({ code: "STORE_UNAVAILABLE", message: expect.stringContaining("another store") });
  });
}
