import { foldKey } from "@confstack/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { configOf } from "./sources.js";

const settings = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 200) };

test("every character with a case is found by each spelling that folds alike, and by no other", () => {
  const cased = Array.from({ length: 0x1f000 }, (_, code) => String.fromCodePoint(code)).filter(
    (character) => character.toUpperCase() !== character || character.toLowerCase() !== character,
  );
  const byFold = new Map(cased.map((character) => [foldKey(character), character]));
  const config = configOf(new Map([...byFold.values()].map((character) => [`k${character}`, character])));
  for (const character of cased) {
    for (const spelling of [character, character.toUpperCase(), character.toLowerCase()]) {
      expect(config.get(`K${spelling}`), spelling).toBe(byFold.get(foldKey(spelling)));
    }
  }
});

test("narrow and wide sections of several layers answer as a map of folded names does", () => {
  const name = fc.string({ unit: fc.constantFrom(..."aAiIıİsſßéÉ_1"), maxLength: 3 });
  const layer = fc.uniqueArray(name, { maxLength: 90, size: "max", selector: foldKey });
  fc.assert(
    fc.property(fc.array(layer, { minLength: 1, maxLength: 4 }), fc.array(name), (layers, others) => {
      const entries = layers.map((names, index) => names.map((name) => [name, `${index} ${name}`]));
      const model = new Map(entries.flat().map(([name, value]) => [foldKey(name), value]));
      const config = configOf(...entries.map((pairs) => ({ Top: new Map(pairs) })));
      for (const name of [...layers.flat(), ...others])
        expect(config.get(`top:${name}`)).toBe(model.get(foldKey(name)));
      expect(config.getSection("Top").getChildren()).toHaveLength(model.size);
    }),
    settings,
  );
});

test("a section so wide that some names share a hash keeps every one", () => {
  // Among 150,000 names, about 20 pairs have the same 29 bits.
  const names = Array.from({ length: 150_000 }, (_, index) => `name${index}`);
  const config = configOf(new Map(names.map((name) => [name, name])));
  expect(names.filter((name) => config.get(name.toUpperCase()) !== name)).toEqual([]);
});
