import { ConfigurationBuilder } from "@confstack/core";
import { tempDir, thrownBy } from "@confstack/testing";
import { addAppConfigFile } from "@confstack/xml";
import { expect, test } from "vitest";

const builderIn = (files) => new ConfigurationBuilder().setBasePath(tempDir(files)).extend({ addAppConfigFile });
const load = (content) =>
  builderIn({ "web.config": `<configuration>${content}</configuration>` })
    .addAppConfigFile("web.config")
    .build();

test("reads app settings and connection strings, and nothing else", () => {
  const config = load(`
    <appSettings>
      <add key="Smtp:Port" value="25" />
      <add key="NoValue" />
    </appSettings>
    <connectionStrings>
      <add name="Db" connectionString="Server=x;Database=y" providerName="Npgsql" />
    </connectionStrings>
    <runtime><assemblyBinding xmlns="urn:schemas-microsoft-com:asm.v1" /></runtime>
    <system.web><add key="Other" value="1" /></system.web>`);
  expect(config.toObject()).toEqual({
    ConnectionStrings: { Db: "Server=x;Database=y", Db_ProviderName: "Npgsql" },
    NoValue: "",
    Smtp: { Port: "25" },
  });
  expect(config.explain("smtp:port").location.line).toBe(3);
  expect(config.explain("ConnectionStrings:Db").location.line).toBe(7);
});

test("runs add, remove and clear in order, each in its own section", () => {
  const config = load(`
    <appSettings>
      <add key="a" value="1" /><clear /><add key="b" value="2" /><add key="c" value="3" />
      <remove key="B" /><remove key="absent" /><add key="c" value="4" />
    </appSettings>
    <connectionStrings>
      <clear /><add name="Db" connectionString="old" providerName="p" /><remove name="db" />
      <add name="Db" connectionString="new" /><add name="Db" connectionString="new" />
    </connectionStrings>`);
  expect(config.toObject()).toEqual({ c: "4", ConnectionStrings: { Db: "new" } });
});

test("reads a location that is the application itself, and skips those of subfolders", () => {
  const config = load(`
    <location path="." inheritInChildApplications="false"><appSettings><add key="a" value="1" /></appSettings></location>
    <location path="admin"><appSettings><add key="a" value="2" /></appSettings></location>`);
  expect(config.toObject()).toEqual({ a: "1" });
});

test("an included file is added as a layer of its own", () => {
  const config = builderIn({
    "web.config":
      '<configuration><appSettings file="more.config"><add key="a" value="1"/></appSettings></configuration>',
    "more.config": '<appSettings><add key="b" value="2"/></appSettings>',
  })
    .addAppConfigFile("web.config", { ignoreIncludes: true })
    .addAppConfigFile("more.config")
    .build();
  expect(config.toObject()).toEqual({ a: "1", b: "2" });
});

test.each([
  ['<appSettings file="more.config"/>', "ignoreIncludes"],
  ['<connectionStrings configSource="db.config"/>', "ignoreIncludes"],
  ['<connectionStrings configProtectionProvider="Rsa"/>', "encrypted"],
  ['<AppSettings><add key="a" value="1"/></AppSettings>', "with case"],
  ['<appSettings><Add key="a" value="1"/></appSettings>', "add, remove or clear"],
  ['<appSettings><add key="a" Value="1"/></appSettings>', "key, value"],
  ['<appSettings><add key="a">1</add></appSettings>', "cannot hold text"],
  ['<appSettings><add value="1"/></appSettings>', "needs a key"],
  ['<connectionStrings><add name="a"/></connectionStrings>', "needs a connectionString"],
  [
    '<connectionStrings><add name="a" connectionString="1"/><add name="A" connectionString="2"/></connectionStrings>',
    "duplicate",
  ],
  [
    '<appSettings><add key="ConnectionStrings:a"/></appSettings><connectionStrings><add name="a" connectionString="2"/></connectionStrings>',
    "duplicate",
  ],
])("refuses %s", (content, cause) => {
  expect(thrownBy(() => load(`\n${content}`))).toMatchObject({
    message: expect.stringContaining(cause),
    location: { line: 2 },
  });
});

test("refuses other XML", () => {
  const builder = builderIn({ "a.xml": "<settings/>" }).addAppConfigFile("a.xml");
  expect(() => builder.build()).toThrow("use addXmlFile");
});
