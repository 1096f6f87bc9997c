import { SecretClient } from "@azure/keyvault-secrets";
import { nextError, valueBecomes } from "@confstack/testing";
import { credential } from "@confstack/testing/azure-server";
import { startKeyVault } from "@confstack/testing/key-vault-server";
import { everythingIn, failureOf, valuesOf } from "@confstack/testing/store-suite";
import { expect, test } from "vitest";
import { afterRequests, open } from "./helpers.js";
import { REFERENCE, startAppConfiguration } from "./server.js";

async function setUp() {
  const vault = await startKeyVault({ mail: "canary" });
  const store = await startAppConfiguration({ Plain: "visible" });
  const refer = (key, path, label) =>
    store.set(key, JSON.stringify({ uri: `${vault.url}/secrets/${path}` }), { contentType: REFERENCE, label });
  refer("Mail:Login", "mail");
  const openWith = (keyVault = {}, options = {}) =>
    open(store, { keyVault: { credential, clientOptions: vault.clientOptions, ...keyVault }, ...options });
  return { vault, store, refer, openWith };
}

test("a reference gives its secret, and only that key is masked", async () => {
  const config = await (await setUp()).openWith();
  expect(valuesOf(config)).toEqual({ "Mail:Login": "canary", Plain: "visible" });
  expect(config.getDebugView()).toContain("visible");
  expect(config.getDebugView() + JSON.stringify(config) + everythingIn(config)).not.toContain("canary");
});

test("masking follows each load", async () => {
  const { store, refer, openWith } = await setUp();
  const config = await openWith();
  refer("Plain", "mail");
  store.set("Mail:Login", "open");
  await config.reloadAsync();
  expect([config.isSecret("plain"), config.isSecret("mail:login")]).toEqual([true, false]);
});

test("a version is honoured, a shared secret is fetched once, and an overridden one not at all", async () => {
  const { vault, store, refer, openWith } = await setUp();
  refer("Pinned", `db/${vault.set("db", "one")}`);
  vault.set("db", "two");
  refer("Again", "mail");
  refer("Overridden", "absent");
  store.set("Overridden", "plain", { label: "prod" });
  const config = await openWith({}, { selectors: [{}, { labelFilter: "prod" }] });
  expect(valuesOf(config)).toMatchObject({ Pinned: "one", Again: "canary", Overridden: "plain" });
  expect(vault.fetched().sort()).toEqual(["db", "mail"]);
});

test("secrets refresh on their own schedule, without asking the store", async () => {
  const { vault, store, openWith } = await setUp();
  const config = await openWith({ refreshInterval: 10 });
  vault.set("mail", "rotated");
  await valueBecomes(config, "Mail:Login", "rotated");
  expect(store.requests).toHaveLength(1);
});

test("a failed refresh keeps the secret, names the key and recovers", async () => {
  const { vault, openWith } = await setUp();
  const config = await openWith({ refreshInterval: 10 });
  config.onError(() => {});
  vault.fault = () => ({ status: 503 });
  expect((await nextError(config)).message).toMatch(/"Mail:Login".*HTTP 503/);
  expect(config.get("Mail:Login")).toBe("canary");
  vault.set("mail", "rotated");
  vault.fault = undefined;
  await valueBecomes(config, "Mail:Login", "rotated");
});

test("idle polls do not ask the vault, and a changed setting does", async () => {
  const { vault, store, openWith } = await setUp();
  const config = await openWith({}, { pollInterval: 10 });
  vault.set("mail", "rotated");
  await afterRequests(store, 3);
  expect(vault.fetched()).toEqual(["mail"]);
  store.set("Plain", "changed");
  await valueBecomes(config, "Mail:Login", "rotated");
});

test("the user's own client serves its vault", async () => {
  const { vault, store } = await setUp();
  const clients = [new SecretClient(`${vault.url}/`, credential, vault.clientOptions)];
  expect((await open(store, { keyVault: { clients } })).get("Mail:Login")).toBe("canary");
});

test("no vault is asked without a credential, or outside keyVault.vaults", async () => {
  const { vault, store, openWith } = await setUp();
  for (const keyVault of [{ credential: undefined }, { vaults: [store.url] }]) {
    expect(await failureOf(openWith(keyVault))).toMatchObject({ code: "UNRESOLVED_SECRET", key: "Mail:Login" });
  }
  expect(vault.requests).toEqual([]);
  expect((await openWith({ vaults: [`${vault.url}/`] })).get("Mail:Login")).toBe("canary");
});

test("a malformed reference names its key and is not quoted", async () => {
  const { vault, store, openWith } = await setUp();
  const uris = [`${vault.url}/keys/canary`, `${vault.url.replace("https", "http")}/secrets/canary`];
  for (const text of ["canary", "null", "{}", null, ...uris.map((uri) => JSON.stringify({ uri }))]) {
    store.set("Mail:Login", text, { contentType: REFERENCE });
    const error = await failureOf(openWith());
    expect(error).toMatchObject({ code: "UNRESOLVED_SECRET", key: "Mail:Login" });
    expect(everythingIn(error)).not.toContain("canary");
  }
});

test.each([
  ["deleted", (vault) => vault.remove("mail")],
  ["disabled", (vault) => vault.set("mail", "x", { enabled: false })],
])("a %s secret fails the load, or with skipMissing is left out and reported once", async (_, spoil) => {
  const { vault, openWith } = await setUp();
  spoil(vault);
  expect(await failureOf(openWith())).toMatchObject({ code: "UNRESOLVED_SECRET", key: "Mail:Login" });
  const config = await openWith({ skipMissing: true, refreshInterval: 10 });
  const keys = [];
  config.onError((error) => keys.push(error.key));
  await afterRequests(vault, 3);
  expect([valuesOf(config), keys]).toEqual([{ Plain: "visible" }, ["Mail:Login"]]);
});

test("a vault's refusal is not skipped, and gives the vault's remedy", async () => {
  const { vault, openWith } = await setUp();
  vault.fault = () => ({ status: 403, body: { error: { code: "Forbidden" } } });
  expect(await failureOf(openWith({ skipMissing: true }))).toMatchObject({
    code: "STORE_REFUSED",
    message: expect.stringMatching(/"Mail:Login".*HTTP 403.*Secrets User/),
  });
});
