import { createDefaultBuilder } from "@confstack/defaults";
import { addJsonText } from "@confstack/json";
import { disposeAfter, tempDir, thrownBy, valueBecomes, writeFiles } from "@confstack/testing";
import { expect, test } from "vitest";

const json = (value, ...keys) => JSON.stringify(Object.fromEntries(keys.map((key) => [key, value])));

function setUp({ env = {}, files = {}, ...options } = {}) {
  const basePath = tempDir({
    "package.json": '{ "userSecretsId": "shop" }',
    "appsettings.json": json("base", "A", "B", "C", "D", "E"),
    "appsettings.Development.json": json("development", "B", "C", "D", "E"),
    ".microsoft/usersecrets/shop/secrets.json": json("secret", "C", "D", "E"),
    ...files,
  });
  return {
    basePath,
    builder: createDefaultBuilder({ basePath, args: [], env: { HOME: basePath, ...env }, ...options }),
  };
}

const valuesOf = (builder) => {
  const config = disposeAfter(builder.build());
  return ["A", "B", "C", "D", "E"].map((key) => config.get(key));
};

test("files, user secrets, variables and arguments stack in that order; NODE_ENV=development finds its file", () => {
  const { builder } = setUp({
    env: { NODE_ENV: "development", X_D: "variable", X_E: "variable", A: "no prefix" },
    envPrefix: "X_",
    args: ["--E=argument"],
  });
  expect(valuesOf(builder)).toEqual(["base", "development", "secret", "variable", "argument"]);
  const { environment } = builder;
  expect([environment.isDevelopment, environment.isProduction, environment.is("DEVELOPMENT")]).toEqual([
    true,
    false,
    true,
  ]);
});

test("outside Development there are no user secrets", () => {
  const { builder } = setUp();
  expect([builder.environment.name, builder.environment.isProduction]).toEqual(["Production", true]);
  expect(valuesOf(builder)).toEqual(Array(5).fill("base"));
});

test("userSecretsId beats the project's id", () => {
  const files = { ".microsoft/usersecrets/other/secrets.json": json("other", "C") };
  expect(valuesOf(setUp({ environment: "Development", userSecretsId: "other", files }).builder)[2]).toBe("other");
});

test("the name comes from the option, the argument, then three variables in order", () => {
  const env = { DOTNET_ENVIRONMENT: "Dotnet", ASPNETCORE_ENVIRONMENT: "Aspnet", NODE_ENV: "Node" };
  const args = ["--Environment", "Argument"];
  const cases = [
    { env, args, environment: "Option" },
    { env, args },
    { env },
    { env: { ...env, DOTNET_ENVIRONMENT: "" } },
    { env: { NODE_ENV: "Node" } },
  ];
  expect(cases.map((options) => setUp(options).builder.environment.name)).toEqual([
    "Option",
    "Argument",
    "Dotnet",
    "Aspnet",
    "Node",
  ]);
});

test.each([[{ environment: "../x" }], [{ args: ["--environment"] }]])("%j is no environment", (options) => {
  expect(thrownBy(() => setUp(options)).code).toBe("INVALID_ARGUMENT");
});

test("a file in any case is found, and an empty folder is fine", () => {
  expect(valuesOf(setUp({ environment: "QA", files: { "AppSettings.qa.json": json("qa", "A") } }).builder)[0]).toBe(
    "qa",
  );
  expect(disposeAfter(createDefaultBuilder({ basePath: tempDir(), args: [], env: {} }).build()).exists()).toBe(false);
});

test("beforeOverrides puts sources under variables and arguments, which can still configure them", () => {
  const { builder } = setUp({ env: { B: "variable", Region: "eu" }, args: ["--C=argument"] });
  addJsonText(builder, json("top", "E"));
  builder.extend({ addJsonText }).beforeOverrides((inner) =>
    inner.addJsonText(json("mine", "A", "B", "C", "E")).add((earlier) => ({
      build: () => ({ name: "store", load: () => ({ D: `${earlier.get("A")}-${earlier.get("Region")}` }) }),
    })),
  );
  expect(valuesOf(builder)).toEqual(["mine", "variable", "argument", "mine-eu", "top"]);
});

test("files are live by default, even one created later", async () => {
  const { builder, basePath } = setUp({ env: { NODE_ENV: "staging" } });
  const config = disposeAfter(builder.build());
  writeFiles(basePath, { "appsettings.Staging.json": json("staging", "A") });
  await valueBecomes(config, "A", "staging");
  expect(config.explain("A").provider).toBe("appsettings.Staging.json");
});

test("the variables take mapName and Node's habits, and findEnvironment is asked last", () => {
  const options = {
    basePath: tempDir({ "appsettings.Found.json": '{ "Empty": "file" }', word: "read\n" }),
    args: [],
    env: { Empty: "", A_B: "1", WORD_FILE: "word" },
    mapName: (key) => key.replace("A_B", "A:B"),
    findEnvironment: (variables) => (variables.includes("NODE_ENV") ? "Found" : undefined),
    ignoreEmpty: true,
    secretFiles: true,
  };
  const config = disposeAfter(createDefaultBuilder(options).build());
  expect(config.toObject()).toEqual({ A: { B: "1" }, Empty: "file", WORD: "read" });
  expect(createDefaultBuilder({ ...options, env: { NODE_ENV: "test" } }).environment.name).toBe("test");
});
