import fc from "fast-check";
import { expect, test } from "vitest";
import { builderOf, changing } from "./sources.js";

function processorTime(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return user + system;
}

const range = (size) => Array.from({ length: size }, (_, index) => index);

function setAll(size, value) {
  const config = builderOf([{ Base: "1" }]).build();
  for (const index of range(size)) config.set(`Section:Key${index}`, value);
  return config;
}

test.each([
  ["set", (size) => setAll(size, "1")],
  [
    "layers",
    (size) =>
      builderOf(range(size).map((index) => ({ [`Key${index}`]: "1", Shared: { [index]: "1" } })))
        .build()
        .getDebugView(),
  ],
])("ten times the work of %s takes far less than a hundred times as long", { timeout: 60_000 }, (_, work) => {
  // Both sides make and hold as much in all, and take turns, so that they pay alike for compiling and collecting.
  const ratios = range(7).map(() => {
    const oneLarge = processorTime(() => work(3000));
    const tenSmall = processorTime(() => range(10).map(() => work(300)));
    return (10 * oneLarge) / tenSmall;
  });
  expect(ratios.toSorted((a, b) => a - b)[3]).toBeLessThan(40);
});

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
