import { expect, test, vi } from "vitest";
import { changing, configOf, fixed, record } from "./sources.js";

function pair() {
  let context;
  const [a, b] = [changing({ A: "1" }), changing({ B: "1" })];
  const spy = {
    build(given) {
      context = given;
      return { name: "spy", load: () => ({}) };
    },
  };
  const config = configOf(a, b, spy);
  const together = (first, second, onLoaded) =>
    context.batch(() => {
      a.update(first);
      b.update(second);
    }, onLoaded);
  return { a, b, config, together, ...record(config) };
}

test("providers that signal in one batch give one change, after onLoaded", () => {
  const { config, together, changes } = pair();
  const onLoaded = vi.fn(() => config.get("A"));
  together({ A: "2" }, { B: "2" }, onLoaded);
  expect([changes, onLoaded.mock.results.map((result) => result.value)]).toEqual([[["A", "B"]], ["1"]]);
});

test("half of a batch waits for the half that failed, through later edits", () => {
  const { a, b, config, together, changes, errors } = pair();
  together({ A: "2" }, new Error("broken"));
  a.update({ A: "3" });
  config.set("C", "1");
  expect([config.get("A"), errors.length]).toEqual(["1", 2]);
  b.update({ B: "2" });
  expect([config.toObject(), changes.at(-1)]).toEqual([{ A: "3", B: "2", C: "1" }, ["A", "B"]]);
});

test("a build and a reload load again what was replaced while the others loaded", () => {
  let version = 1;
  let loaded;
  const first = fixed(undefined, {
    load() {
      loaded = version;
      return { A: version };
    },
    isStale: () => loaded !== version,
  });
  const config = configOf(first, fixed(undefined, { load: () => ({ B: ++version }) }));
  expect(config.toObject()).toEqual({ A: "2", B: "2" });
  config.reload();
  expect(config.toObject()).toEqual({ A: "3", B: "3" });
});
