import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { bind } from "@confstack/binder";
import { ConfigurationBuilder } from "@confstack/core";
import { fixedOptions, OptionsBuilder } from "@confstack/options";
import { thrownBy } from "@confstack/testing";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { randomStack, schemaOf, ZOD } from "../../binder/test/stack-model.js";
import { editable } from "./helpers.js";

/** A configuration with one layer for each item, and a way to reload it with one layer's data changed. */
function layered(layers, options = {}) {
  const builder = new ConfigurationBuilder(options);
  for (const index of layers.keys())
    builder.add({ build: () => ({ name: `layer${index}`, load: () => layers[index] }) });
  const config = builder.build();
  config.onError(() => {});
  function edit(changes) {
    Object.assign(layers, changes);
    return config.reload();
  }
  return { config, edit };
}

const Limit = z.object({ maxCalls: z.int().default(0) });

test("after each random edit, options hold what the model says, and tell of it if it differs", () => {
  for (let seed = 0; seed < 300; seed++) {
    const stack = randomStack(seed, ["object", "list", "record", "union"]);
    const { config, edit } = layered(
      stack.layers.map((layer) => layer.data),
      { arrays: stack.arrays },
    );
    const schema = schemaOf(stack.type, stack.nameOf, ZOD);
    const { monitor, value } = new OptionsBuilder(schema).bind(config.getSection(stack.nameOf("app settings"))).build();
    let heard = value;
    monitor.onChange((next) => (heard = next));
    for (let round = 0; round < 4; round++) {
      const index = stack.random.below(stack.layers.length);
      stack.layers[index] = stack.randomLayer(index);
      expect(edit({ [index]: stack.layers[index].data }), `seed ${seed}`).toBe(true);
      expect([monitor.currentValue, heard], `seed ${seed}`).toEqual([stack.expected(), stack.expected()]);
    }
  }
}, 120_000);

test("a change of the winning layer alone is followed, announced and vetted", () => {
  const { config, edit } = layered([{ maxCalls: 1 }, { MAX_CALLS: 2 }, {}]);
  const { monitor } = new OptionsBuilder(Limit).bind(config).build();
  const heard = vi.fn();
  monitor.onChange(heard);
  edit({ 2: { maxCalls: 1 } });
  expect(heard.mock.calls).toEqual([[{ maxCalls: 1 }, { maxCalls: 2 }, ""]]);
  expect(edit({ 1: { MAX_CALLS: "x" } })).toBe(true);
  expect(edit({ 2: {} })).toBe(false);
});

test("a change of a value's type alone is followed with keepTypes", () => {
  const { config, edit } = layered([{ on: "true" }]);
  const { monitor } = new OptionsBuilder(z.looseObject({})).bind(config, { keepTypes: true }).build();
  edit({ 0: { on: true } });
  expect(monitor.currentValue).toEqual({ on: true });
});

describe("bindEach", () => {
  const valuesOf = (monitor) => Object.fromEntries(monitor.names.map((name) => [name, monitor.get(name).maxCalls]));
  function eachOf(layers, options) {
    const source = layered(layers);
    const { monitor } = new OptionsBuilder(Limit).bindEach(source.config.getSection("RateLimits"), options).build();
    return { ...source, values: () => valuesOf(monitor) };
  }

  test("finds its section in any spelling, while names keep theirs", () => {
    const { edit, values } = eachOf([{ rateLimits: { "big-co": { maxCalls: 1 }, acme: { maxCalls: 2 } } }, {}]);
    edit({ 1: { "RATE_LIMITS:ACME:MAX_CALLS": 3, "RATE_LIMITS:BIGCO:MAX_CALLS": 4 } });
    expect(values()).toEqual({ acme: 3, "big-co": 1, BIGCO: 4 });
  });

  test("takes names from JSON text and URLs, and refuses broken JSON", () => {
    const { edit, values } = eachOf([{ rateLimits: { "https://a.example": { maxCalls: 1 } } }, {}]);
    edit({ 1: { RATE_LIMITS: '{"acme":{"maxCalls":2},"https://a.example:81":{}}' } });
    expect(values()).toEqual({ acme: 2, "https://a.example": 1, "https://a.example:81": 0 });
    expect(edit({ 1: { RATE_LIMITS: '{"acme":' } })).toBe(false);
  });

  test("makes no name of an ignored key", () => {
    const { values } = eachOf([{ RateLimits: { a: {}, b: {} } }], { ignore: (key) => key === "RateLimits:b" });
    expect(values()).toEqual({ a: 0 });
  });

  test("hides a name that lies within a secret's text", () => {
    const { config } = editable({ T: '{"sk-4711":{"maxCalls":"x"}}' }, { secret: true });
    const error = thrownBy(() => new OptionsBuilder(Limit).bindEach(config.getSection("T")).build());
    expect(error.key).toBe("T:***:maxCalls");
  });
});

