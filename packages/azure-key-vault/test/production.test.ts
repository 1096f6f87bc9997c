import { SecretClient } from "@azure/keyvault-secrets";
import { addAzureKeyVault } from "@confstack/azure-key-vault";
import { ConfigurationBuilder } from "@confstack/core";
import { valueBecomes } from "@confstack/testing";
import { credential } from "@confstack/testing/azure-server";
import { startKeyVault } from "@confstack/testing/key-vault-server";
import {
  eventually,
  failureOf,
  LONG_TIMEOUT,
  openerFor,
  QUICK,
  skipAheadWhen,
  valuesOf,
} from "@confstack/testing/store-suite";
import { describe, expect, test, vi } from "vitest";

const build = openerFor(ConfigurationBuilder, addAzureKeyVault);
const now = () => Math.floor(Date.now() / 1000);

async function open(vault, options = {}, earlier = undefined) {
  const connection = options.client ? {} : { vaultUrl: vault.url, credential, clientOptions: vault.clientOptions };
  const config = await build({ ...connection, ...QUICK, ...options }, earlier);
  const errors = [];
  config.onError((error) => errors.push(error));
  return { config, errors };
}

describe("tokens", () => {
  test("a request that is never answered does not stop later ones", async () => {
    const getToken = vi.fn(credential.getToken).mockImplementationOnce(() => new Promise(() => {}));
    skipAheadWhen(() => getToken.mock.calls.length);
    const options = { credential: { getToken }, timeout: LONG_TIMEOUT, retries: 10 };
    expect((await open(await startKeyVault({ A: "1" }), options)).config.get("A")).toBe("1");
  });

  test("a credential that always takes longer than the timeout still gets through", async () => {
    const getToken = vi.fn(
      () => new Promise((resolve) => setTimeout(resolve, LONG_TIMEOUT + 100, credential.getToken())),
    );
    skipAheadWhen(() => getToken.mock.calls.length);
    const options = { credential: { getToken }, timeout: LONG_TIMEOUT, retries: 10 };
    expect((await open(await startKeyVault({ A: "1" }), options)).config.get("A")).toBe("1");
  });

  test.each([
    ["invalid_client: AADSTS7000215: Invalid client secret provided.", "STORE_REFUSED"],
    ["network_error: Network request failed", "STORE_UNAVAILABLE"],
  ])("%s is %s", async (message, code) => {
    const getToken = () => Promise.reject(Object.assign(new Error(message), { name: "AuthenticationRequiredError" }));
    expect((await failureOf(open(await startKeyVault(), { credential: { getToken } }))).code).toBe(code);
  });
});

describe("dates", () => {
  test("a secret that expires while running is reported once, with its key", async () => {
    const vault = await startKeyVault({ Other: "1", "Db--Password": "live" });
    const { config, errors } = await open(vault, { pollInterval: 10 }, { "Db:Password": "development" });
    vault.set("Db--Password", "live", { exp: now() - 1 });
    await valueBecomes(config, "Db:Password", "development");
    await config.reloadAsync();
    expect(errors).toMatchObject([{ code: "SECRET_EXPIRED", key: "Db:Password" }]);
  });

  test("so is one at start, unless it is not selected, or includeExpired loads it", async () => {
    const vault = await startKeyVault({ "shop--Valid": "1" });
    vault.set("shop--Old", "2", { exp: 1 });
    vault.set("shop--Future", "3", { nbf: now() + 3600 });
    vault.set("shop--Off", "x", { exp: 1, enabled: false });
    vault.set("blog--Old", "x", { exp: 1 });
    const loading = await open(vault, { prefix: "shop--", includeExpired: true });
    const { errors } = await open(vault, { prefix: "shop--" });
    await eventually(() => expect(errors.map(({ key }) => key)).toEqual(["Old", "Future"]));
    expect([valuesOf(loading.config), loading.errors]).toEqual([{ Valid: "1", Old: "2", Future: "3" }, []]);
  });
});

describe("prefixes", () => {
  test.each(["--", "-"])("one that lacks its %s gives the right keys, and is reported", async (separator) => {
    const { config, errors } = await open(await startKeyVault({ [`Shop${separator}Db--Password`]: "1" }), {
      prefix: "Shop",
    });
    expect(valuesOf(config)).toEqual({ "Db:Password": "1" });
    await eventually(() => expect(errors[0].message).toContain(`Write "Shop${separator}"`));
  });

  test("one that is misspelt is reported, or fails the build", async () => {
    const vault = await startKeyVault({ "Shop--A": "1" });
    const { errors } = await open(vault, { prefix: "Shpo--" });
    await eventually(() => expect(errors).toMatchObject([{ code: "STORE_EMPTY" }]));
    expect((await failureOf(open(vault, { prefix: "Shpo--", whenEmpty: "fail" }))).code).toBe("STORE_EMPTY");
  });
});

test.each([
  ["fails", { status: 500 }, false],
  ["is throttled", { status: 429, headers: { "retry-after-ms": "5" } }, false],
  ["hangs", "hang", false],
  ["fails for the user's client", { status: 500 }, true],
])("a listing resumes at the page that %s", async (_, fault, ownClient) => {
  const secrets = { A: "1", B: "2", C: "3", D: "4" };
  const vault = Object.assign(await startKeyVault(secrets), { pageSize: 1 });
  vault.fault = ({ query }) => {
    if (query.get("$skiptoken") !== "2") return undefined;
    vault.fault = undefined;
    return fault;
  };
  const withoutRetries = { ...vault.clientOptions, retryOptions: { maxRetries: 0 } };
  const client = ownClient ? new SecretClient(vault.url, credential, withoutRetries) : undefined;
  skipAheadWhen(() => vault.hanging);
  expect(valuesOf((await open(vault, { client, timeout: LONG_TIMEOUT })).config)).toEqual(secrets);
  const pages = vault.requests.filter(({ path, headers }) => path === "/secrets" && headers.authorization);
  expect(pages.map(({ query }) => query.get("$skiptoken"))).toEqual([null, "1", "2", "2", "3"]);
});
