import { readFileSync } from "node:fs";
import { join } from "node:path";
import { writeCertificate } from "@confstack/cloud/certificate";
import { tempDir, valueBecomes } from "@confstack/testing";
import { describe, expect, test } from "vitest";
import { failureOf, open, PROGRAM, until, useCluster } from "./helpers.js";

// So long that a change which arrives only when the wait is over fails the test.
const FOLLOWING = { reloadOnChange: true, wait: 600_000 };
const stateOf = (config) => config.status().sources[0].state;

describe.skipIf(!PROGRAM)("on a cluster of its own", { timeout: 120_000 }, () => {
  test("a restored snapshot arrives at once", async () => {
    const [{ url, admin }] = (await useCluster({ size: 1 })).members;
    await admin.write({ "shop/a": "saved" });
    const snapshot = await admin.send("GET", "snapshot");
    await admin.write({ "shop/a": "later" });
    let reads = 0;
    const { config } = await open({ urls: url, ...FOLLOWING, token: () => void reads++ });
    // The second read is the blocking query. One round trip later, the agent has it.
    await until(() => reads === 2);
    await admin.read("shop/");
    await admin.send("PUT", "snapshot", snapshot);
    await valueBecomes(config, "a", "saved");
  });

  test("a wrong authority is a refusal, which the cache does not hide", async () => {
    const tls = writeCertificate(tempDir());
    const [{ secureUrl, admin }] = (await useCluster({ size: 1, tls })).members;
    await admin.write({ "shop/a": "1" });
    const options = { urls: secureUrl, cache: { path: join(tempDir(), "cache") } };
    const { config } = await open({ ...options, tls: { ca: readFileSync(tls.cert), servername: "store.test" } });
    expect(config.get("a")).toBe("1");
    await config.dispose();
    for (const ca of [undefined, readFileSync(writeCertificate(tempDir()).cert)]) {
      expect((await failureOf({ ...options, tls: { ca } })).code).toBe("STORE_REFUSED");
    }
  });

  test("three servers outlive their leader, and stale data without one is kept but failing", async () => {
    const { members, leader } = await useCluster();
    const first = await leader();
    const [second, last] = members.filter((member) => member !== first);
    await first.admin.write({ "shop/a": "1" });
    const { config } = await open({ urls: [first.url, second.url, last.url], ...FOLLOWING, retries: 100 });
    const stale = (await open({ urls: last.url, stale: true, pollInterval: 10, whenEmpty: "allow" })).config;

    await first.kill();
    await second.ready();
    await config.save({ a: "2" });
    await valueBecomes(stale, "a", "2");

    await second.kill();
    await until(() => stateOf(stale) === "failing");
    const { loadedAt } = stale.status().sources[0];
    expect(await stale.reloadAsync()).toBe(false);
    expect([stale.get("a"), stale.status().sources[0].loadedAt]).toEqual(["2", loadedAt]);
    const late = (await open({ urls: last.url, stale: true })).config;
    expect(late.get("a")).toBe("2");
    await until(() => stateOf(late) === "failing");

    await Promise.all([first.restart(), second.restart()]);
    await config.save({ a: "3" });
    await valueBecomes(stale, "a", "3");
    await until(() => stateOf(late) === "ok");
  });
});
