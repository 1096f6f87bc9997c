import { args, chained, env, folder, ini, json, xml } from "../src/layers.js";
import { differs } from "./differs.js";

/** @param {string[]} names */
const keys = (...names) => ini(names.map((name, index) => `${name}=${index}`).join("\n"));
/** @param {string[]} list */
const names = (...list) => json(`{${list.map((name, index) => `${JSON.stringify(name)}:${index}`)}}`);
const ORDER = "Order in corner cases";
const SPELLING = "Spelling of a key";

/** @type {import("../src/types.js").Cases} */
export default {
  "no layers": [],
  "last layer wins": [keys("a", "b"), json('{"b":"top"}')],
  "six kinds": [
    json('{"S":{"a":1,"b":1,"c":1,"d":1,"e":1,"f":1}}'),
    xml('<r><S b="2" c="2" d="2" e="2" f="2"/></r>'),
    ini("[S]\nc=3\nd=3\ne=3\nf=3"),
    folder({ S__d: "4", S__e: "4", S__f: "4" }),
    env({ S__e: "5", S__f: "5" }),
    args(["--S:f=6"]),
  ],
  "null hides a value": [keys("a"), json('{"a":null}')],
  "null leaves children": [keys("a:b"), json('{"a":null}')],
  "empty section hides a value": [keys("a"), json('{"a":{}}')],
  "empty section leaves children": [keys("a:b"), json('{"a":{}}')],
  "empty text hides a value": [keys("a"), env({ a: "" })],
  "value over null": [json('{"a":null}'), keys("a")],
  "value over a section": [keys("a:b"), keys("a")],
  "section over a value": [keys("a"), keys("a:b")],
  "self-closing element hides nothing": [keys("a"), xml("<r><a/></r>")],
  "lists merge by index": [json('{"a":[1,2,3]}'), json('{"a":[9]}')],
  "list items merge": [json('{"a":[{"x":1,"y":2}]}'), json('{"a":[{"y":3}]}')],
  "variable patches an item": [json('{"a":[1,2]}'), env({ a__1: "x", a__5: "y" })],
  "XML list over JSON": [json('{"a":[1,2,3]}'), xml("<r><a/><a>x</a></r>")],
  "lone element over a list": [json('{"a":[1,2]}'), xml("<r><a>x</a></r>")],
  "missing optional layer": [keys("a"), json(undefined, { optional: true })],
  "broken upper layer": [keys("a"), json("{")],
  "chained configuration": [keys("a", "b"), chained(json('{"b":"x","c":{"d":"y"}}'))],
  "numbers before text": keys("b", "10", "2nd", "9", "a2", "a10", "-2"),
  "text without case": keys("b", "A", "C", "_x", "z", "[", "~"),
  "signs and padding": names("+3", " 2", "1 ", "-0", "- 1", "4"),
  "edges of Int32": keys("2147483648", "2147483647", "-2147483649", "3", "10000000000"),
  "integers far apart": differs(ORDER, keys("2147483647", "-2"), [
    ["-2", "1"],
    ["2147483647", "0"],
  ]),
  "numbers that are not integers": keys("1.5", "1e1", "0x1", "2", "٣"),
  "numbers that tie": keys("01", "1", "+1"),
  "order across layers": [keys("c", "10"), keys("a", "2"), keys("b", "1")],
  "order inside a section": keys("s:b", "s:10", "s:9", "s:A"),
  "empty segments": names(":a", "a::b", "b:", "0"),
  "letters outside ASCII": keys("é", "z", "Ä", "ÿ", "я", "設"),
  "astral and high characters": keys("\uff21", "🎉"),
  "accented letters match without case": keys("é", "É"),
  "sharp s is not ss": keys("straße", "STRASSE"),
  "dotless i is not i": keys("ı", "i", "İ"),
  "long s is not s": keys("ſ", "s"),
  "Kelvin sign is not k": keys("\u212a", "k"),
  "final sigma is sigma": keys("ς", "σ"),
  "composed and decomposed differ": keys("é", "e\u0301"),
  "set wins": { layers: [keys("a"), keys("a")], set: ["a", "x"] },
  "set makes sections": { layers: [keys("a")], set: ["b:c", "x"] },
  "set to null": { layers: [keys("a")], set: ["a", null] },
  "reload drops removed keys": { layers: [keys("a", "b")], reloadWith: keys("b", "c") },
  "reload leaves upper layers on top": { layers: [keys("a"), env({ a: "top" })], reloadWith: keys("b", "a") },
  "spelling across layers": differs(SPELLING, [json('{"Smtp":{"Port":1}}'), env({ SMTP__PORT: "2" })], {
    Smtp: null,
    "Smtp:Port": "2",
  }),
  "set, then reload": differs("`set`", { layers: [keys("a")], set: ["a", "x"], reloadWith: keys("a") }, { a: "x" }),
  "set with no layers": differs("`set`", { layers: [], set: ["a", "x"] }, { a: "x" }),
  "reload of a broken file": differs(
    "`reload()` that fails",
    { layers: [json('{"a":1}')], reloadWith: json("{") },
    { reported: ["PARSE_ERROR"], kept: [["a", "1"]] },
  ),
  "order of entries": differs("`entries()`", { layers: [keys("a", "b")], entries: true }, { a: "0", b: "1" }),
  "chained empty text": differs('Chained `""`', [keys("a"), chained(ini("a="))], { a: "" }),
};
