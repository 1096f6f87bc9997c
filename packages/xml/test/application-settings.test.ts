import { ConfigurationBuilder } from "@confstack/core";
import { tempDir } from "@confstack/testing";
import { expectRefusal } from "@confstack/testing/parsers";
import { addAppConfigFile, addXmlText } from "@confstack/xml";
import { expect, test } from "vitest";

const load = (text, options) =>
  addAppConfigFile(new ConfigurationBuilder(), `${tempDir({ "App.config": text })}/App.config`, options).build();
const inGroup = (content) =>
  `<configuration><applicationSettings><Shop.Settings>\n${content}</Shop.Settings></applicationSettings></configuration>`;

test("the settings designer's sections are read under the name of their group", () => {
  const config = load(`<configuration>
    <appSettings><add key="Timeout" value="1" /></appSettings>
    <applicationSettings>
      <Shop.Properties.Settings>
        <setting name="Timeout" serializeAs="String">
          <value>30</value>
        </setting>
        <setting name="Note" serializeAs="String"><value /></setting>
        <setting name="Hosts" serializeAs="Xml"><value>
          <ArrayOfString xmlns:xsd="http://www.w3.org/2001/XMLSchema"><string>a</string></ArrayOfString>
        </value></setting>
        <setting name="Size" serializeAs="Xml"><value><Size><Width>4</Width></Size></value></setting>
      </Shop.Properties.Settings>
      <Shop.Unused />
    </applicationSettings>
    <userSettings>
      <Shop.Properties.Settings><setting name="Theme"><value>dark</value></setting></Shop.Properties.Settings>
    </userSettings>
  </configuration>`);
  expect(config.toObject()).toEqual({
    Timeout: "1",
    "Shop.Properties.Settings": { Timeout: "30", Note: "", Hosts: ["a"], Size: { Width: "4" }, Theme: "dark" },
  });
  const lineOf = (key) => config.explain(`Shop.Properties.Settings:${key}`).location.line;
  expect(["Timeout", "Hosts:0", "Size:Width"].map(lineOf)).toEqual([5, 10, 12]);
});

test("the file that a group's configSource names can be added itself", () => {
  const config = load('<Shop.Settings><setting name="a"><value>1</value></setting></Shop.Settings>');
  expect(config.get("Shop.Settings:a")).toBe("1");
});

test.each([
  [inGroup('<add key="a" value="hunter2"/>'), "setting, remove or clear"],
  [inGroup("<setting><value>hunter2</value></setting>"), "needs a name"],
  [inGroup('<setting name="a">hunter2</setting>'), "one <value>"],
  ['<applicationSettings>\n<Shop.Settings configSource="a.config"/></applicationSettings>', "ignoreIncludes"],
  ["<configuration>\n<ApplicationSettings/></configuration>", "Write applicationSettings"],
])("refuses %j", (text, cause) => {
  expectRefusal(() => load(text), "PARSE_ERROR", cause);
});

const XDT = 'xmlns:xdt="http://schemas.microsoft.com/XML-Document-Transform"';

test.each([
  '<appSettings>\n<add key="a" value="hunter2" xdt:Transform="SetAttributes" xdt:Locator="Match(key)"/></appSettings>',
  '\n<connectionStrings xdt:Transform="Replace"/>',
  '<appSettings>\n<add key="a" t:Transform="Remove" xmlns:t="urn:t"/></appSettings>',
  '<applicationSettings><S>\n<setting name="a" xdt:Transform="Replace"/></S></applicationSettings>',
])("says that %j is a transform", (content) => {
  const text = `<configuration ${XDT}>${content}</configuration>`;
  expectRefusal(() => load(text), "PARSE_ERROR", "is a transform");
  expectRefusal(() => addXmlText(new ConfigurationBuilder(), text).build(), "PARSE_ERROR", "is a transform");
});
