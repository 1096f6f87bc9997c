import { ConfigurationBuilder } from "@confstack/core";
import { addEnvironmentVariables } from "@confstack/env-vars";
import { expect, test } from "vitest";

const build = (env, options = {}) => addEnvironmentVariables(new ConfigurationBuilder(), { env, ...options }).build();

test("__ nests from the left, and a value knows its variable", () => {
  const config = build({ Smtp__Port: "25", X___Y: "1", Unset: undefined });
  expect(config.toObject()).toEqual({ Smtp: { Port: "25" }, X: { _Y: "1" } });
  expect(config.explain("smtp:port").location).toEqual({ variable: "Smtp__Port" });
});

test("a prefix matches without case and is removed once", () => {
  const env = { shop_A: "1", SHOP_SHOP_B: "2", SHOP__C: "3", OTHER: "4" };
  expect(build(env, { prefix: "SHOP_" }).toObject()).toEqual({ A: "1", SHOP_B: "2" });
  expect(build(env, { prefix: "Shop__" }).toObject()).toEqual({ C: "3" });
});

test.each([
  ["SQL", "System.Data.SqlClient"],
  ["SQLAZURE", "System.Data.SqlClient"],
  ["MySql", "MySql.Data.MySqlClient"],
  ["POSTGRESQL", "Npgsql"],
  ...["CUSTOM", "APIHUB", "DOCDB", "EVENTHUB", "NOTIFICATIONHUB", "REDISCACHE", "SERVICEBUS"].map((kind) => [
    kind,
    undefined,
  ]),
])("%sCONNSTR_ gives a connection string with provider %s", (kind, provider) => {
  expect(build({ [`${kind}CONNSTR_Main`]: "x" }).toObject()).toEqual({
    ConnectionStrings: { Main: "x", Main_ProviderName: provider },
  });
});

test("colliding names have the same winner in any order", () => {
  expect([build({ a: "lower", A: "upper" }).get("a"), build({ A: "upper", a: "lower" }).get("a")]).toEqual([
    "lower",
    "lower",
  ]);
});

test("mapName reaches keys with dots, and can leave variables out", () => {
  const mapName = (key, variable) => (variable.endsWith("SKIP") ? undefined : key.replaceAll("_", "."));
  const config = build({ APP_Log__Acme_Web: "Debug", APP_SKIP: "x" }, { prefix: "APP_", mapName });
  expect(config.toObject()).toEqual({ Log: { "Acme.Web": "Debug" } });
  expect([config.variableFor("A:B"), config.variableFor("A_B")]).toEqual(["APP_A__B", undefined]);
});

test("a missing key names the variable that would set it", () => {
  expect(() => build({}, { prefix: "SHOP_" }).getRequired("Smtp:Host")).toThrow("the variable SHOP_Smtp__Host");
});
