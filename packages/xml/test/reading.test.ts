import { ConfigurationBuilder } from "@confstack/core";
import { expectRefusal, fuzzDamagedText } from "@confstack/testing/parsers";
import { addXmlText } from "@confstack/xml";
import { expect, test } from "vitest";

// Which keys a document gives is tested against .NET's own answers, in tools/dotnet-conformance.

const load = (text) => addXmlText(new ConfigurationBuilder(), text).build();

const SAMPLE = `<?xml version="1.0"?>
<r xmlns:p="urn:p" top="1">
  <!-- a <comment> -->
  <Smtp Host="a &amp; b"
        Port='25'/>
  <Item>x</Item><?tool hint?>
  <p:Db Name="main"><![CDATA[<y>]]>&#233;</p:Db>
  <Item><Deep>z</Deep></Item>
</r>`;

test.each(["\n", "\r\n", "\r"])("gives the line of every element and attribute, with %j line ends", (end) => {
  const config = load(SAMPLE.replaceAll("\n", end));
  const lines = { top: 2, "Smtp:Host": 4, "Smtp:Port": 5, "Item:0": 6, "Db:main": 7, "Item:1:Deep": 8 };
  for (const [key, line] of Object.entries(lines)) expect(config.explain(key).location.line, key).toBe(line);
});

test('repeated elements are a list that arrays: "replace" replaces whole', () => {
  const builder = new ConfigurationBuilder({ arrays: "replace" }).extend({ addXmlText });
  builder.addXmlText("<r><a>1</a><a>2</a><a>3</a></r>").addXmlText("<r><a>8</a><a>9</a></r>");
  expect(builder.build().toObject()).toEqual({ a: ["8", "9"] });
});

test.each([
  ['<r>\n<a b="hunter2 &x"/></r>', "PARSE_ERROR", "&amp;"],
  ["<r>\n<a>x<hunter2></a></r>", "PARSE_ERROR", "does not match"],
  ["<r>\n<a b=\u201chunter2\u201d/></r>", "PARSE_ERROR", "curly quote"],
  ["<r>\n<a\u00a0b='hunter2'/></r>", "PARSE_ERROR", "no-break space"],
  ["<r>\n<!hunter2></r>", "PARSE_ERROR", "expected a name"],
  ['\n<!DOCTYPE r [<!ENTITY e SYSTEM "hunter2">]><r>&e;</r>', "PARSE_ERROR", "DTD"],
  ["<r>\n<EncryptedData><CipherData>hunter2</CipherData></EncryptedData></r>", "PARSE_ERROR", "encryption"],
  ['<r a="hunter2">\n<A>hunter2</A></r>', "DUPLICATE_KEY", "duplicate"],
  ['<r a="hunter2">\n<a>hunter2</a></r>', "DUPLICATE_KEY", "duplicate"],
])("refuses %j with its line and cause, and without its text", (text, code, cause) => {
  expectRefusal(() => load(text), code, cause);
});

test("a damaged document gives located data or a located error", () => {
  fuzzDamagedText({
    sample: SAMPLE,
    pieces: [..."<>/&;#\"'=:!?-[] \n\r\0é", "]]>", "<a>", "</r>", "<![CDATA[", "\ud800", "__proto__"],
    load,
    check(config, text) {
      for (const [key, value] of config.entries()) {
        if (value !== undefined) expect(text[offsetOf(text, config.providers[0].locate(key))]).toMatch(/[<\p{L}_]/u);
      }
    },
  });
});

function offsetOf(text, { line, column }) {
  const before = text.split(/(?<=\n|\r(?!\n))/).slice(0, line - 1);
  return before.join("").length + column - 1;
}
