import { inspect } from "node:util";
import { addAzureAppService } from "@confstack/azure-app-service";
import { ConfigurationBuilder } from "@confstack/core";
import { expect, onTestFinished, test, vi } from "vitest";

const build = (env, options = {}) => addAzureAppService(new ConfigurationBuilder(), { env, ...options }).build();
const valuesOf = (config) => Object.fromEntries(config.entries().filter(([, value]) => value !== undefined));
const diagnostics = (config) => [config.getDebugView(), JSON.stringify(config), inspect(config)].join();

test.each([
  ["APPSETTING_Theme", "AppSettings:Theme"],
  ["APPSETTING_Smtp__Host", "AppSettings:Smtp:Host"],
  ["APPSETTING_WEBSITE_SKU", "AppSettings:WEBSITE_SKU"],
  ["WEBSITE_AUTH_ENABLED", "Auth:ENABLED"],
  ["WEBSITE_AUTH_SIGNING_KEY", "Auth:SigningKey"],
  ["WEBSITE_AUTH_CLIENT_ID", "Auth:AzureActiveDirectory:ClientId"],
  ["WEBSITE_AUTH_CLIENT_SECRET", "Auth:AzureActiveDirectory:ClientSecret"],
  ["WEBSITE_AUTH_OPENID_ISSUER", "Auth:AzureActiveDirectory:Issuer"],
  ["WEBSITE_AUTH_AAD_ALLOWED_TENANTS", "Auth:AzureActiveDirectory:ALLOWED_TENANTS"],
  ["WEBSITE_AUTH_FB_APP_ID", "Auth:Facebook:ClientId"],
  ["WEBSITE_AUTH_FB_APP_SECRET", "Auth:Facebook:ClientSecret"],
  ["WEBSITE_AUTH_GITHUB_CLIENT_ID", "Auth:GitHub:ClientId"],
  ["WEBSITE_AUTH_GOOGLE_CLIENT_ID", "Auth:Google:ClientId"],
  ["WEBSITE_AUTH_GOOGLE_CLIENT_SECRET", "Auth:Google:ClientSecret"],
  ["WEBSITE_AUTH_GOOGLE_SCOPE", "Auth:Google:SCOPE"],
  ["WEBSITE_AUTH_MSA_CLIENT_ID", "Auth:MicrosoftAccount:ClientId"],
  ["WEBSITE_AUTH_MSA_CLIENT_SECRET", "Auth:MicrosoftAccount:ClientSecret"],
  ["WEBSITE_AUTH_TWITTER_CONSUMER_KEY", "Auth:Twitter:ClientId"],
  ["WEBSITE_AUTH_TWITTER_CONSUMER_SECRET", "Auth:Twitter:ClientSecret"],
  ["WEBSITE_PUSH_ENABLED", "Push:ENABLED"],
  ["MS_NotificationHubName", "Push:HubName"],
  ["MS_NotificationHubId", "Push:HubId"],
  ["WEBSITE_SITE_NAME", "Website:SITE_NAME"],
  ["WEBSITE_AUTHENTICATION_ENDPOINT_ENABLED", "Website:AUTHENTICATION_ENDPOINT_ENABLED"],
  ["website_auth_fb_app_id", "Auth:Facebook:ClientId"],
])("%s gives only AzureAppService:%s", (variable, key) => {
  const config = build({ [variable]: "x" });
  expect(valuesOf(config)).toEqual({ [`AzureAppService:${key}`]: "x" });
  expect(config.explain(`AzureAppService:${key}`).location).toEqual({ variable });
});

test.each(["SQL", "SQLAZURE", "MYSQL", "POSTGRESQL", "CUSTOM", "REDISCACHE"])("%sCONNSTR_ gives three keys", (type) => {
  expect(valuesOf(build({ [`${type}CONNSTR_Orders_EU`]: "Server=db" }))).toEqual({
    "ConnectionStrings:Orders_EU": "Server=db",
    "Data:Orders_EU:ConnectionString": "Server=db",
    "Data:Orders_EU:Type": type,
  });
});

