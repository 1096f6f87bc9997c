import { ConfigurationBuilder } from "@confstack/core";
import { addXmlText } from "@confstack/xml";
import { expect, test } from "vitest";

const load = (text) => addXmlText(new ConfigurationBuilder(), text).build();
const range = (count) => Array.from({ length: count }, (_, index) => index);

// The parser is given some hundreds of names at a time, so these sizes put the cut at every kind of place.
test.each([1, 15, 16, 17, 497, 498, 499, 500, 1300])("elements with %i attributes and children read whole", (count) => {
  const attributes = range(count).map((index) => ` a${index}="&amp;${index}"`);
  const children = range(count).map((index) => `\n<p:c${index}><d>${index}</d></p:c${index}>`);
  const element = (name) => `<${name}${attributes.join("")} xmlns:p="urn:p">one${children.join("")}two</${name}>`;
  const config = load(`<r>${element("x")}${element("y")}</r>`);
  const expected = ["x", "y"].flatMap((name) => [
    [name, "one\ntwo"],
    ...range(count).flatMap((index) => [
      [`${name}:a${index}`, `&${index}`],
      [`${name}:c${index}:d`, `${index}`],
    ]),
  ]);
  expect(new Map(config.entries().filter(([, value]) => value !== undefined))).toEqual(new Map(expected));
  expect(config.explain(`y:c${count - 1}:d`).location.line).toBe(2 * count + 1);
});

test("text of thousands of pieces is joined in order", () => {
  const pieces = range(5000).map((index) => `${index}&lt;<!-- -->\r\n<![CDATA[&]]>`);
  expect(load(`<r><a>${pieces.join("")}</a></r>`).get("a")).toBe(
    range(5000)
      .map((index) => `${index}<\n&`)
      .join(""),
  );
});
