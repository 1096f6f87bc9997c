import { SecretClient } from "@azure/keyvault-secrets";
import { addAzureKeyVault } from "@confstack/azure-key-vault";
import { ConfigurationBuilder } from "@confstack/core";
import { credential, TOKEN } from "@confstack/testing/azure-server";
import { startKeyVault } from "@confstack/testing/key-vault-server";
import {
  eventually,
  everythingIn,
  failureOf,
  LONG_TIMEOUT,
  openerFor,
  QUICK,
  skipAheadWhen,
  valuesOf,
} from "@confstack/testing/store-suite";
import { describe, expect, test, vi } from "vitest";

const build = openerFor(ConfigurationBuilder, addAzureKeyVault);
const open = (vault, options = {}) =>
  build({ vaultUrl: vault.url, credential, clientOptions: vault.clientOptions, ...QUICK, ...options });
const numbered = (count) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`S${index}`, `v${index}`]));
const now = () => Math.floor(Date.now() / 1000);

function once(matches, reply) {
  let spent = false;
  return (request) => {
    if (spent || !request.headers.authorization || !matches(request)) return undefined;
    spent = true;
    return reply;
  };
}
const isLaterPage = ({ query }) => query.has("$skiptoken");
const isValue = ({ path }) => path !== "/secrets";

describe("choosing secrets", () => {
  test("-- nests, and numbers make lists", async () => {
    const vault = await startKeyVault({ "Smtp--Pass-Word": "p", "Sinks--0--Name": "a", "Sinks--1--Name": "b" });
    expect((await open(vault)).toObject()).toEqual({
      Smtp: { "Pass-Word": "p" },
      Sinks: [{ Name: "a" }, { Name: "b" }],
    });
  });

  test("disabled, expired and future secrets are not even fetched", async () => {
    const vault = await startKeyVault({ Forever: "1" });
    vault.set("Valid", "2", { nbf: now() - 3600, exp: now() + 3600 });
    vault.set("Disabled", "x", { enabled: false });
    vault.set("Expired", "x", { exp: now() - 3600 });
    vault.set("Future", "x", { nbf: now() + 3600 });
    expect(valuesOf(await open(vault))).toEqual({ Forever: "1", Valid: "2" });
    expect(vault.fetched().sort()).toEqual(["Forever", "Valid"]);
  });

  test("prefix, filter and mapName choose and rename", async () => {
    const vault = await startKeyVault({ "SHOP-Log--Acme-Web": "1", "shop-Skip": "x", "blog-Other": "x" });
    vault.set("shop-Certificate", "x", { managed: true });
    const config = await open(vault, {
      prefix: "shop-",
      filter: (secret) => !secret.managed,
      mapName: (key) => (key === "Skip" ? undefined : key.replaceAll("-", ".")),
    });
    expect(valuesOf(config)).toEqual({ "Log:Acme.Web": "1" });
    expect(vault.fetched()).toEqual(["SHOP-Log--Acme-Web"]);
  });

  test("two secrets for one key are an error that names both", async () => {
    const error = await failureOf(open(await startKeyVault({ One: "1", Two: "2" }), { mapName: () => "Same" }));
    expect(error).toMatchObject({ code: "DUPLICATE_KEY", key: "Same", message: expect.stringMatching(/One.*Two/) });
  });

  test("a bug in mapName fails even an optional vault", async () => {
    const options = { optional: true, mapName: (key) => key.missing.field };
    expect((await failureOf(open(await startKeyVault({ One: "1" }), options))).code).toBe("LOAD_FAILED");
  });

  test.each([
    ["deleted", (vault) => vault.remove("Going")],
    ["disabled", (vault) => vault.set("Going", "x", { enabled: false })],
    ["expired", (vault) => vault.set("Going", "x", { exp: 1 })],
  ])("a secret that is %s between the list and the fetch is left out", async (_, change) => {
    const vault = await startKeyVault({ Going: "x", Staying: "1" });
    vault.fault = (request) => void (isValue(request) && change(vault));
    expect(valuesOf(await open(vault))).toEqual({ Staying: "1" });
  });
});