test("the notification hub's connection string is under Push too", () => {
  const config = build({ CUSTOMCONNSTR_MS_NotificationHubConnectionString: "sb://hub" });
  expect(config.get("AzureAppService:Push:ConnectionString")).toBe("sb://hub");
  expect(config.getConnectionString("MS_NotificationHubConnectionString")).toBe("sb://hub");
});

test("takes nothing else", () => {
  const names = ["PATH", "Theme", "WEBSITES_PORT", "APPSETTING_", "CONNSTR_x", "SQLCONNSTR_", "MY_SQLCONNSTR_x"];
  expect(build(Object.fromEntries(names.map((name) => [name, "x"]))).entries()).toEqual([]);
});

test.each([
  "CUSTOMCONNSTR_Cache",
  "CUSTOMCONNSTR_MS_NotificationHubConnectionString",
  "MS_NotificationHubConnectionString",
  "APPSETTING_MS_NotificationHubConnectionString",
  "APPSETTING_SQLCONNSTR_Orders",
  "APPSETTING_WEBSITE_AUTH_SIGNING_KEY",
  "WEBSITE_AUTH_SIGNING_KEY",
  "WEBSITE_AUTH_ENCRYPTION_KEY",
  "WEBSITE_AUTH_TWITTER_CONSUMER_SECRET",
  "WEBSITE_AUTH_TOKEN_CONTAINER_SASURL",
  "WEBSITE_CONTENTAZUREFILECONNECTIONSTRING",
  "WEBSITE_DAAS_STORAGE_SASURI",
])("%s is masked", (variable) => {
  const config = build({ [variable]: "canary", WEBSITE_SITE_NAME: "shop-site" });
  expect(Object.values(valuesOf(config))).toContain("canary");
  expect(diagnostics(config)).not.toContain("canary");
  expect(diagnostics(config)).toContain("shop-site");
});

test("follows a pointer to the setting that holds a client secret, and masks that setting", () => {
  const env = { WEBSITE_AUTH_GOOGLE_CLIENT_SECRET_SETTING_NAME: "Login", APPSETTING_Login: "canary" };
  const secretOf = (extra) => build({ ...env, ...extra }).get("AzureAppService:Auth:Google:ClientSecret");
  expect(secretOf({})).toBe("canary");
  expect(secretOf({ WEBSITE_AUTH_GOOGLE_CLIENT_SECRET: "" })).toBe("canary");
  expect(secretOf({ WEBSITE_AUTH_GOOGLE_CLIENT_SECRET: "direct" })).toBe("direct");
  expect(diagnostics(build(env))).not.toContain("canary");
});

test("secret masks everything", () => {
  expect(diagnostics(build({ APPSETTING_Theme: "canary" }, { secret: true }))).not.toContain("canary");
});

test("reads process.env by default", () => {
  vi.stubEnv("WEBSITE_SITE_NAME", "shop");
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(addAzureAppService(new ConfigurationBuilder()).build().get("AzureAppService:Website:SITE_NAME")).toBe("shop");
});

test("earlier layers can choose the options, or leave the source out", () => {
  const providersWith = (Azure) => {
    const builder = new ConfigurationBuilder().add({ build: () => ({ name: "first", load: () => ({ Azure }) }) });
    addAzureAppService(builder, (earlier) => (earlier.get("Azure") === "yes" ? { env: {} } : undefined));
    return builder.build().providers.map(({ name }) => name);
  };
  expect([providersWith("yes"), providersWith("no")]).toEqual([["first", "Azure App Service"], ["first"]]);
});

test("a variable's own name leads to its key, for references", () => {
  const config = addAzureAppService(new ConfigurationBuilder(), { env: { WEBSITE_SITE_NAME: "shop" } }).build();
  expect(config.get(config.keyWrittenAs("WEBSITE_SITE_NAME"))).toBe("shop");
});
