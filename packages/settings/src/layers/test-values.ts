import { isObject, isPlain, own, toScalar } from "@confstack/binder/internal";
import type { ConfigurationSnapshot, ConfigurationSource, ConfigurationValue } from "@confstack/core";
import { valueAt, withValuesAt } from "../values.js";

const FOR_TEST = "forTest()";

/** The values given to `forTest`, as a layer. */
export interface TestValues {
  readonly source: ConfigurationSource;
  /** The schema's input with the values as they were given, since text cannot carry all of them. */
  restore(input: unknown, config: ConfigurationSnapshot): unknown;
  /** Lays more values over these, for the next load. Returns how to take them back. */
  add(values: unknown): () => void;
}

/** Objects merge, and anything else replaces. */
function merged(lower: unknown, upper: unknown): unknown {
  if (!isPlain(lower) || !isPlain(upper)) return upper;
  const changes = Object.entries(upper).map(([name, value]) => [name, merged(own(lower, name), value)]);
  return Object.fromEntries([...Object.entries(lower), ...changes]);
}

export function createTestValues(first: unknown): TestValues {
  let values: unknown = first ?? {};
  let leaves: { readonly path: readonly string[]; readonly value: unknown }[] = [];

  function toData(value: unknown, path: readonly string[]): ConfigurationValue {
    if (value === undefined || value === null) return value;
    if (Array.isArray(value)) return value.map((item, index) => toData(item, [...path, `${index}`]));
    if (isPlain(value) || !path.length) {
      return new Map(Object.entries(value).map(([name, inner]) => [name, toData(inner, [...path, name])]));
    }
    leaves.push({ path, value });
    return toScalar(value) ?? "";
  }

  function load() {
    leaves = [];
    return toData(values, []) as Map<string, ConfigurationValue>;
  }

  return {
    source: { build: () => ({ name: FOR_TEST, load }) },
    restore(input, config) {
      const lost = leaves.filter(({ path, value }) => {
        const isNew = isObject(valueAt(input, path.slice(0, -1))) && !Object.is(valueAt(input, path), value);
        // A test may have changed it since, with config.set.
        return isNew && config.explain(path.join(":")).provider === FOR_TEST;
      });
      return withValuesAt(input, lost);
    },
    add(more) {
      const before = values;
      values = merged(before, more);
      return () => {
        values = before;
      };
    },
  };
}
