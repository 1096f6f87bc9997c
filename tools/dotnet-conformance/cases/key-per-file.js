import { folder } from "../src/layers.js";
import { differs } from "./differs.js";

export default {
  "empty folder": folder({}),
  "names are keys": folder({ Token: "t", Smtp__Port: "25" }),
  "extension stays": folder({ "tls.crt": "c" }),
  "three underscores": folder({ a___b: "1" }),
  "colon in a name": folder({ "a:b": "1" }),
  "one final newline goes": folder({ a: "1\n", b: "2\n\n", c: "\n" }),
  "other space stays": folder({ a: " 1 \t", b: "x\r\ny", c: "z\r" }),
  "empty file": folder({ a: "" }),
  "UTF-8 mark": folder({ a: "\ufeffé" }),
  "UTF-16": folder({ a: Buffer.from("\ufeffé\n", "utf16le") }),
  "subfolders are skipped": folder({ "sub/a": "1", b: "2" }),
  "dot-files are skipped": folder({ ".a": "1", b: "2" }),
  "default ignore prefix": folder({ "ignore.a": "1", "Ignore.b": "2", ignored: "3" }),
  "own ignore prefix": folder({ "ignore.a": "1", "old-b": "2" }, { ignorePrefix: "old-" }),
  "no ignore prefix": folder({ "ignore.a": "1" }, { ignorePrefix: null }),
  "empty ignore prefix": folder({ a: "1" }, { ignorePrefix: "" }),
  "own delimiter": folder({ "a--b": "1", c__d: "2" }, { sectionDelimiter: "--" }),
  "dot as the delimiter": folder({ "a.b.c": "1" }, { sectionDelimiter: "." }),
  "value and children": folder({ a: "1", a__b: "2" }),
  "colliding names": folder({ a__b: "1", "a:b": "2" }),
  "final CRLF": differs("Key-per-file final CRLF", folder({ a: "1\r\n" }), { a: "1" }),
  "binary file": differs("Invalid text", folder({ a: Buffer.from([0x30, 0x82, 0xff]) }), "INVALID_ENCODING"),
};
