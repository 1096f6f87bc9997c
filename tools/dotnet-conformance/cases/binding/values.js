import { env } from "../../src/layers.js";
import { bindLayers, bindValue, file, gives, refuses } from "./describe.js";

const NULL = "`null` for a value that cannot be null";
const CLASS_NULL = '`null` or `""` for a class\'s field';
const FRACTION = "A fraction for a class's integer";
const ON_CLASSES = "Enum names, durations and bytes on a class";
const UNTYPED = "A class's field with no value to go by";
const NOT_FINITE = "`NaN` and `Infinity`";
const NOT_ISO = "A date that is not ISO 8601";
const SECTION = "A section aimed at a single value";
const NO_MEMBER = "A number or a list for an enum";

/** @type {import("./describe.js").BoundCases} */
export default {
  "text as written": bindValue("Text", " 007 "),
  "text from a number": bindValue("Text", 1.5),
  "text from a JSON boolean": bindValue("Text", true, { all: gives("JSON `true`", "true") }),
  "empty text": bindValue("Text", ""),
  "missing text": bindLayers("Text", [file({ Other: 1 })]),
  "no keys at all": bindLayers("Integer", []),
  "null for nullable text": bindValue("NullableText", null, { class: gives(CLASS_NULL, "default") }),
  "empty text for nullable text": bindValue("NullableText", ""),
  "a key in another case": bindLayers("Text", [env({ v: "x" })]),
  "the last layer's value": bindLayers("Integer", [file({ V: 1 }), env({ V: "2" })]),
  "a good value over a bad one": bindLayers("Integer", [file({ V: "x" }), env({ V: "2" })]),
  "a value beside children": bindLayers("Integer", [file({ V: { a: 1 } }), env({ V: "2" })]),
  "children over a value": bindLayers("Integer", [file({ V: 1 }), env({ V__a: "2" })]),
  "a section for an integer": bindValue("Integer", { a: 1 }, { all: refuses(SECTION) }),
  "a list for text": bindValue("Text", ["a"], { all: refuses(SECTION) }),

  integer: bindValue("Integer", 42),
  "negative integer": bindValue("Integer", "-42"),
  "integer with a sign and spaces": bindValue("Integer", " +42 "),
  "integer with leading zeros": bindValue("Integer", "010"),
  "hex after 0x": bindValue("Integer", "0x1F"),
  "hex after #": bindValue("Integer", "#ff"),
  "hex after &h": bindValue("Integer", "&H10"),
  "negative hex": bindValue("Integer", "-0x10"),
  "fraction for an integer": bindValue("Integer", "1.5", { class: gives(FRACTION, 1.5) }),
  "zero fraction for an integer": bindValue("Integer", "1.0", { class: gives(FRACTION, 1) }),
  "integer as Helm writes it": bindValue("Integer", "1.048576e+06", {
    all: gives("An integer with an exponent", 1048576),
  }),
  "integer with a comma": bindValue("Integer", "1,000"),
  "integer with an underscore": bindValue("Integer", "1_000"),
  "integer with a unit": bindValue("Integer", "10px"),
  "integer in other digits": bindValue("Integer", "٣"),
  "empty integer": bindValue("Integer", ""),
  "null for an integer": bindValue("Integer", null, { all: gives(NULL, 7) }),
  "largest safe integer": bindValue("Integer", "9007199254740991"),
  "integer past the safe ones": bindValue("Integer", "9007199254740992", { all: refuses("An integer above 2⁵³ − 1") }),
  "big integer": bindValue("BigInteger", "9007199254740993"),
  "big integer in hex": bindValue("BigInteger", "0x7FFFFFFFFFFFFFFF"),
  "fraction for a big integer": bindValue("BigInteger", "1.5"),
  "nullable integer": bindValue("NullableInteger", "5"),
  "null for a nullable integer": bindValue("NullableInteger", null, { class: gives(CLASS_NULL, 7) }),
  "empty nullable integer": bindValue("NullableInteger", "", { class: refuses(CLASS_NULL) }),
  "empty section for a nullable integer": bindValue("NullableInteger", {}, { class: gives(CLASS_NULL, 7) }),

  fraction: bindValue("Number", "-0.25"),
  "fraction with no whole part": bindValue("Number", ".5"),
  "number that ends in a point": bindValue("Number", "5."),
  exponent: bindValue("Number", "1.5E-3"),
  "decimal comma": bindValue("Number", "1,5"),
  "empty number": bindValue("Number", ""),
  "hex for a number": bindValue("Number", "0x10", { all: gives("Hex for a floating-point number", 16) }),
  NaN: bindValue("Number", "NaN", { all: refuses(NOT_FINITE) }),
  Infinity: bindValue("Number", "Infinity", { all: refuses(NOT_FINITE) }),
  "number too large": bindValue("Number", "1e999", { all: refuses(NOT_FINITE) }),

  "JSON false": bindValue("Boolean", false),
  "boolean in any case, with spaces": bindValue("Boolean", " FALSE "),
  "0 for a boolean": bindValue("Boolean", "0", { all: gives("Booleans", false) }),
  "off for a boolean": bindValue("Boolean", "off", { all: gives("Booleans", false) }),
  "another word for a boolean": bindValue("Boolean", "maybe"),
  "empty boolean": bindValue("Boolean", ""),
  "null for a boolean": bindValue("Boolean", null, { all: gives(NULL, true) }),
  "boolean with no default": bindValue("UnsetBoolean", false, { class: gives(UNTYPED, "false") }),

  "enum by name": bindValue("Enum", "Warn", { class: refuses(ON_CLASSES) }),
  "enum by name in another case": bindValue("Enum", " debug ", { class: refuses(ON_CLASSES) }),
  "enum by number": bindValue("Enum", "2"),
  "enum by an unknown name": bindValue("Enum", "Loud"),
  "enum by an unknown number": bindValue("Enum", "9", { schema: refuses(NO_MEMBER) }),
  "enum by two names": bindValue("Enum", "Info, Warn", { schema: refuses(NO_MEMBER), class: refuses(ON_CLASSES) }),
  "empty enum": bindValue("Enum", ""),
  "flags by name": bindValue("Flags", "Read, write", { class: refuses(ON_CLASSES) }),
  "flags by number": bindValue("Flags", "3"),
  "flags with an unknown name": bindValue("Flags", "Read, Fly"),

  "duration as hh:mm:ss": bindValue("Duration", "00:01:30", { class: refuses(ON_CLASSES) }),
  "duration as hh:mm": bindValue("Duration", "9:05", { ways: ["schema"] }),
  "duration with days and a fraction": bindValue("Duration", "1.02:03:04.5", { ways: ["schema"] }),
  "duration with days before a colon": bindValue("Duration", "1:02:03:04", { ways: ["schema"] }),
  "negative duration": bindValue("Duration", "-00:00:01", { ways: ["schema"] }),
  "zero duration": bindValue("Duration", "0"),
  "duration with 60 minutes": bindValue("Duration", "00:60:00"),
  "duration as a bare number": bindValue("Duration", "30", {
    schema: refuses('Duration `"30"`'),
    class: gives(ON_CLASSES, 30),
  }),
  "duration of 24 hours": bindValue("Duration", "24:00:00", {
    ways: ["schema"],
    all: refuses('Duration `"24:00:00"`'),
  }),
  "duration with a unit": bindValue("Duration", "30s", { schema: gives('Duration `"30s"`', 30000) }),
  "empty duration": bindValue("Duration", ""),
  "empty nullable duration": bindValue("NullableDuration", ""),

  "date in UTC": bindValue("Date", "2030-01-02T03:04:05Z"),
  "date with an offset and a fraction": bindValue("Date", "2030-01-02T03:04:05.1234567+01:00"),
  "date with a space": bindValue("Date", "2030-01-02 03:04:05Z"),
  "date with no offset": bindValue("Date", "2030-01-02T03:04:05", {
    all: gives("A date with no offset", "2030-01-02T03:04:05.000Z"),
  }),
  "day alone": bindValue("Date", "2030-01-02", { all: gives("A date with no offset", "2030-01-02T00:00:00.000Z") }),
  "date with slashes": bindValue("Date", "01/02/2030", { all: refuses(NOT_ISO) }),
  "date in words": bindValue("Date", "Wed, 02 Jan 2030 03:04:05 GMT", { all: refuses(NOT_ISO) }),
  "empty date": bindValue("Date", "", { all: refuses(NOT_ISO) }),
  "30 February": bindValue("Date", "2030-02-30T00:00:00Z"),

  URL: bindValue("Url", "HTTPS://A.test:443/x?q=1"),
  "relative URL": bindValue("Url", "/health", { all: refuses("A relative URL") }),
  "broken URL": bindValue("Url", "https://"),
  "empty nullable URL": bindValue("NullableUrl", ""),
  GUID: bindValue("NullableGuid", "0f8fad5b-d9cb-469f-a165-70867728950e"),
  "broken GUID": bindValue("NullableGuid", "0f8fad5b"),
  "empty nullable GUID": bindValue("NullableGuid", ""),
  bytes: bindValue("Bytes", "AQID", { class: refuses(ON_CLASSES) }),
  "bytes that are not base64": bindValue("Bytes", "A?"),
  "a number for an unknown": bindValue("Unknown", 5),
  "a section for an unknown": bindValue(
    "Unknown",
    { a: 1 },
    { all: gives("A section for `object` or `unknown`", { a: "1" }) },
  ),

  "getValue of an integer": bindValue("Integer", "0x10", { ways: ["getValue"] }),
  "getValue of a boolean": bindValue("Boolean", "False", { ways: ["getValue"] }),
  "getValue of empty text": bindValue("Text", "", { ways: ["getValue"] }),
  "getValue of an empty integer": bindValue("Integer", "", { ways: ["getValue"] }),
  "getValue of bad text": bindValue("Number", "x", { ways: ["getValue"] }),
  "getValue of null": bindValue("Integer", null, { ways: ["getValue"] }),
  "getValue of a missing key": bindLayers("Text", [], { ways: ["getValue"] }),
  "getValue of a section": bindValue("Integer", { a: 1 }, { ways: ["getValue"], all: refuses(SECTION) }),
};
