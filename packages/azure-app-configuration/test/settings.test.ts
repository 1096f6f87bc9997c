import { AppConfigurationClient } from "@azure/app-configuration";
import { addAzureAppConfiguration } from "@confstack/azure-app-configuration";
import { ConfigurationBuilder } from "@confstack/core";
import { addInMemoryCollection } from "@confstack/memory";
import { disposeAfter } from "@confstack/testing";
import { clientOptions, credential } from "@confstack/testing/azure-server";
import { everythingIn, failureOf, valuesOf } from "@confstack/testing/store-suite";
import { describe, expect, test } from "vitest";
import { build, open } from "./helpers.js";
import { ACCESS_KEY, startAppConfiguration } from "./server.js";

const JSON_TYPE = { contentType: "application/json" };

describe("selectors", () => {
  test("by default, every page of settings without a label, and no feature flags", async () => {
    const plain = Object.fromEntries(Array.from({ length: 250 }, (_, index) => [`K${index}`, `${index}`]));
    const store = await startAppConfiguration(plain);
    store.set("K1", "labelled", { label: "prod" });
    store.set(".appconfig.featureflag/Beta", "{}", { contentType: "application/vnd.microsoft.appconfig.ff+json" });
    expect(valuesOf(await open(store))).toEqual(plain);
  });

  test("a later selector wins, in any letter case", async () => {
    const store = await startAppConfiguration({ "App:Colour": "grey", "App:Size": "1", Other: "x" });
    store.set("App:colour", "red", { label: "prod" });
    const config = await open(store, { selectors: [{ keyFilter: "App:*" }, { labelFilter: "prod" }] });
    expect(valuesOf(config)).toEqual({ "App:colour": "red", "App:Size": "1" });
  });

  test("filters arrive as written, reserved characters included", async () => {
    const store = await startAppConfiguration();
    for (const key of ["a&b=c d+e", "x*", "xy"]) store.set(key, "1", { label: "eu,1.0+2#%41" });
    const config = await open(store, { selectors: [{ keyFilter: "a&b=c d+e,x\\*", labelFilter: "eu\\,1.0+2#%41" }] });
    expect(valuesOf(config)).toEqual({ "a&b=c d+e": "1", "x*": "1" });
  });

  test("a filter that the service rejects is not retried", async () => {
    const store = await startAppConfiguration();
    expect((await failureOf(open(store, { selectors: [{ keyFilter: "a*b" }] }))).code).toBe("STORE_REFUSED");
    expect(store.requests).toHaveLength(1);
  });

  test("the longest prefix is trimmed, once, and never the whole key", async () => {
    const store = await startAppConfiguration({ "shop:A": "1", "Shop:Web:B": "2", "Shop:Shop:C": "3", Solo: "4" });
    const config = await open(store, { trimKeyPrefixes: ["Shop:", "Shop:Web:", "Solo"] });
    expect(valuesOf(config)).toEqual({ A: "1", B: "2", "Shop:C": "3", Solo: "4" });
  });

  test.each([
    ["port", "Port"],
    ["Port", "Shop:Port"],
  ])("%s and %s from one selector are an error that names both", async (one, other) => {
    const store = await startAppConfiguration({ [one]: "1", [other]: "2" });
    const { code, message } = await failureOf(open(store, { trimKeyPrefixes: ["Shop:"] }));
    expect([code, message.includes(`"${one}"`), message.includes(`"${other}"`)]).toEqual(["DUPLICATE_KEY", true, true]);
  });
});

