import { args, env } from "../../src/layers.js";
import { bindLayers, bindValue, file, gives, refuses } from "./describe.js";

const SPELLING = "`MAX_RETRIES` for a property `maxRetries`";
const DEFAULT = "A schema's default for a record or an object";
const UNTYPED = "A class's field with no value to go by";

/** @param {number} maxRetries */
const site = (maxRetries) => ({ primary: { host: "localhost", port: 80 }, retry: { maxRetries } });

/** @type {import("./describe.js").BoundCases} */
export default {
  "properties in any case": bindValue("OneServer", { HOST: "a", port: 1 }),
  "a missing key keeps its default": bindValue("OneServer", { Port: 1 }),
  "a missing section": bindLayers("OneSite", [file({ Other: 1 })]),
  "null for a section": bindValue("OneServer", null),
  "unknown keys": bindValue("OneServer", { Prot: 1 }),
  "a value that does not convert": bindValue("OneServer", { Port: "x" }),
  "text for a section": bindValue("OneServer", "x"),
  "text over a section": bindLayers("OneServer", [file({ V: { Port: 1 } }), env({ V: "x" })]),
  "JSON text for a section": bindValue("OneServer", '{"Port":1}', {
    all: gives("Text aimed at an object or a dictionary", { host: "localhost", port: 1 }),
  }),
  "a list for a section": bindValue("OneServer", ["a"]),
  "three layers, three levels": bindLayers("OneSite", [
    file({ V: { Primary: { Host: "a", Port: 1 }, Retry: { MaxRetries: 1 } } }),
    env({ V__PRIMARY__PORT: "2" }),
    args(["--v:retry:maxretries=3"]),
  ]),
  "a flat name does not nest": bindLayers("OneSite", [env({ V_PRIMARY_PORT: "1", V__PRIMARY_PORT: "2" })]),
  "a dot does not nest": bindValue("OneSite", { "Primary.Port": 1 }),
  "a name with underscores": bindLayers("OneSite", [env({ V__RETRY__MAX_RETRIES: "9" })], {
    all: gives(SPELLING, site(9)),
  }),
  "a name with dashes over the exact one": bindLayers(
    "OneSite",
    [file({ V: { Retry: { MaxRetries: 1 } } }), args(["--V:Retry:max-retries=9"])],
    { all: gives(SPELLING, site(9)) },
  ),
  "the exact name over one with underscores": bindLayers("OneSite", [
    file({ V: { Retry: { max_retries: 1 } } }),
    env({ V__Retry__MaxRetries: "9" }),
  ]),
  "both names in one layer": bindValue("OneSite", { Retry: { max_retries: 1, MaxRetries: 9 } }),

  "a missing section keeps its own default": bindLayers("ServerWithDefault", []),
  "one key of a section with its own default": bindValue(
    "ServerWithDefault",
    { Port: 2 },
    { schema: gives(DEFAULT, { host: "localhost", port: 2 }) },
  ),
  "a nullable section that is missing": bindLayers("NullableServer", []),
  "a nullable section that is empty": bindValue("NullableServer", {}),
  "a nullable section with a key": bindValue("NullableServer", { Port: 1 }, { class: gives(UNTYPED, { Port: "1" }) }),
  "a required key": bindValue("OneLogin", { user: "a" }),
  "a required key that is missing": bindValue("OneLogin", { Attempts: 1 }),
  "an optional section with a required key": bindLayers("OneLogin", []),

  "a setter": bindValue("WithSetter", { Port: 1 }),
  "a setter that refuses": bindValue("WithSetter", { Port: -1 }),
  "a backing field": bindValue("WithSetter", { _port: -1 }, { all: refuses(SPELLING) }),
  "a getter-only list": bindValue("WithGetters", { Tags: ["a"] }),
  "a getter-only dictionary": bindValue("WithGetters", { Labels: { a: "1" } }),
  "a getter-only object": bindValue("WithGetters", { Server: { Port: 1 } }),
  "a getter-only number": bindValue("WithGetters", { Version: 2 }),

  "known keys, strictly": bindValue("OneServer", { HOST: "a" }, { strict: true }),
  "an unknown key, strictly": bindValue("OneServer", { Prot: 1 }, { strict: true }),
  "an unknown key deep down, strictly": bindValue("OneSite", { Retry: { Max: 1 } }, { strict: true }),
  "an unknown key in a list, strictly": bindValue("ServersWithDefault", [{ Prot: 1 }], { strict: true }),
  "text for a section, strictly": bindValue("OneServer", "x", { strict: true }),
  "a dictionary's keys, strictly": bindValue("Labels", { any: "1" }, { strict: true }),
};
