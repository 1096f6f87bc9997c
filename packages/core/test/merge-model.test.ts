import fc from "fast-check";
import { expect, test } from "vitest";
import { builderOf, changing } from "./sources.js";

const settings = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 300) };

// Few names, so that layers collide often; one spelling of each within an object, so that a layer is valid.
const name = fc.constantFrom("a", "A", "b", "B", "0", "1", "", "__proto__");
const { object: layer } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("x", "y", "", null),
    tie("object"),
    fc.array(tie("value"), { maxLength: 3 }),
  ),
  object: fc
    .uniqueArray(fc.tuple(name, tie("value")), { maxLength: 4, selector: ([key]) => key.toUpperCase() })
    .map((entries) => new Map(entries)),
}));

/** The simple model: one flat map of upper-cased keys, written in order. */
function model(layers, arrays) {
  const flat = new Map();
  function write(key, value) {
    if (Array.isArray(value) && arrays === "replace") {
      for (const old of flat.keys()) if (old === key || old.startsWith(`${key}:`)) flat.delete(old);
    }
    if (value === null || typeof value === "string") flat.set(key, value);
    else if (!(value.size ?? value.length)) flat.set(key, null);
    else for (const [child, item] of value.entries()) write(`${key}:${String(child).toUpperCase()}`, item);
  }
  for (const data of layers) for (const [key, value] of data) write(key.toUpperCase(), value);
  return flat;
}

function expectSame(config, flat) {
  const keys = [...flat.keys()].flatMap((key) =>
    key.split(":").map((_, index, all) => all.slice(0, index + 1).join(":")),
  );
  const expected = new Map(keys.map((key) => [key, flat.get(key) ?? undefined]));
  expect(new Map(config.entries().map(([key, value]) => [key.toUpperCase(), value]))).toEqual(expected);
  for (const [key, value] of expected) expect(config.get(key.toLowerCase())).toBe(value);
}

test.each(["merge", "replace"])(
  "arrays: %s agrees with a flat model, before and after a reload",
  { timeout: 0 },
  (arrays) => {
    const property = fc.property(
      fc.array(layer, { minLength: 1, maxLength: 4 }),
      fc.nat(),
      layer,
      (layers, pick, edit) => {
        const sources = layers.map((data) => changing(data));
        const config = builderOf(sources, { arrays }).build();
        const before = model(layers, arrays);
        expectSame(config, before);

        const changed = [];
        config.onChange((keys) => changed.push(...keys.map((key) => key.toUpperCase())));
        const index = pick % layers.length;
        sources[index].update(edit);
        const after = model(layers.with(index, edit), arrays);
        expectSame(config, after);
        const differing = [...before.keys(), ...after.keys()].filter((key) => before.get(key) !== after.get(key));
        expect(changed).toEqual(expect.arrayContaining(differing));

        changed.length = 0;
        sources[index].update(structuredClone(edit));
        expect(changed).toEqual([]);
      },
    );
    fc.assert(property, settings);
  },
);

test.each(["merge", "replace"])("arrays: %s agrees with the model whether or not mapKey changes a layer", (arrays) => {
  const mapKey = (key) => (key === "Dropped" ? undefined : key);
  const property = fc.property(fc.array(fc.tuple(layer, fc.boolean()), { minLength: 1, maxLength: 4 }), (plan) => {
    const given = plan.map(([data, isChanged]) => (isChanged ? new Map([...data, ["Dropped", "x"]]) : data));
    const layers = plan.map(([data]) => data);
    expectSame(builderOf(given, { arrays, mapKey }).build(), model(layers, arrays));
  });
  fc.assert(property, settings);
});
