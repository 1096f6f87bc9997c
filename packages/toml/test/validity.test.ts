import { ConfigurationBuilder } from "@confstack/core";
import { addTomlText } from "@confstack/toml";
import fc from "fast-check";
import { parse } from "smol-toml";
import { expect, test } from "vitest";

const name = fc.constantFrom("a", "b", "c", '"a"', "a.b", "b.a");
const value = fc.constantFrom(
  "1",
  "0",
  "-0",
  "01",
  "-0.5",
  "1.",
  "'x'",
  "'\x7f'",
  "true",
  "tru",
  '"x"',
  '"\t\x7f"',
  '"""\nb = 1\n"""',
  "{}",
  "{ a = 1 }",
  "[{}]",
  "[\nb = 1\n]",
);
const statement = fc.oneof(
  { arbitrary: fc.tuple(name, value).map((pair) => pair.join(" = ")), weight: 3 },
  name.map((each) => `[${each}]`),
  name.map((each) => `[[${each}]]`),
);
const end = fc.oneof({ arbitrary: fc.constant("\n"), weight: 5 }, fc.constantFrom("\r\n", "\n  ", " # c\n", " ", "\r"));

function succeeds(action) {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

// The parser is not shown the plainest lines, so a fault that involves one must be found without it.
test("a document is accepted just when the parser accepts the whole of it", () => {
  const agrees = fc.property(fc.array(fc.tuple(statement, end), { maxLength: 5 }), (lines) => {
    const text = `\n${lines.flat().join("")}`;
    expect(succeeds(() => addTomlText(new ConfigurationBuilder(), text).build())).toBe(succeeds(() => parse(text)));
  });
  fc.assert(agrees, { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 3000) });
});