describe("paging and load", () => {
  test("follows every page, past an empty one", async () => {
    const vault = await startKeyVault(numbered(60));
    vault.fault = once(isLaterPage, { body: { value: [], nextLink: `${vault.url}/secrets?$skiptoken=25` } });
    expect(valuesOf(await open(vault))).toEqual(numbered(60));
  });

  test("a page that fails once loses nothing, and one that always fails ends the load", async () => {
    const vault = await startKeyVault(numbered(5));
    vault.pageSize = 2;
    vault.fault = once(isLaterPage, { status: 500 });
    expect(valuesOf(await open(vault))).toEqual(numbered(5));
    vault.fault = (request) => (isLaterPage(request) ? { status: 500 } : undefined);
    expect((await failureOf(open(vault))).cause.statusCode).toBe(500);
  });

  test("a later page that hangs is cut off", async () => {
    const vault = await startKeyVault(numbered(30));
    vault.fault = once(isLaterPage, "hang");
    skipAheadWhen(() => vault.hanging);
    expect(valuesOf(await open(vault, { timeout: LONG_TIMEOUT }))).toEqual(numbered(30));
    await eventually(() => expect(vault.hanging).toBe(0));
  });

  test("a listing that never ends is given up", async () => {
    const byPage = () => ({ next: async () => ({ value: [] }) });
    const client = { vaultUrl: (await startKeyVault()).url, listPropertiesOfSecrets: () => ({ byPage }) };
    expect((await failureOf(build({ client, ...QUICK }))).message).toContain("over 10000 pages");
  });

  test("a next link to another host is not followed", async () => {
    const [vault, other] = [await startKeyVault(), await startKeyVault()];
    vault.fault = ({ headers }) => headers.authorization && { body: { value: [], nextLink: `${other.url}/secrets` } };
    expect((await failureOf(open(vault))).code).toBe("STORE_UNAVAILABLE");
    expect(other.requests).toEqual([]);
  });

  test("fetches as many at once as concurrency allows, and no more", async () => {
    const vault = await startKeyVault(numbered(12));
    const waiting = [];
    vault.fault = (request) => (isValue(request) ? new Promise((release) => waiting.push(release)) : undefined);
    const opening = open(vault, { concurrency: 3 });
    for (let round = 0; round < 4; round++) {
      await eventually(() => expect(waiting).toHaveLength(3));
      for (const release of waiting.splice(0)) release();
    }
    expect(valuesOf(await opening)).toEqual(numbered(12));
  });

  test.each([
    ["Retry-After", { "retry-after": "2" }, 2000],
    ["a second without it", {}, 1000],
  ])("a 429 waits for %s, and repeats only that request", async (_, headers, least) => {
    const vault = await startKeyVault(numbered(3));
    vault.fault = once(({ path }) => path.includes("S1"), { status: 429, headers });
    expect(valuesOf(await open(vault, { maxRetryDelay: 5000 }))).toEqual(numbered(3));
    const [refused, repeated] = vault.requests.filter(({ path }) => path.includes("S1"));
    expect(repeated.at - refused.at).toBeGreaterThan(least - 20);
    expect(vault.fetched()).toHaveLength(3);
  });
});

