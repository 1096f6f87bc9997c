// The scan that guards the parser's memory has no export, and through the public API only an abort would show a miss.
import { fuzz } from "@confstack/testing/parsers";
import fc from "fast-check";
import { EVENT_ID, parseEvents } from "js-yaml";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { forEachEntry } from "../src/entries.js";

function scanned(text) {
  let count = 0;
  forEachEntry(text, () => count++);
  return count;
}

const countKeys = (value) =>
  value && typeof value === "object" ? Object.values(value).reduce((sum, item) => sum + 1 + countKeys(item), 0) : 0;

const TRICKY = [..."ab,[]{}#\"'\\|>&*! \n", ": ", "- ", "? ", " #", "\n\n", "---"];

test("counts exactly the keys and items of valid documents in every style", () => {
  const text = fc.string({ unit: fc.constantFrom(...TRICKY), maxLength: 30 });
  const key = fc.string({ unit: fc.constantFrom(...TRICKY.filter((piece) => !piece.includes("\n"))), maxLength: 3 });
  const { mapping } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, text, tie("mapping"), fc.array(tie("value"), { maxLength: 3 })),
    mapping: fc.dictionary(key, tie("value"), { maxKeys: 3 }),
  }));
  const style = fc.record({
    collectionStyle: fc.constantFrom("block", "flow"),
    defaultStringType: fc.constantFrom("PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE", "BLOCK_LITERAL", "BLOCK_FOLDED"),
    defaultKeyType: fc.constant("PLAIN"),
    indentSeq: fc.boolean(),
    lineWidth: fc.constant(20),
    minContentWidth: fc.constant(5),
  });
  fuzz(
    fc.property(mapping, style, (data, options) => {
      const written = stringify(data, options);
      expect(scanned(written), written).toBe(countKeys(data));
    }),
  );
});

test("never misses a list in any text that the parser accepts", () => {
  const pieces = [...TRICKY, "a: ", "\n  ", "\n ", "\r\n", "\t", "&x ", "!t ", ":", "\n...\n", "%Y\n", "\ufeff"];
  const noise = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 7 });
  const list = fc.constantFrom(`[${"1,".repeat(40)}]`, `${"1,".repeat(40)}`, "\n- 1".repeat(40), "\n  k: 1".repeat(40));
  let accepted = 0;
  const property = fc.property(noise, list, noise, (before, middle, after) => {
    const text = before + middle + after;
    let events;
    try {
      events = parseEvents(text, {});
    } catch {
      return;
    }
    accepted++;
    const scalars = events.filter(({ type }) => type === EVENT_ID.SCALAR).length;
    expect(scalars, JSON.stringify(text)).toBeLessThanOrEqual(2 * scanned(text) + 15);
  });
  fuzz(property, 10_000);
  expect(accepted).toBeGreaterThan(100);
});
