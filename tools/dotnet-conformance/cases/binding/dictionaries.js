import { env } from "../../src/layers.js";
import { bindLayers, bindValue, file, gives, refuses } from "./describe.js";

const DEFAULT = "A schema's default for a record or an object";
const FIXED = "A class's dictionary with a default entry";
const BAD_ENTRY = "Dictionary entry that fails to convert";
const UNTYPED = "A class's field with no value to go by";
const COLON = "A URL as a dictionary's key";

/** @type {import("./describe.js").BoundCases} */
export default {
  "keys keep their spelling": bindValue("Labels", { Big_Co: "1", "a.b": "2", "x-y": "" }),
  "keys that differ by an underscore": bindValue("Labels", { a_b: "1", ab: "2" }),
  "numbers as keys": bindValue("Labels", { 10: "a", 2: "b" }),
  "a list": bindValue("Labels", ["a", "b"]),
  "an empty section": bindValue("Labels", {}),
  "layers merge": bindLayers("Labels", [file({ V: { a: "1", b: "2" } }), env({ V__b: "3", V__c: "4" })]),
  integers: bindValue("Counts", { a: 1, b: "0x2" }, { class: gives(UNTYPED, { a: "1", b: "0x2" }) }),
  "an entry that does not convert": bindValue(
    "Counts",
    { a: "x", b: 1 },
    { ways: ["schema"], all: refuses(BAD_ENTRY) },
  ),
  "a null entry": bindValue("Labels", { a: null, b: "1" }, { schema: gives("`null` in a dictionary", { b: "1" }) }),
  "a missing section keeps the default": bindLayers("CountsWithDefault", []),
  "the default's own key": bindValue("CountsWithDefault", { a: 5 }),
  "a new key beside a default": bindValue(
    "CountsWithDefault",
    { b: 2 },
    { schema: gives(DEFAULT, { b: 2 }), class: gives(FIXED, { a: 1 }) },
  ),
  "a new key in a Map": bindValue("CountsInAMap", { b: 2 }),
  "a Map's key in another case": bindValue(
    "CountsInAMap",
    { A: 2 },
    { all: gives("A default entry's key in another case", { a: 2 }) },
  ),
  "a bad entry in a Map": bindValue("CountsInAMap", { b: "x" }, { all: refuses(BAD_ENTRY) }),
  "enum keys in any case": bindValue("CountsByLevel", { debug: 1, WARN: 2 }),
  "an unknown enum key": bindValue("CountsByLevel", { Loud: 1 }, { all: refuses(BAD_ENTRY) }),
  "lists as values": bindValue("Groups", { a: ["x"], b: ["y", "z"] }),
  "objects as values": bindValue("ServersByName", { eu: { HOST: "a" }, us: { Port: 1 } }),
  "an empty object as a value": bindValue("ServersByName", { eu: {} }),
  "a colon in a key nests": bindValue("ServersByName", { "eu:Port": 1 }),
  "a URL as the key of an object": bindValue(
    "ServersByName",
    { "https://a.test": { Port: 1 } },
    { all: gives(COLON, { "https://a.test": { host: "localhost", port: 1 } }) },
  ),
  "a URL as the key of a number": bindValue(
    "Counts",
    { "https://a.test": 1 },
    { ways: ["schema"], all: gives(COLON, { "https://a.test": 1 }) },
  ),
  "JSON text": bindValue("Labels", '{"a":"1"}', { all: gives("Text aimed at an object or a dictionary", { a: "1" }) }),
};
