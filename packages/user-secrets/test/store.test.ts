import { join, resolve } from "node:path";
import { ConfigurationBuilder } from "@confstack/core";
import { tempDir, thrownBy } from "@confstack/testing";
import { addUserSecrets, findUserSecretsId, userSecretsPath } from "@confstack/user-secrets";
import { expect, test } from "vitest";

const project = (id) =>
  `<Project><PropertyGroup><!-- <UserSecretsId>old</UserSecretsId> --><UserSecretsId>\n ${id} </UserSecretsId></PropertyGroup></Project>`;

test("the path is .NET's: under APPDATA if it is set, else under HOME", () => {
  expect(userSecretsPath("x", { APPDATA: "/data", HOME: "/home/a" })).toBe(
    resolve("/data/Microsoft/UserSecrets/x/secrets.json"),
  );
  expect(userSecretsPath("x", { HOME: "/home/a" })).toBe(resolve("/home/a/.microsoft/usersecrets/x/secrets.json"));
});

test.each(["", ".", "..", "../x", "a/b", "..\\x", "/etc", "a\0b"])("the id %j cannot leave the store", (id) => {
  expect(thrownBy(() => userSecretsPath(id, { HOME: "/home/a" })).code).toBe("INVALID_ARGUMENT");
});

test("the id comes from the nearest package.json, then from a .csproj in the base path", () => {
  const root = tempDir({
    "package.json": '{ "userSecretsId": "outer" }',
    "plain/App.csproj": project("ignored"),
    "inner/package.json": "{}",
    "inner/App.csproj": project("dotnet"),
    "inner/none/file": "",
  });
  expect(["plain", "inner", "inner/none"].map((folder) => findUserSecretsId(join(root, folder)))).toEqual([
    "outer",
    "dotnet",
    undefined,
  ]);
});

test("projects that disagree, or an id that needs MSBuild, are errors", () => {
  for (const files of [{ "A.csproj": project("a"), "B.csproj": project("b") }, { "A.csproj": project("$(Name)") }]) {
    expect(thrownBy(() => findUserSecretsId(tempDir({ "package.json": "{}", ...files }))).code).toBe(
      "INVALID_ARGUMENT",
    );
  }
});

test("no id and no store are empty layers, unless the secrets are required", () => {
  const root = tempDir({ "package.json": "{}" });
  const build = (options) =>
    addUserSecrets(new ConfigurationBuilder().setBasePath(root), { env: { HOME: root }, ...options }).build();
  expect([build({}).exists(), build({ id: "x" }).exists()]).toEqual([false, false]);
  expect(() => build({ optional: false })).toThrow("confstack secrets init");
  expect(thrownBy(() => build({ id: "x", optional: false })).code).toBe("FILE_NOT_FOUND");
});
