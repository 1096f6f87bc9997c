// Version 13 is the oracle, because later ones run the commands in $(…).
import { fuzz } from "@confstack/testing/parsers";
import dotenv from "dotenv";
import { expand } from "dotenv-expand";
import fc from "fast-check";
import { expect, test } from "vitest";
import { load } from "./cascade.js";

const theirs = (text, env) => expand({ parsed: dotenv.parse(text), processEnv: { ...env } }).parsed;

function ours(text, env) {
  try {
    const data = load(text, { env, repeats: "last" }).toObject();
    // As with a layer of real variables above the file.
    return Object.fromEntries(Object.entries(data).map(([name, value]) => [name, env[name] ?? value]));
  } catch (error) {
    return error.code;
  }
}

const ENV = { REAL: "real", V2: "overridden" };

/** Values whose references are to earlier lines, to real variables, or to an unset name with a fallback. */
function valueFor(index) {
  const set = fc.constantFrom("REAL", ...Array.from({ length: index }, (_, earlier) => `V${earlier}`));
  const any = fc.oneof(set, fc.constant("UNSET"));
  const text = fc.constantFrom("a", "/", ":", "@", ".", "-", "+", "=", "x y", "%20");
  return fc.letrec((tie) => ({
    word: fc.array(tie("part"), { maxLength: 3 }).map((parts) => parts.join("")),
    part: fc.oneof(
      { maxDepth: 3 },
      text,
      set.map((name) => `\${${name}}`),
      set.map((name) => `$${name}/`),
      fc
        .tuple(any, fc.constantFrom(":-", "-", ":+"), tie("word"))
        .map(([name, how, word]) => `\${${name}${how}${word}}`),
    ),
  })).word;
}

test("the forms that both know give the same values", () => {
  const line = (index) =>
    fc
      .tuple(valueFor(index), fc.constantFrom("", '"', "`"), fc.constantFrom("", "\\$REAL", "\\${REAL}"))
      // The first character keeps the value from being empty, where the two differ.
      .map(
        ([value, quote, escaped]) =>
          `V${index}=${quote}${index}${value}${escaped && index === 4 ? escaped : ""}${quote}`,
      );
  const file = fc.tuple(...[0, 1, 2, 3, 4].map(line)).map((lines) => lines.join("\n"));
  fuzz(fc.property(file, (text) => void expect(ours(text, ENV)).toEqual(theirs(text, ENV))));
});

// The README lists these.
test.each([
  ["an unset ${NAME}", "OUT=${NO}", "", "MISSING_REFERENCE"],
  ["an unset $NAME", "OUT=pa$word", "pa", "pa$word"],
  ["single quotes", "OUT='${REAL}'", "real", "${REAL}"],
  ["a later line", "OUT=${A}\nA=a", "", "a"],
  ["${NAME-x} of an empty name", "A=\nOUT=${A-x}", "x", ""],
  ["a real variable's text", "OUT=${RAW}", "real", "$REAL"],
  ["an escaped $ in another line", "A=\\$REAL\nOUT=<${A}>", "<real>", "<$REAL>"],
  ["a repeated name that refers to itself", "OUT=a\nOUT=${OUT}b", "b", "ab"],
  ["a cycle", "OUT=${A}\nA=${OUT}", "", "REFERENCE_CYCLE"],
  ["braces in a fallback", "OUT=${NO:-{}}", "${NO:-{}}", "{}"],
  ["${NAME+x}", "OUT=${REAL+x}", "x", "INVALID_REFERENCE"],
  ["${NAME:?x}", "OUT=${REAL:?x}", "", "INVALID_REFERENCE"],
  ["an unclosed reference", "OUT=${REAL", "${REAL", "INVALID_REFERENCE"],
])("they differ on %s", (_, text, theirValue, ourValue) => {
  const env = { ...ENV, RAW: "$REAL" };
  const result = ours(text, env);
  expect([theirs(text, env).OUT, result.OUT ?? result]).toEqual([theirValue, ourValue]);
});