describe("reloading", () => {
  test("fetches only what changed, and drops what is gone", async () => {
    const vault = await startKeyVault({ Same: "1", Changed: "old", Deleted: "x", Disabled: "x" });
    const config = await open(vault);
    vault.requests.length = 0;
    vault.set("Changed", "new");
    vault.set("Added", "2");
    vault.set("Disabled", "x", { enabled: false });
    vault.remove("Deleted");
    await config.reloadAsync();
    expect(valuesOf(config)).toEqual({ Same: "1", Changed: "new", Added: "2" });
    expect(vault.fetched().sort()).toEqual(["Added", "Changed"]);
  });

  test("sees a second write within one second of the vault's clock, and then stops asking", async () => {
    const vault = await startKeyVault();
    const updated = now();
    vault.set("Key", "one", { updated });
    const config = await open(vault, { pollInterval: 20 });
    vault.set("Key", "two", { updated });
    await eventually(() => expect(config.get("Key")).toBe("two"));
    await eventually(() => expect(vault.requests.slice(-3).filter(isValue)).toEqual([]));
  });

  test("a secret drops out when it expires", async () => {
    const vault = await startKeyVault();
    vault.set("Brief", "1", { exp: now() + 600 });
    const config = await open(vault);
    expect(config.get("Brief")).toBe("1");
    vi.setSystemTime(Date.now() + 601_000);
    await config.reloadAsync().finally(() => vi.useRealTimers());
    expect(valuesOf(config)).toEqual({});
  });
});

describe("access", () => {
  test("asks the credential for the scope and tenant of the vault's challenge", async () => {
    const getToken = vi.fn(credential.getToken);
    await open(await startKeyVault({ A: "1" }), { credential: { getToken } });
    expect(getToken.mock.calls).toMatchObject([[["https://vault.azure.net/.default"], { tenantId: "test-tenant" }]]);
  });

  test("a refusal is not retried, and says why and what to do", async () => {
    const vault = await startKeyVault({ A: "1" });
    const error = { code: "Forbidden", message: `You sent ${TOKEN}`, innererror: { code: "ForbiddenByRbac" } };
    vault.fault = (request) => (isValue(request) ? { status: 403, body: { error } } : undefined);
    const failure = await failureOf(open(vault));
    expect(failure.code).toBe("STORE_REFUSED");
    expect(failure.message).toMatch(/HTTP 403 ForbiddenByRbac.*Key Vault Secrets User/);
    expect(everythingIn(failure)).not.toContain("canary");
    expect(vault.requests.filter(isValue)).toHaveLength(1);
  });

  test.each([
    ["cut short", { body: '{"value":"canary' }],
    ["not JSON", { headers: { "content-type": "text/html" }, body: "<p>canary</p>" }],
    ["an error page", { status: 502, body: "canary" }],
  ])("an answer that is %s fails without being quoted", async (_, reply) => {
    for (const matches of [isValue, () => true]) {
      const vault = await startKeyVault({ A: "1" });
      vault.fault = (request) => (matches(request) ? reply : undefined);
      const error = await failureOf(open(vault));
      expect(error.code).toBe("STORE_UNAVAILABLE");
      expect(everythingIn(error)).not.toContain("canary");
    }
  });

  test("the user's client is used, and works after dispose", async () => {
    const vault = await startKeyVault({ A: "1" });
    const client = new SecretClient(vault.url, credential, vault.clientOptions);
    const config = await build({ client });
    await config.dispose();
    expect([config.get("A"), (await client.getSecret("A")).value]).toEqual(["1", "1"]);
  });

  test.each([
    [{ vaultUrl: undefined }, /vaultUrl/],
    [{ vaultUrl: "shop" }, /vaultUrl/],
    [{ credential: undefined }, /credential/],
    [{ credential: "canary" }, /credential/],
    [{ client: {} }, /not both/],
    [{ concurrency: 0 }, /concurrency/],
  ])("refuses %j", async (options, message) => {
    const error = await failureOf(open(await startKeyVault(), options));
    expect(error).toMatchObject({ code: "INVALID_ARGUMENT", message: expect.stringMatching(message) });
  });

  test.each(["http://", "https://user:canary@"])("refuses a vaultUrl that starts with %s", async (start) => {
    const vault = await startKeyVault();
    const error = await failureOf(open(vault, { vaultUrl: vault.url.replace("https://", start) }));
    expect(error.code).toBe("INVALID_ARGUMENT");
    expect(everythingIn(error)).not.toContain("canary");
  });
});