describe("what steps read", () => {
  const Copy = z.object({ copy: z.string().optional() });

  test("the root and its sections give the new value", () => {
    const { config, edit } = editable({ S: { N: "1" } });
    const section = config.getSection("S");
    const { monitor } = new OptionsBuilder(Copy)
      .bind(section)
      .configure((input) => (input.copy = config.get("S:N") + section.get("N")))
      .validate(({ copy }) => copy !== "33", "not 3")
      .build();
    edit({ S: { N: "2" } });
    expect(monitor.currentValue.copy).toBe("22");
    expect([edit({ S: { N: "3" } }), config.get("S:N")]).toEqual([false, "2"]);
  });

  test.each([
    ["get", (config) => config.get("Other:N")],
    ["a section's value", (config) => config.getSection("Other").getSection("N").value],
    ["children", (config) => config.getSection("Other").getChildren()[0]?.value],
    ["a binding", (config) => bind(config.getSection("Other"), z.object({ n: z.string().optional() })).n],
  ])("a step runs again when what it read through %s changes", (_, read) => {
    for (const kind of ["configure", "postConfigure"]) {
      const { config, edit } = editable({});
      const { monitor } = new OptionsBuilder(Copy)
        .bind(config.getSection("S"))
        [kind]((value, _name, candidate) => (value.copy = read(candidate)))
        .build();
      for (const N of ["1", "2"]) {
        edit({ Other: { N } });
        expect(monitor.currentValue.copy).toBe(N);
      }
    }
  });

  test("and only then, by the keys of its last run", () => {
    const { config, edit } = editable({ use: "a", a: "1", b: "2" });
    const step = vi.fn((input, _name, candidate) => (input.copy = candidate.get(candidate.get("use"))));
    const { monitor } = new OptionsBuilder(Copy).bind(config.getSection("S")).configure(step).build();
    edit({ use: "a", a: "1", b: "3" });
    expect(step).toHaveBeenCalledTimes(1);
    edit({ use: "b", a: "1", b: "3" });
    edit({ use: "b", a: "9", b: "3" });
    edit({ use: "b", a: "9", b: "4" });
    expect([step.mock.calls.length, monitor.currentValue.copy]).toEqual([3, "4"]);
  });

  test("a validator can refuse an edit elsewhere, and an unknown name follows too", () => {
    const { config, edit } = editable({ N: "1" });
    const { monitor } = new OptionsBuilder(Copy)
      .bind(config.getSection("S"))
      .configureAll((input, _name, candidate) => (input.copy = candidate.get("N")))
      .validate((_value, _name, candidate) => candidate.get("Stop"))
      .build();
    expect(monitor.get("other").copy).toBe("1");
    edit({ N: "2" });
    expect([monitor.get("other").copy, edit({ N: "2", Stop: "no" })]).toEqual(["2", false]);
  });

  test("options that bind nothing say that they have no configuration", () => {
    const builder = new OptionsBuilder(Copy).configure((_input, _name, config) => config.get("N"));
    expect(() => builder.build()).toThrow(/bind no section/);
  });
});

test.each([
  [1, 1],
  ["x", 0],
])("a provider of %j is told %i times that its first data was accepted", async (maxCalls, times) => {
  const onAccepted = vi.fn();
  const config = new ConfigurationBuilder()
    .add({ build: () => ({ name: "store", load: () => ({ maxCalls }), onAccepted }) })
    .build();
  const build = () => new OptionsBuilder(Limit).bind(config).build();
  if (times) build();
  else expect(thrownBy(build).code).toBe("BINDING_FAILED");
  await config.dispose();
  expect(onAccepted).toHaveBeenCalledTimes(times);
});

test("the files that were looked for are named once for all names", () => {
  const provider = { name: "file", files: [{ path: "/app/a.json", found: false }], load: () => ({ a: {}, b: {} }) };
  const config = new ConfigurationBuilder().add({ build: () => provider }).build();
  const { message } = thrownBy(() => new OptionsBuilder(z.object({ n: z.int() })).bindEach(config).build());
  expect(message.split("\n").slice(3)).toEqual(["Looked in /app for a.json (not found)."]);
});

test("data from another realm, as under Jest, is copied and frozen like any other", () => {
  const foreign = runInNewContext('({ list: [{ a: 1 }], map: new Map([["k", {}]]) })');
  const { value } = fixedOptions(foreign);
  expect([value, value.list, value.list[0], value.map.get("k")].map(Object.isFrozen)).toEqual([true, true, true, true]);
  expect(Object.isFrozen(foreign)).toBe(false);
});

test("a copy is printed as the original is", () => {
  const masked = (data) => Object.defineProperty(data, inspect.custom, { value: () => "hidden" });
  const { value } = fixedOptions({ all: [{}, [], new Map(), new Set()].map(masked) });
  expect(inspect(value.all)).toBe("[ hidden, hidden, hidden, hidden ]");
});
