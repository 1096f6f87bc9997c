import { ConfigurationBuilder, ConfigurationError } from "@confstack/core";
import { parseText } from "@confstack/file";
import { addJsonText, parseJsonValue } from "@confstack/json";
import fc from "fast-check";
import { parseTree } from "jsonc-parser";
import { expect, test } from "vitest";

const settings = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 1000) };

const gap = fc.constantFrom("", "", " ", "\t", "\n", "\r\n", '/* "} */', "// ]\n");
const padded = (token) => fc.tuple(gap, token, gap).map((parts) => parts.join(""));
const string = fc.oneof(
  fc.string({ unit: "binary", maxLength: 6 }).map((text) => JSON.stringify(text)),
  fc.constantFrom('"a"', '"A"', '"a:b"', '"__proto__"', '"\\u0041\\/\\b"', '"\\ud83c\\udf89"', '"//"'),
);
const literal = fc.oneof(
  fc.constantFrom("true", "false", "null"),
  fc.stringMatching(/^-?(0|[1-9]\d{0,22})(\.\d{1,3})?([eE][+-]?\d{1,2})?$/),
);
const joined = (item, open, close) =>
  fc
    .tuple(fc.array(item, { maxLength: 4 }), fc.boolean(), gap)
    .map(([items, comma, end]) => open + items.join() + (comma && items.length ? "," : "") + end + close);
const { object: document } = fc.letrec((tie) => ({
  value: padded(fc.oneof({ maxDepth: 4 }, literal, string, tie("object"), joined(tie("value"), "[", "]"))),
  object: joined(
    fc.tuple(padded(string), tie("value")).map((member) => member.join(":")),
    "{",
    "}",
  ),
}));

const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...'{}[],:"\\/*-+.0e u\n\0\u00a0', "", "null"));
const mutated = fc.tuple(document, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([text, edits]) =>
  edits.reduce(
    (result, [at, cut, insert]) =>
      Array.from(result)
        .toSpliced(at % (result.length + 1), cut, insert)
        .join(""),
    text,
  ),
);

function oracle(text) {
  const errors = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  const convert = ({ type, value, children, offset, length }) => {
    if (type === "object")
      return { members: children.map(({ children: [name, item] }) => [name.value, convert(item)]) };
    if (type === "array") return children.map(convert);
    return type === "string" || type === "null" ? value : text.slice(offset, offset + length);
  };
  return errors.length ? "refused" : { data: convert(tree) };
}

function ours(text) {
  const convert = (value) => {
    if (value instanceof Map) return { members: [...value].map(([name, item]) => [String(name), convert(item)]) };
    return Array.isArray(value) ? value.map(convert) : value;
  };
  try {
    return { data: convert(parseText(text, parseJsonValue)) };
  } catch (error) {
    if (error instanceof ConfigurationError) return "refused";
    throw error;
  }
}

// Half a surrogate pair is the one thing that we refuse, as .NET does, and jsonc-parser lets through.
const hasHalfPair = (result) => /\\ud[89a-f]/.test(JSON.stringify(result));

test.each([
  ["valid", document],
  ["mutated", mutated],
])("%s text reads as jsonc-parser reads it", { timeout: 0 }, (kind, texts) => {
  const property = fc.property(texts, (text) => {
    const expected = oracle(text);
    if (kind === "valid") expect(expected).not.toBe("refused");
    if (!hasHalfPair(expected)) expect(ours(text)).toEqual(expected);
  });
  fc.assert(property, settings);
});

test("mutated text gives located data or a located ConfigurationError", { timeout: 0 }, () => {
  const property = fc.property(mutated, (text) => {
    let config;
    try {
      config = addJsonText(new ConfigurationBuilder(), text).build();
    } catch (error) {
      expect(["PARSE_ERROR", "DUPLICATE_KEY"]).toContain(error.code);
      expect(error.location.line).toBeGreaterThan(0);
      return;
    }
    for (const [key, value] of config.entries())
      if (value !== undefined) expect(config.explain(key).location.line).toBeGreaterThan(0);
  });
  fc.assert(property, settings);
});
