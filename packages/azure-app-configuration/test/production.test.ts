import { setTimeout as sleep } from "node:timers/promises";
import { valueBecomes } from "@confstack/testing";
import { clientOptions, credential } from "@confstack/testing/azure-server";
import { startKeyVault } from "@confstack/testing/key-vault-server";
import { eventually, failureOf, valuesOf } from "@confstack/testing/store-suite";
import { describe, expect, test, vi } from "vitest";
import { afterRequests, build, open } from "./helpers.js";
import { REFERENCE, SNAPSHOT_REFERENCE, startAppConfiguration } from "./server.js";

const FORBIDDEN = { status: 403, body: { error: { code: "Forbidden" } } };
const stateOf = (config) => config.status().sources[0].state;

async function watched(opening) {
  const config = await opening;
  const errors = [];
  config.onError((error) => errors.push(error));
  return { config, errors };
}

describe("the store and its vaults", () => {
  async function setUp() {
    const vault = await startKeyVault({ mail: "one", db: "one" });
    const store = await startAppConfiguration({ Plain: "old" });
    const refer = (key, name) =>
      store.set(key, JSON.stringify({ uri: `${vault.url}/secrets/${name}` }), { contentType: REFERENCE });
    refer("Mail", "mail");
    refer("Db", "db");
    const openWith = (options, keyVault) =>
      watched(open(store, { keyVault: { credential, clientOptions: vault.clientOptions, ...keyVault }, ...options }));
    return { vault, store, refer, openWith };
  }

  test.each([
    ["throttled", { status: 429, headers: { "retry-after-ms": "25000" } }],
    ["refusing", FORBIDDEN],
    ["down", "reset"],
  ])("secrets rotate while the store is %s", async (_, fault) => {
    const { vault, store, openWith } = await setUp();
    const { config, errors } = await openWith({ pollInterval: 10, maxRetryDelay: 30_000 }, { refreshInterval: 10 });
    store.fault = () => fault;
    await eventually(() => expect(errors).not.toEqual([]));
    const asked = store.requests.length;
    for (const value of ["two", "three"]) {
      vault.set("mail", value);
      await valueBecomes(config, "Mail", value);
    }
    expect(stateOf(config)).toBe("failing");
    if (fault.status === 429) expect(store.requests).toHaveLength(asked);
  });

  test.each([
    [
      "refuses it",
      (vault) => Object.assign(vault, { fault: ({ path }) => (path.includes("mail") ? FORBIDDEN : undefined) }),
    ],
    ["has lost it", (vault) => vault.remove("mail")],
  ])("a secret keeps its value while its vault %s, and the rest goes on", async (_, spoil) => {
    const { vault, store, openWith } = await setUp();
    const { config, errors } = await openWith({ pollInterval: 10 });
    spoil(vault);
    vault.set("db", "two");
    store.set("Plain", "new");
    await valueBecomes(config, "Plain", "new");
    await afterRequests(vault, 6);
    expect([valuesOf(config), stateOf(config)]).toEqual([{ Plain: "new", Mail: "one", Db: "two" }, "failing"]);
    expect(errors).toMatchObject([{ message: expect.stringContaining('"Mail"') }]);
    vault.fault = undefined;
    vault.set("mail", "two");
    await valueBecomes(config, "Mail", "two");
    expect(stateOf(config)).toBe("ok");
  });

  test("an edit waits for a reference that it adds, while the old secrets rotate", async () => {
    const { vault, store, refer, openWith } = await setUp();
    const { config, errors } = await openWith({ pollInterval: 10 }, { refreshInterval: 10 });
    refer("Added", "added");
    store.set("Plain", "new");
    await eventually(() => expect(errors).toMatchObject([{ code: "UNRESOLVED_SECRET", key: "Added" }]));
    vault.set("mail", "two");
    await valueBecomes(config, "Mail", "two");
    expect(config.get("Plain")).toBe("old");
    vault.set("added", "x");
    await valueBecomes(config, "Plain", "new");
    expect([config.get("Added"), config.isSecret("Added")]).toEqual(["x", true]);
  });

  test("a deleted secret spends neither service's quota", async () => {
    const { vault, store, openWith } = await setUp();
    const { config } = await openWith({ pollInterval: 100_000 });
    vault.remove("mail");
    expect(await config.reloadAsync()).toBe(false);
    const counts = () => [store.requests.length, vault.requests.length];
    const before = counts();
    await sleep(500);
    expect(counts()).toEqual(before);
  });

  test("a start that waits for a vault asks the store once", async () => {
    const { vault, store, openWith } = await setUp();
    vault.fault = () => ({ status: 503 });
    const { config } = await openWith({ pollInterval: 100_000, optional: true });
    await afterRequests(vault, 12);
    vault.fault = undefined;
    await valueBecomes(config, "Mail", "one");
    expect(store.requests).toHaveLength(1);
  });
});

