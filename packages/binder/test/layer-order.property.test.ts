import { bind, bindInto, getValue } from "@confstack/binder";
import { ConfigurationBuilder } from "@confstack/core";
import { addInMemoryCollection } from "@confstack/memory";
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type as ark } from "arktype";
import * as v from "valibot";
import { expect, test } from "vitest";
import * as z from "zod";
import { failureOf } from "./helpers.js";
import { randomStack, schemaOf, ZOD } from "./stack-model.js";

const ALL_KINDS = ["object", "list", "record", "union"];
const TIMEOUT = 120_000;

const VALIBOT = {
  number: () => v.number(),
  string: () => v.string(),
  list: (item) => v.array(item),
  record: (item) => v.record(v.string(), item),
  // Valibot's object would take an array, so the list comes first, as it does in every generated union.
  union: (members) => v.union(members),
  object: (fields) => v.object(Object.fromEntries(fields.map(([name, field]) => [name, v.optional(field)]))),
};

const ARKTYPE = {
  number: () => ark("number"),
  string: () => ark("string"),
  list: (item) => item.array(),
  record: (item) => ark({ "[string]": item }),
  union: (members) => members.reduce((a, b) => a.or(b)),
  object: (fields) => ark(Object.fromEntries(fields.map(([name, field]) => [`${name}?`, field]))),
};

function configOfStack({ arrays, layers }) {
  const builder = new ConfigurationBuilder({ arrays });
  for (const [index, { data }] of layers.entries()) addInMemoryCollection(builder, data, { name: `layer${index}` });
  return builder.build();
}

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const describeStack = (seed, stack) =>
  `seed ${seed}, ${stack.arrays}: ${JSON.stringify(stack.layers.map((l) => l.data))}`;

test.each([
  ["zod", 1500, (stack) => schemaOf(stack.type, stack.nameOf, ZOD)],
  ["Valibot", 400, (stack) => toStandardJsonSchema(schemaOf(stack.type, stack.nameOf, VALIBOT))],
  ["ArkType", 150, (stack) => schemaOf(stack.type, stack.nameOf, ARKTYPE)],
])(
  "with %s, %i stacks bind as the model says",
  (_, count, makeSchema) => {
    for (const seed of seeds(count)) {
      const stack = randomStack(seed, ALL_KINDS);
      const section = configOfStack(stack).getSection(stack.nameOf("app settings"));
      const schema = makeSchema(stack);
      for (const options of [{}, { errorOnUnknownKeys: true }, { ignore: () => false }]) {
        expect(bind(section, schema, options), describeStack(seed, stack)).toEqual(stack.expected());
      }
    }
  },
  TIMEOUT,
);

function sampleOf(type, nameOf) {
  if (type.kind === "list") return [sampleOf(type.item, nameOf)];
  if (type.kind !== "object") return type.kind === "number" ? -1 : "unset";
  return Object.fromEntries(type.fields.map(([name, field]) => [nameOf(name), sampleOf(field, nameOf)]));
}

const withDefaults = (value, sample) =>
  typeof sample !== "object" || Array.isArray(sample)
    ? (value ?? sample)
    : Object.fromEntries(Object.entries(sample).map(([name, inner]) => [name, withDefaults(value?.[name], inner)]));

/** Each value outside lists, by its key. */
const leavesOf = (value, key) =>
  typeof value !== "object" || Array.isArray(value)
    ? [[key, value]]
    : Object.entries(value).flatMap(([name, inner]) => leavesOf(inner, `${key}:${name}`));

test(
  "bindInto and getValue agree with the model",
  () => {
    for (const seed of seeds(600)) {
      const stack = randomStack(seed, ["object", "list"]);
      const config = configOfStack(stack);
      const path = stack.nameOf("app settings");
      const sample = sampleOf(stack.type, stack.nameOf);
      const expected = withDefaults(stack.expected(), sample);
      expect(bindInto(config.getSection(path), structuredClone(sample)), describeStack(seed, stack)).toEqual(expected);
      const fallbacks = new Map(leavesOf(sample, path));
      for (const [key, value] of leavesOf(expected, path)) {
        expect(getValue(config, key, fallbacks.get(key)), `${key}, ${describeStack(seed, stack)}`).toEqual(value);
      }
    }
  },
  TIMEOUT,
);

const numbersIn = (value) =>
  typeof value === "object" ? Object.values(value).flatMap(numbersIn) : typeof value === "number" ? [value] : [];

const childOf = (data, segment) => data?.[Object.keys(data).find((key) => key.toUpperCase() === segment.toUpperCase())];

test(
  "an error names the layer that won, and the key as that layer wrote it",
  () => {
    for (const seed of seeds(400)) {
      const stack = randomStack(seed, ALL_KINDS);
      const culprit = stack.random.pick(numbersIn(stack.expected()));
      if (culprit === undefined) continue;
      const number = () => z.number().refine((value) => value !== culprit);
      const schema = schemaOf(stack.type, stack.nameOf, { ...ZOD, number });
      const section = configOfStack(stack).getSection(stack.nameOf("app settings"));
      const [{ key, provider }] = failureOf(() => bind(section, schema)).issues;
      const writer = stack.layers.findIndex(({ data }) => new RegExp(`\\b${culprit}\\b`).test(JSON.stringify(data)));
      // Keys within a text are named after the key that holds the text.
      const written = key
        .split(":")
        .reduce(
          (data, segment) => (typeof data === "string" ? data : childOf(data, segment)),
          stack.layers[writer].data,
        );
      expect([provider, `${written}`], `${key}, ${describeStack(seed, stack)}`).toEqual([
        `layer${writer}`,
        expect.stringContaining(`${culprit}`),
      ]);
    }
  },
  TIMEOUT,
);
