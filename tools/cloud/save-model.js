import assert from "node:assert/strict";
import fc from "fast-check";

/** @typedef {import("../../packages/core/src/index.js").ConfigurationRoot} Config */
/** @typedef {Map<string, string>} Flat Values by their key in lower case. A key that is `null` has none. */

const text = fc.constantFrom("x", "y", "", "7");
const name = fc.constantFrom("a", "A", "b", "0", "1");
const key = fc.array(name, { minLength: 1, maxLength: 3 }).map((segments) => segments.join(":"));
const list = fc.array(fc.oneof(text, fc.record({ a: text })), { maxLength: 3 });
const section = fc.record({ a: fc.oneof(text, list), b: fc.record({ 1: text, a: text }) });
const anyValue = fc.oneof(text, list, section, fc.constant(null));

/** Stored keys, each with a text, a list, a section or `null`. No two give the same key. */
const stored = fc
  .array(fc.tuple(key, anyValue), { maxLength: 5 })
  .map((entries) => entries.filter(([own], at) => !entries.slice(0, at).some(([other]) => overlap(own, other))));
const saves = fc.array(fc.tuple(key, fc.option(anyValue, { nil: undefined })), { minLength: 1, maxLength: 4 });

/** @param {string} inner @param {string} outer */
const isWithin = (inner, outer) => `${inner.toLowerCase()}:`.startsWith(`${outer.toLowerCase()}:`);
/** @param {string} one @param {string} other */
const overlap = (one, other) => isWithin(one, other) || isWithin(other, one);

/** @param {Config} config @returns {Flat} */
const flat = (config) =>
  new Map(config.entries().flatMap(([at, value]) => (value === undefined ? [] : [[at.toLowerCase(), value]])));

/** @param {Flat} model @param {string} at @param {unknown} value */
function apply(model, at, value) {
  const isSection = typeof value === "object" && value !== null && !Array.isArray(value);
  // A text leaves a section below it alone, but stands for the whole of a list.
  const below = [...model.keys()].filter((other) => other !== at && isWithin(other, at));
  const names = below.map((other) => other.slice(at.length + 1).split(":")[0]);
  const isList = names.includes("0") || names.every((item) => /^\d+$/.test(item));
  if (!isSection && (typeof value !== "string" || isList)) {
    for (const other of model.keys()) if (isWithin(other, at)) model.delete(other);
  }
  if (typeof value === "string") model.set(at, value);
  else if (Array.isArray(value) && !value.length) model.set(at, "");
  else for (const [inner, member] of Object.entries(value ?? {})) apply(model, `${at}:${inner}`, member);
}

/**
 * Holds `config.save` to a model, over every pairing of an old and a new value's form: a save that resolves leaves
 * the store saying what was asked and all else as it was, and one that is refused leaves the store alone.
 * Resolves with how many of each there were.
 * @param {(entries: [key: string, value: unknown][]) => Promise<() => Promise<Config>>} create
 *   Fills a store, and gives a function that opens it.
 */
export async function checkSaves(create) {
  const counts = { saved: 0, refused: 0 };
  const property = fc.asyncProperty(stored, saves, async (entries, steps) => {
    const open = await create(entries);
    const [saver, reader] = [await open(), await open()];
    for (const [at, value] of steps) {
      const model = flat(reader);
      try {
        await saver.save(/** @type {never} */ ({ [at]: value }));
        apply(model, at.toLowerCase(), value);
        counts.saved++;
      } catch (error) {
        if (/** @type {{ code?: string }} */ (error).code !== "INVALID_ARGUMENT") throw error;
        counts.refused++;
      }
      await reader.reloadAsync();
      assert.deepEqual([flat(reader), flat(saver)], [model, model]);
    }
    await Promise.all([saver.dispose(), reader.dispose()]);
  });
  await fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 60) });
  return counts;
}