describe("JSON", () => {
  test.each(["application/json", "Application/JSON; charset=utf-8", "application/vnd.shop+json"])(
    "%s is spread under its key, with exact numbers",
    async (contentType) => {
      const store = await startAppConfiguration();
      store.set("A", '{"Id": 12345678901234567890, /* note */ "L": [1.10, {"__proto__": true}]}', { contentType });
      store.set("B", '"text"', { contentType });
      store.set("C", "", { contentType });
      expect(valuesOf(await open(store))).toEqual({
        "A:Id": "12345678901234567890",
        "A:L:0": "1.10",
        "A:L:1:__proto__": "true",
        B: "text",
        C: "",
      });
    },
  );

  test.each([null, "text/json", "application/jsonp"])("%s stays text", async (contentType) => {
    const store = await startAppConfiguration();
    store.set("A", '{"B":1}', { contentType });
    expect(valuesOf(await open(store))).toEqual({ A: '{"B":1}' });
  });

  test("a setting wins over part of a JSON value, unless that comes from a later selector", async () => {
    const store = await startAppConfiguration({ "Smtp:Host": "own", "Db:Host": "own" });
    store.set("Smtp", '{"Host":"json","Port":25}', JSON_TYPE);
    store.set("Db", '{"host":"later"}', { ...JSON_TYPE, label: "prod" });
    const config = await open(store, { selectors: [{}, { labelFilter: "prod" }] });
    expect(["Smtp:Host", "Smtp:Port", "Db:Host"].map((key) => config.get(key))).toEqual(["own", "25", "later"]);
  });

  test('arrays stay lists, for arrays: "replace"', async () => {
    const store = await startAppConfiguration();
    store.set("Lists", '{"Short":["z"],"Empty":[]}', JSON_TYPE);
    const builder = new ConfigurationBuilder({ arrays: "replace" });
    addInMemoryCollection(builder, { Lists: { Short: ["a", "b"], Empty: ["a"] } });
    const config = disposeAfter(await addAzureAppConfiguration(builder, store.options).buildAsync());
    expect(config.toObject()).toEqual({ Lists: { Short: ["z"], Empty: [] } });
  });

  test.each([
    ['{"Password": canary}', "PARSE_ERROR"],
    ['{"a": "canary", "A": 2}', "DUPLICATE_KEY"],
    ['{"a": "canary", "a": 2}', "DUPLICATE_KEY"],
  ])("%s names the setting and does not quote it", async (text, code) => {
    const store = await startAppConfiguration();
    store.set("Mail", text, JSON_TYPE);
    const error = await failureOf(open(store, { optional: true }));
    expect(error).toMatchObject({ code, message: expect.stringContaining('"Mail"') });
    expect(everythingIn(error)).not.toContain("canary");
  });
});

describe("connecting", () => {
  test("with a credential, the user's client, or a connection string in any order", async () => {
    const store = await startAppConfiguration({ A: "1" });
    for (const options of [
      { endpoint: `${store.url}/`, credential, clientOptions },
      { client: new AppConfigurationClient(store.url, credential, clientOptions) },
      { connectionString: `secret=${ACCESS_KEY};Id=reader; Endpoint=${store.url};\n`, clientOptions },
    ]) {
      const config = await build(options);
      expect(config.get("A")).toBe("1");
      expect(everythingIn(config.providers)).not.toContain(ACCESS_KEY);
    }
  });

  test("a wrong key is refused, with a remedy and without the key", async () => {
    const store = await startAppConfiguration();
    const error = await failureOf(open(store, { connectionString: `Endpoint=${store.url};Id=a;Secret=canary00` }));
    expect(error).toMatchObject({ code: "STORE_REFUSED", message: expect.stringMatching(/HTTP 401.*Data Reader/) });
    expect(everythingIn(error)).not.toMatch(/canary|Signature/);
  });

  test.each([
    { headers: { "content-type": "text/html" }, body: "<p>canary</p>" },
    { body: '{"items":[{"value":"canary' },
    { body: { other: "canary" } },
    { status: 502, body: "canary" },
  ])("the answer %j is no empty store, and is not quoted", async (reply) => {
    const store = await startAppConfiguration();
    store.fault = () => reply;
    const error = await failureOf(open(store));
    expect(error.code).toBe("STORE_UNAVAILABLE");
    expect(everythingIn(error)).not.toContain("canary");
  });

  test.each([429, 503])("a %d waits for retry-after-ms", async (status) => {
    const store = await startAppConfiguration({ A: "1" });
    store.fault = () => (store.requests.length > 1 ? undefined : { status, headers: { "retry-after-ms": "300" } });
    expect((await open(store, { maxRetryDelay: 500 })).get("A")).toBe("1");
    expect(store.requests[1].at - store.requests[0].at).toBeGreaterThan(280);
  });

  test.each([
    [{ connectionString: undefined }, /exactly one/],
    [{ client: {} }, /exactly one/],
    [{ connectionString: "Secret=canary" }, /connectionString/],
    [{ connectionString: undefined, endpoint: "shop" }, /endpoint must/],
    [{ selectors: [] }, /selectors/],
    [{ selectors: [{ label: "prod" }] }, /selectors/],
    [{ selectors: [{ keyFilter: "" }] }, /keyFilter/],
    [{ selectors: [{ labelFilter: "a,b" }] }, /one label/],
    [{ selectors: [{ labelFilter: "*" }] }, /one label/],
    [{ trimKeyPrefixes: "Shop:" }, /trimKeyPrefixes/],
    [{ sentinels: ["Sentinel"] }, /sentinels/],
    [{ keyVault: { refreshInterval: "1h" } }, /refreshInterval/],
    [{ keyVault: { vaults: ["shop"] } }, /vaults/],
  ])("refuses %o", async (options, message) => {
    const error = await failureOf(open(await startAppConfiguration(), options));
    expect(error).toMatchObject({ code: "INVALID_ARGUMENT", message: expect.stringMatching(message) });
    expect(everythingIn(error)).not.toContain("canary");
  });
});
