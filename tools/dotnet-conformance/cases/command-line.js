import { args } from "../src/layers.js";
import { differs } from "./differs.js";

const FLAG = "`--flag` with no value";
const NO_KEY = "`--` and paths as arguments";

export default {
  "no arguments": args([]),
  "five forms": args(["a=1", "--b=2", "/c=3", "--d", "4", "/e", "5"]),
  "colon nests": args(["--Smtp:Port=25"]),
  "underscores and dots do not": args(["--a__b=1", "--c.d=2"]),
  "split at the first equals sign": args(["--Db=Server=x;Database=y"]),
  "value with an equals sign": args(["--Db", "Server=x"]),
  "empty values": args(["--a=", "--b", ""]),
  "empty key": args(["=1"]),
  "empty key after dashes": args(["--=1"]),
  "quotes stay": args(['--a="x y"', "--b", "'z'"]),
  "spaces stay": args(["-- a = 1 "]),
  "nothing is guessed": args(["--a=010", "--b", "1.10", "--no-c=1", "--d-e=false"]),
  "negative number": args(["--a", "-5"]),
  "path as a value": args(["--a", "/var/log", "--b", "/tmp"]),
  "last duplicate wins": args(["--a=1", "--a=2"]),
  "duplicate in another case": args(["--port=1", "--PORT=2"]),
  "bare words": args(["serve", "--a=1", "now", ""]),
  "three dashes": args(["---a=1"]),
  "underscore key": args(["--_=3", "x"]),
  "prototype names": args(["--__proto__:a=1", "--constructor", "2"]),
  "unmapped short switch": args(["-a", "b=1"]),
  "unmapped short switch with a value": args(["-a=1"]),
  "lone dash": args(["-", "a=1"]),
  "final slash switch": args(["a=1", "/b"]),
  "mapped short switch": args(["-p", "1", "-q=2"], { "-p": "Port", "-q": "A:B" }),
  "mapped long switch": args(["--port", "1"], { "--port": "Server:Port" }),
  "mapping without case": args(["-P=1"], { "-p": "Port" }),
  "slash uses the long mapping": args(["/p=1", "/q", "2"], { "--p": "Long", "-q": "Short" }),
  "mapping skips a bare key": args(["p=1"], { "-p": "Short", "--p": "Long" }),
  "mapped and plain meet": args(["--Port=1", "-p=2"], { "-p": "Port" }),
  "mapping with no dash": args([], { p: "Port" }),
  "mapping given twice": args([], { "-p": "A", "-P": "B" }),
  "final flag": differs(FLAG, args(["--a"]), { a: "true" }),
  "flag before a switch": differs(FLAG, args(["--a", "--b=1"]), { a: "true", b: "1" }),
  "flag before a slash switch": differs(FLAG, args(["--a", "/b=1"]), { a: "true", b: "1" }),
  "flag before a mapped switch": differs(FLAG, args(["-v", "-p", "1"], { "-v": "V", "-p": "P" }), {
    P: "1",
    V: "true",
  }),
  "end of options": differs(NO_KEY, args(["a=1", "--", "x", "b=2"]), { a: "1" }),
  "program path": differs(NO_KEY, args(["/usr/bin/x", "a=1"]), { a: "1" }),
};
