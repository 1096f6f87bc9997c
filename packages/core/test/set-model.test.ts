import fc from "fast-check";
import { expect, test } from "vitest";
import { builderOf, changing } from "./sources.js";

test.each(["hide", "clear"])("with nulls: %s, any run of sets equals a fresh merge of them", (nulls) => {
  const key = fc
    .array(fc.constantFrom("a", "b", "c", "0"), { minLength: 1, maxLength: 3 })
    .map((path) => path.join(":"));
  const write = fc.tuple(key, fc.constantFrom("x", "y", null, undefined));
  const base = { a: { a: "base", b: ["base"] }, b: "base", c: [] };
  const property = fc.property(fc.array(write, { maxLength: 60, size: "max" }), (writes) => {
    const source = changing(base);
    const config = builderOf([source], { nulls }).build();
    const live = new Map();
    for (const [name, value] of writes) {
      const before = new Map(config.entries());
      const changed = [];
      const stop = config.onChange((keys) => changed.push(...keys));
      config.set(name, value);
      stop();
      live.delete(name);
      if (value !== undefined) live.set(name, value);
      const fresh = builderOf([base, ...Array.from(live, (entry) => new Map([entry]))], { nulls }).build();
      expect(config.entries()).toEqual(fresh.entries());
      expect(config.findKeys(isX)).toEqual(fresh.entries().flatMap(([at, text]) => (text === "x" ? at : [])));
      const after = new Map(config.entries());
      expect(changed).toEqual(
        expect.arrayContaining([...before.keys(), ...after.keys()].filter((at) => before.get(at) !== after.get(at))),
      );
    }
    const entries = config.entries();
    source.update(base);
    expect(config.entries()).toEqual(entries);
  });
  fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 100) });
});

const isX = (value) => value === "x";
