import { ConfigurationBuilder } from "@confstack/core";
import { tempDir, thrownBy } from "@confstack/testing";
import { describe, expect, test } from "vitest";
import { ADD_FILE } from "../formats.js";

const SAMPLES = {
  json: '{\n  "Shop": { "Name": "Café", "Rate": 1.50 }\n}\n',
  xml: '<r>\n  <Shop Rate="1.50"><Name>Café</Name></Shop>\n</r>\n',
  appConfig:
    '<appSettings>\n  <add key="Shop:Name" value="Café" />\n  <add key="Shop:Rate" value="1.50" />\n</appSettings>\n',
  ini: '[Shop]\nName = "Café"\nRate = 1.50\n',
  npmIni: '[Shop]\nName = "Café"\nRate = 1.50\n',
  yaml: 'Shop:\n  Name: "Café"\n  Rate: 1.50\n',
  toml: '[Shop]\nName = "Café"\nRate = 1.50\n',
  dotenv: 'Shop__Rate=1.50\nShop__Name="Café"\n',
};

describe.each(Object.entries(SAMPLES))("%s", (format, text) => {
  const load = (content, options) =>
    ADD_FILE[format](new ConfigurationBuilder(), `${tempDir({ file: content })}/file`, options).build();

  test.each([
    ["as it is", text],
    ["with a byte order mark", `\ufeff${text}`],
    ["with CRLF", text.replaceAll("\n", "\r\n")],
    // TOML forbids it, and its own tests check the message.
    ...(format === "toml" ? [] : [["with CR", text.replaceAll("\n", "\r")]]),
    ["with no final newline", text.trimEnd()],
    ["with trailing spaces and blank lines", text.replaceAll("\n", " \t\n\n")],
    ["in UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["in big-endian UTF-16 with no mark", Buffer.from(text, "utf16le").swap16()],
    ["in Windows-1252, when told", Buffer.from(text, "latin1"), { encoding: "windows-1252" }],
  ])("reads the same %s", (_name, content, options) => {
    const config = load(content, options);
    expect(config.toObject()).toEqual({ Shop: { Name: "Café", Rate: "1.50" } });
    expect(config.explain("Shop:Name").location.line).toBeGreaterThan(1);
  });

  test.each([
    ["a Windows-1252 byte", Buffer.from(text, "latin1"), /:2:.*encoding option/],
    ["curly quotes", text.replace(/"(Café|1\.50)"/, "\u201c$1\u201d"), /:2:.*curly quote/],
    ["a Markdown fence", `\`\`\`\n${text}\`\`\`\n`, /:1:.*code fence/],
  ])("names %s", (_name, content, cause) => {
    expect(thrownBy(() => load(content)).message).toMatch(cause);
  });
});
