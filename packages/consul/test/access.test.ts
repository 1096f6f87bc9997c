import { readFileSync } from "node:fs";
import { join } from "node:path";
import { tempDir, valueBecomes } from "@confstack/testing";
import { describe, expect, test } from "vitest";
import { AGENT, failureOf, open, until, useFolder } from "./helpers.js";

const SHOP = { "shop/a": "1", "shop/b": "2" };

describe.skipIf(!AGENT)("on a real agent with ACLs", () => {
  test("a token that is revoked is a refusal, until the token function gives another", async () => {
    const { options, put, tokenFor } = await useFolder(SHOP);
    let current = await tokenFor("read");
    const { config, errors } = await open({ ...options, token: () => current.token, pollInterval: 10 });
    await current.revoke();
    await until(() => errors.length);
    expect(errors[0].code).toBe("STORE_REFUSED");
    current = await tokenFor("read");
    await put({ "shop/a": "new" });
    await valueBecomes(config, "a", "new");
  });

  test("a token that loses its policy empties neither the layer nor the cache", async () => {
    const { options, put, tokenFor } = await useFolder(SHOP);
    const { token, allow } = await tokenFor("read");
    const cache = { path: join(tempDir(), "cache") };
    const reader = { ...options, token, cache, whenEmpty: "allow", pollInterval: 10 };
    const { config, errors } = await open(reader);
    await allow("deny");
    await until(() => errors.length);
    expect(config.toObject()).toEqual({ a: "1", b: "2" });
    expect(config.status().sources[0]).toMatchObject({ state: "failing", error: { code: "STORE_REFUSED" } });
    expect((await failureOf(reader)).message).toContain("ACLs hide every key");
    await (await open({ ...reader, optional: true })).config.dispose();
    await until(() => readFileSync(cache.path, "utf8"));
    expect(readFileSync(cache.path, "utf8")).toContain('["a","1"]');

    await allow("read");
    await put({ "shop/a": "new" });
    await valueBecomes(config, "a", "new");
  });

  test("a caller without a token is refused", async () => {
    const { options } = await useFolder(SHOP);
    expect((await failureOf({ ...options, token: undefined })).code).toBe("STORE_REFUSED");
  });

  test("keys that become hidden are reported, and keys that are deleted are not", async () => {
    const { options, put, tokenFor } = await useFolder({ ...SHOP, "shop/ab": "3" });
    const { token, allow } = await tokenFor("read");
    const { config, errors } = await open({ ...options, token });
    await allow("read", "shop/a");
    await config.reloadAsync();
    await put({ "shop/ab": undefined });
    await config.reloadAsync();
    expect(config.toObject()).toEqual({ a: "1" });
    expect(errors).toMatchObject([{ message: expect.stringContaining("ACLs hide some") }]);
  });

  test("a token that may only read cannot save", async () => {
    const { options, read, tokenFor } = await useFolder(SHOP);
    const { config } = await open({ ...options, token: (await tokenFor("read")).token });
    const refusal = { code: "STORE_REFUSED", message: expect.stringContaining("key:write") };
    await expect(config.save({ a: "new" })).rejects.toMatchObject(refusal);
    expect(await read()).toEqual(SHOP);
  });
});