describe("snapshot references", () => {
  async function setUp() {
    const store = await startAppConfiguration({ Limit: "live", Message: "live" });
    for (const label of ["v1", "v2+x"]) {
      for (const key of ["Limit", "Message", "Only"]) store.set(key, label, { label });
      store.set("Inner", '{"snapshot_name":"v1"}', { label, contentType: SNAPSHOT_REFERENCE });
      store.snapshot(label);
    }
    const refer = (key, name) =>
      store.set(key, JSON.stringify({ snapshot_name: name }), { contentType: SNAPSHOT_REFERENCE });
    return { store: Object.assign(store, { pageSize: 2 }), refer };
  }

  test.each([
    ["A", { Limit: "live", Message: "live" }],
    ["Ll", { Limit: "v1", Message: "live" }],
    ["Z", { Limit: "v1", Message: "v1" }],
  ])("a snapshot stands where its reference %s sorts", async (key, expected) => {
    const { store, refer } = await setUp();
    refer(key, "v1");
    expect(valuesOf(await open(store))).toEqual({ ...expected, Only: "v1" });
  });

  test("pointing one elsewhere is a change, and a snapshot is fetched once", async () => {
    const { store, refer } = await setUp();
    refer("Z", "v1");
    const config = await open(store, { pollInterval: 10 });
    store.set("Other", "1");
    await valueBecomes(config, "Other", "1");
    refer("Z", "v2+x");
    await valueBecomes(config, "Only", "v2+x");
    expect(store.requests.filter(({ path }) => path === "/snapshots/v1")).toHaveLength(1);
  });

  test("a missing snapshot is reported, and loaded when it appears", async () => {
    const { store, refer } = await setUp();
    refer("Z", "v3");
    const { config, errors } = await watched(open(store, { pollInterval: 10 }));
    await eventually(() =>
      expect(errors).toMatchObject([{ code: "STORE_EMPTY", message: expect.stringContaining('"v3"') }]),
    );
    store.set("Only", "v3", { label: "v3" });
    store.snapshot("v3");
    await valueBecomes(config, "Only", "v3");
  });

  test("a malformed reference, or a snapshot by key and label, is an error", async () => {
    const { store, refer } = await setUp();
    store.snapshot("v1", "key_label");
    for (const name of [undefined, "v1"]) {
      refer("Z", name);
      expect(await failureOf(open(store))).toMatchObject({ code: "INVALID_DATA", key: "Z" });
    }
  });
});

test("a misspelt label is reported even beside a selector that matches, or fails the build", async () => {
  const store = await startAppConfiguration({ A: "1" });
  const selectors = [{}, { labelFilter: "prodution" }];
  const { errors } = await watched(open(store, { selectors }));
  await eventually(() =>
    expect(errors).toMatchObject([{ code: "STORE_EMPTY", message: expect.stringContaining("prodution") }]),
  );
  expect((await failureOf(open(store, { selectors, whenEmpty: "fail" }))).code).toBe("STORE_EMPTY");
});

test('with whenEmpty: "fail", an emptied store keeps its data and stays failing', async () => {
  const store = await startAppConfiguration({ A: "1" });
  const { config } = await watched(open(store, { pollInterval: 10, whenEmpty: "fail" }));
  store.remove("A");
  await afterRequests(store, 6);
  expect([config.get("A"), stateOf(config)]).toEqual(["1", "failing"]);
  store.set("A", "2");
  await valueBecomes(config, "A", "2");
});

test("a prefix that lacks its colon gives the right keys, and is reported", async () => {
  const store = await startAppConfiguration({ "Shop:Db:Host": "1" });
  const { config, errors } = await watched(open(store, { trimKeyPrefixes: ["Shop"] }));
  expect(valuesOf(config)).toEqual({ "Db:Host": "1" });
  await eventually(() => expect(errors[0].message).toContain('Write "Shop:"'));
});

test("a listing resumes at the page that failed", async () => {
  const store = Object.assign(await startAppConfiguration({ A: "1", B: "2", C: "3" }), { pageSize: 1 });
  store.fault = () => (store.requests.length === 3 ? { status: 500 } : undefined);
  expect(valuesOf(await open(store))).toEqual({ A: "1", B: "2", C: "3" });
  expect(store.requests).toHaveLength(4);
});

test("a token request that is never answered does not stop later polls", async () => {
  const store = await startAppConfiguration({ A: "old" });
  const getToken = vi.fn(async () => ({ ...(await credential.getToken()), expiresOnTimestamp: Date.now() }));
  const options = { endpoint: store.url, credential: { getToken }, clientOptions, pollInterval: 10, timeout: 1000 };
  const { config } = await watched(build(options));
  await new Promise((hung) => getToken.mockImplementationOnce(() => new Promise(() => hung())));
  store.set("A", "new");
  await valueBecomes(config, "A", "new");
});
