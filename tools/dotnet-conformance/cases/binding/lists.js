import { env, xml } from "../../src/layers.js";
import { bindLayers, bindValue, file, gives, refuses } from "./describe.js";

const DEFAULT = "Bound list with a default";
const BAD_ITEM = "List item that fails to convert";
const TEXT = "Text aimed at a list";
const EMPTY = '`""` over a list';
const NULL_ITEM = "`null` in a list";
const UNTYPED = "A class's field with no value to go by";

/** @type {import("./describe.js").BoundCases} */
export default {
  texts: bindValue("Texts", ["a", "", 1]),
  "empty list": bindValue("Texts", []),
  "missing list": bindLayers("TextsWithDefault", [file({ Other: 1 })]),
  "null for a list": bindValue("TextsWithDefault", null),
  integers: bindValue("Integers", [1, "0x2"], { class: gives(UNTYPED, ["1", "0x2"]) }),
  "gaps close up": bindLayers("Texts", [env({ V__0: "a", V__5: "b" })]),
  "indexes in numeric order": bindLayers("Texts", [env({ V__10: "c", V__9: "b", V__1: "a" })]),
  "items under names": bindValue("Texts", { b: "2", A: "1", 7: "0" }),
  "repeated XML elements": bindLayers("Texts", [xml("<r><V>a</V><V>b</V></r>")]),
  "one XML element": bindLayers("Texts", [xml("<r><V>a</V></r>")], { all: gives(TEXT, ["a"]) }),
  "a shorter list in a later layer": bindLayers("Texts", [file({ V: ["a", "b"] }), file({ V: ["c"] })]),
  "an empty list in a later layer": bindLayers("Texts", [file({ V: ["a"] }), file({ V: [] })]),
  "null in a later layer": bindLayers("Texts", [file({ V: ["a"] }), file({ V: null })]),
  "a variable adds an item": bindLayers("Texts", [file({ V: ["a"] }), env({ V__1: "b" })]),
  "a default": bindValue("TextsWithDefault", ["a"], { all: gives(DEFAULT, ["a"]) }),
  "an array's default": bindValue("IntegersWithDefault", [1], { all: gives(DEFAULT, [1]) }),
  "an empty list over a default": bindValue("TextsWithDefault", [], { all: gives(DEFAULT, []) }),
  "an item that does not convert": bindValue("IntegersWithDefault", [1, "x"], { all: refuses(BAD_ITEM) }),
  "a section among texts": bindValue("TextsWithDefault", ["a", { b: 1 }], { all: refuses(BAD_ITEM) }),
  "text with commas": bindValue("Texts", "a,b", { all: gives(TEXT, ["a", "b"]) }),
  "text that is a JSON array": bindValue("Texts", '["a"]', { all: gives(TEXT, ["a"]) }),
  "text over items": bindLayers("Texts", [file({ V: ["a", "b"] }), env({ V: "c" })], { all: gives(TEXT, ["c"]) }),
  "empty text": bindValue("Texts", ""),
  "empty text over items": bindLayers("Texts", [file({ V: ["a"] }), env({ V: "" })], { all: gives(EMPTY, []) }),
  "empty text over a default": bindValue("TextsWithDefault", "", { all: gives(EMPTY, []) }),
  "null among nullable texts": bindValue("NullableTexts", ["a", null]),
  "null among texts": bindValue("Texts", ["a", null], { schema: refuses(NULL_ITEM) }),
  "null among integers": bindValue("Integers", [1, null], { ways: ["schema"], all: refuses(NULL_ITEM) }),
  "null in an array of integers": bindValue("IntegersWithDefault", [1, null]),
  "a later layer nulls an item": bindLayers("Texts", [file({ V: ["a", "b"] }), file({ V: [null] })], {
    schema: refuses(NULL_ITEM),
  }),
  "a set": bindValue("Set", ["a", "b", "a"]),
  "lists in a list": bindValue("Grid", [["a"], ["b", "c"]]),
  "an empty list in a list": bindValue("Grid", [[], ["a"]]),
  objects: bindValue("Servers", [{ Host: "a" }, { PORT: 1 }], {
    class: gives(UNTYPED, [{ Host: "a" }, { PORT: "1" }]),
  }),
  "objects after a default": bindValue("ServersWithDefault", [{ Port: 1 }], {
    all: gives(DEFAULT, [{ host: "localhost", port: 1 }]),
  }),
  "an empty object": bindValue("Servers", [{}], { ways: ["schema"] }),
  "a variable patches an object": bindLayers(
    "Servers",
    [file({ V: [{ Host: "a", Port: 1 }] }), env({ V__0__PORT: "2" })],
    { ways: ["schema"] },
  ),
  "an object with a bad value": bindValue("Servers", [{ Port: "x" }, { Port: 1 }], {
    ways: ["schema"],
    all: refuses(BAD_ITEM),
  }),
  "text among objects": bindValue("Servers", ["x"], { ways: ["schema"], all: refuses(BAD_ITEM) }),
  "a bad item, strictly": bindValue("IntegersWithDefault", ["x"], { strict: true }),
};
